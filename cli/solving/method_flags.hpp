#pragma once

#include "cli/support/verb.hpp"
#include "common/method.hpp"

namespace krylab {

/// --tol, --max-iterations, --stop, --scale, --no-estimate, --with and --threads.
std::vector<Flag> run_flags();

/// --solver and the flags that qualify it.
std::vector<Flag> method_flags();

/// The method that the given flags of those two lists describe.
Method read_method(const Arguments& arguments);

}  // namespace krylab
