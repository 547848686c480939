#pragma once

#include <string>
#include <vector>

namespace krylab {

/// Sixteen hexadecimal digits that change when any part does. A cache key, not a signature.
std::string digest(const std::vector<std::string>& parts);

}  // namespace krylab
