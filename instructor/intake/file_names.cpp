#include "instructor/intake/file_names.hpp"

#include <algorithm>

#include "common/text.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

std::string extension(const std::string& name) {
  const std::size_t dot = name.rfind('.');
  return dot == std::string::npos ? "" : name.substr(dot + 1);
}

std::string without_counters(std::string piece) {
  while (true) {
    const bool in_brackets = piece.ends_with(')');
    const std::size_t start = piece.rfind(in_brackets ? '(' : '-');
    if (start == std::string::npos) return piece;
    if (!is_digits(piece.substr(start + 1, piece.size() - start - (in_brackets ? 2 : 1))))
      return piece;
    piece = std::string(trim(piece.substr(0, start)));
  }
}

}  // namespace

std::string meant_name(const std::string& path) {
  std::vector<std::string> pieces = split(lower_case(trim(last_part(path))), '.');
  for (std::string& piece : pieces) piece = without_counters(piece);
  while (pieces.size() > 2 && is_one_of(pieces.back(), "txt|cpp|md") &&
         is_one_of(pieces[pieces.size() - 2], "cpp|md|txt")) {
    pieces.pop_back();
  }
  return join(pieces, ".");
}

bool is_archive_name(const std::string& name) {
  return is_one_of(extension(name), "zip|tar|tgz|7z|rar|txz|tbz2") ||
         (is_one_of(extension(name), "gz|bz2|xz") && name.find(".tar.") != std::string::npos);
}

bool is_source_name(const std::string& name) {
  return is_one_of(extension(name), "cpp|cc|cxx|c++|c");
}

std::string bare_name(const std::string& path) {
  std::string name = last_part(path);
  if (const std::size_t dot = name.rfind('.'); dot != 0 && dot != std::string::npos)
    name.erase(dot);
  if (name.size() > 4 && name.ends_with(".tar")) name.erase(name.size() - 4);
  return name;
}

bool lies_in(const std::string& path, const std::string& list) {
  const std::vector<std::string> parts = split(path, '/');
  return parts.size() > 1 &&
         std::any_of(parts.begin(), parts.end() - 1,
                     [&](const std::string& folder) { return is_one_of(folder, list); });
}

}  // namespace krylab
