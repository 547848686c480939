#pragma once

#include <string>
#include <string_view>

namespace krylab {

/// Throws std::invalid_argument, with the format's name and a way out, if these bytes are a matrix
/// file that krylab does not read.
void refuse_foreign_format(std::string_view bytes, const std::string& name);

}  // namespace krylab
