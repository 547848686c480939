#pragma once

// The words for values in a finding.

#include "grader/findings/comparison.hpp"

namespace krylab::findings {

/// The sheet's letter for a site's value: "ρ_new" for rho_new, and "p̂" for p_hat.
std::string plain_symbol(const Site& site);

/// "z[3]", or "the r of iteration 2" if that is not the iteration of the event `beside`.
std::string sheet_name(const Trace& sheet, Slot slot, int beside);

/// The name under which the sheet reads an ingredient.
std::string ingredient_name(const Comparison& comparison, const Ingredient& one, int beside);

/// "`rsnew`" or "`d[3]`", with the code's own name. `entry` picks one of a whole vector.
std::string own_name(const Event& event, int entry = Slot::whole);

/// " = 0.52" for a variable such as a_ij, whose name does not say which number it is. Otherwise "".
std::string with_value(const Event& read);

/// With as many digits as it takes to tell it from `other`, and at least four.
std::string shown(double value, double other = 0);

/// "a", "a and b", "a, b and c", or "a, b, c and 4 more".
std::string listed(const std::vector<std::string>& names);

}  // namespace krylab::findings
