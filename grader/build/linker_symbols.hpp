#pragma once

#include <string>
#include <vector>

namespace krylab {

/// The mangled names that a linker's output calls undefined.
std::vector<std::string> undefined_symbols(const std::string& output);

/// "sor_sweep" from a mangled name.
std::string readable_symbol(const std::string& symbol);

}  // namespace krylab
