#pragma once

#include <set>

#include "grader/findings/sites.hpp"

namespace krylab::findings {

/// A file that does the same as the original, line for line, and notes every value on the way.
struct ProbedSource {
  std::string code;
  Sites sites;
};

/// Puts in the probes of exercises/support/probes.hpp. Statements that start on the lines in
/// `left_alone` get none: that is the remedy where the result does not compile.
ProbedSource with_probes(const std::string& source, const std::set<int>& left_alone = {});

}  // namespace krylab::findings
