#pragma once

#include <string>
#include <vector>

#include "common/method.hpp"

namespace krylab {

/// The methods in text such as "cg + ssor(1.5)", "gcr(restart 20) + rilu, eisenstat" or
/// "cg,cg+ic0": the inverse of `describe`. The rest of each comes from `base`. Throws
/// std::invalid_argument on bad syntax, but leaves it to the registry to know the names.
std::vector<Method> parse_methods(const std::string& text, const Method& base = {});

}  // namespace krylab
