#pragma once

#include <string>
#include <vector>

namespace krylab {

/// A source with one small change. Its lines keep their numbers. It need not compile.
struct Mutant {
  std::string source;
  std::string function;
  int line = 0;
  std::string change;  ///< "< → <=", "abs(rho)", "static r" or "drop z.fill(0);"
};

/// Changes operators, signs, bounds and constants, swaps variables, drops statements and guards,
/// and adds `abs`, `static` and `float`. The same source always gives the same mutants.
std::vector<Mutant> mutants_of(const std::string& source);

}  // namespace krylab
