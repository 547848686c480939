#pragma once

#include "common/text.hpp"
#include "grader/system/file_system.hpp"

namespace krylab {

/// The address by which a browser opens a file, whatever signs its path has.
std::string file_url(const fs::path& file);

/// Chromium or Chrome. Throws std::runtime_error, saying how to get one, if there is none.
fs::path find_browser();

/// Prints a sheet's page to a PDF of the same name, and returns a sentence for each formula that
/// cannot be typeset. Throws std::runtime_error if the browser fails.
Strings print_to_pdf(const fs::path& browser, const fs::path& page);

}  // namespace krylab
