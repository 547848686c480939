#include "grader/syntax/source_text.hpp"

#include <algorithm>
#include <cctype>
#include <cstdlib>

#include "common/output/lines.hpp"
#include "common/text.hpp"

namespace krylab {

std::string source_line(const std::string& source, int number) {
  const std::vector<std::string> lines = split(source, '\n');
  if (number < 1 || static_cast<std::size_t>(number) > lines.size()) return "";
  return truncated(trim(lines[static_cast<std::size_t>(number) - 1]), 120);
}

int line_number_in(const std::string& line, const std::string& file) {
  const std::size_t at = line.find(file + ':');
  if (at == std::string::npos || (at > 0 && line[at - 1] != '/' && line[at - 1] != ' ')) return 0;
  const long number = std::strtol(line.c_str() + at + file.size() + 1, nullptr, 10);
  return number > 0 && number < 10'000'000 ? static_cast<int>(number) : 0;
}

std::string without_namespace(std::string words) {
  constexpr std::string_view prefix = "krylab::";
  for (std::size_t at = 0; (at = words.find(prefix, at)) != std::string::npos;) {
    words.erase(at, prefix.size());
  }
  return words;
}

SourcePiece piece_at(const std::string& source, std::size_t at) {
  const auto past = [&source](std::string_view mark, std::size_t from) {
    return std::min(source.find(mark, from), source.size()) + mark.size();
  };
  const char c = source[at];
  if (c == '/' && source[at + 1] == '/') return {past("\n", at), true};
  if (c == '/' && source[at + 1] == '*') return {past("*/", at + 2), true};

  const bool follows_digit = at > 0 && source[at - 1] >= '0' && source[at - 1] <= '9';  // 1'000
  if (c != '"' && (c != '\'' || follows_digit)) return {at + 1};
  std::size_t end = at + 1;
  while (end < source.size() && source[end] != c && source[end] != '\n')
    end += source[end] == '\\' ? 2 : 1;
  return {end + 1};
}

std::string bare_code(const std::string& source) {
  std::string code;
  for (std::size_t at = 0; at < source.size();) {
    const SourcePiece piece = piece_at(source, at);
    const bool is_blank = std::isspace(static_cast<unsigned char>(source[at])) != 0;
    if (!piece.is_comment && !is_blank) code.append(source, at, piece.end - at);
    at = piece.end;
  }
  return code;
}

}  // namespace krylab
