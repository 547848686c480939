#pragma once

// Folders and archives as one kind of thing. Nothing is ever unpacked onto the disk.

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>

#include "grader/system/file_system.hpp"

namespace krylab {

/// Says what is wrong with an archive or a file in it, as a phrase: "is damaged".
class UnreadableFile : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct InputEntry {
  enum class Kind { file, folder, link };  ///< Pipes and devices count as links.

  std::string path;  ///< Printable UTF-8 with / between folders. It may hold "..".
  Kind kind = Kind::file;
  std::uint64_t size = 0;  ///< As declared, which may be a lie.

  /// The content, once, during the visit. Throws UnreadableFile if it is damaged or has more bytes.
  std::function<std::string(std::size_t most_bytes)> read;
};

using Visitor = std::function<void(const InputEntry&)>;

/// A file's bytes. Throws UnreadableFile if there are more.
std::string read_within(const fs::path& file, std::size_t most_bytes);

// Both leave out .git and what operating systems add, such as __MACOSX, and throw UnreadableFile.

/// A folder or an archive, without the folder `left_out`. Only links directly in it are followed.
void visit_input(const fs::path& input, const fs::path& left_out, const Visitor& visit);

/// `on_any` hears of every entry's size first, even of those left out.
void visit_archive(const std::string& bytes, const Visitor& visit,
                   const std::function<void(std::uint64_t)>& on_any);

}  // namespace krylab
