#pragma once

// Site files; docs/formats.md describes them. Link krylab::toml_files, which needs toml++.

#include <filesystem>
#include <string>

#include "common/site.hpp"

namespace krylab {

/// The newest format that this version reads.
inline constexpr int site_format = 2;

struct SiteFile {
  Site site;
  std::size_t nx = 100;  ///< The grid that the file suggests.
  std::size_t ny = 100;
};

/// Throws std::invalid_argument, naming the file and line, on anything unknown, missing or
/// physically meaningless.
SiteFile read_site(const std::filesystem::path& path);

/// The same, with nx × ny unknowns in place of those that the file suggests.
SiteFile read_site_on_grid(const std::filesystem::path& path, std::size_t nx, std::size_t ny);

/// The same from a file's bytes. `name` stands for the file in messages.
SiteFile parse_site(std::string bytes, const std::string& name);

}  // namespace krylab
