#include "cli/support/terminal.hpp"

#include <unistd.h>

#include <array>
#include <cstdlib>

#include "common/output/lines.hpp"
#include "common/text.hpp"

namespace krylab {

std::string in_tone(Tone tone, const std::string& words) {
  const char* term = std::getenv("TERM");
  if (isatty(STDOUT_FILENO) == 0 || std::getenv("NO_COLOR") != nullptr ||
      (term != nullptr && std::string_view(term) == "dumb")) {
    return words;
  }
  constexpr std::array codes{"32", "31", "2", "1"};
  return text("\033[", codes.at(static_cast<std::size_t>(tone)), 'm', words, "\033[0m");
}

std::string indented(const std::string& words, std::size_t indent) {
  constexpr std::size_t width = 92;
  std::string out;
  for (const std::string& paragraph : split(words, '\n')) {
    for (const std::string& line : wrapped(paragraph, width - indent))
      out += text(std::string(indent, ' '), line, '\n');
  }
  return out;
}

std::string as_typed(const fs::path& path) {
  const std::string relative = fs::proximate(path);
  return relative.size() < path.string().size() ? relative : path.string();
}

}  // namespace krylab
