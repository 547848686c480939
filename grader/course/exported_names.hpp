#pragma once

#include "common/text.hpp"
#include "grader/system/file_system.hpp"

namespace krylab {

/// The names that the exports.cpp in `folder` gives to one kind of thing in the registry, such as
/// "solvers". It goes by the text, and so needs no compiler and no exercise that compiles.
Strings exported_names(const fs::path& folder, const std::string& kind);

/// Whether it offers the march through time.
bool exports_march(const fs::path& folder);

}  // namespace krylab
