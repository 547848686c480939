#pragma once

#include <set>

#include "grader/findings/trace.hpp"

namespace krylab::findings {

/// What has run in checks that passed.
struct Tested {
  std::set<const Site*> sites;
  std::set<std::string> functions;  ///< Those that such a check has called directly.
};

}  // namespace krylab::findings
