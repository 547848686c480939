#include "common/output/lines.hpp"

#include <algorithm>

#include "common/encoding.hpp"

namespace krylab {
namespace {

bool starts_letter(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) != 0x80;
}

}  // namespace

std::size_t letters_in(std::string_view words) {
  return std::count_if(words.begin(), words.end(), starts_letter);
}

Strings wrapped(std::string_view words, std::size_t width) {
  Strings lines;
  for (const std::string& word : split(words, ' ')) {
    if (lines.empty() || letters_in(lines.back()) + letters_in(word) >= width) {
      lines.push_back(word);
    } else {
      lines.back() += ' ' + word;
    }
  }
  return lines;
}

std::string truncated(std::string_view words, std::size_t bytes) {
  if (words.size() <= bytes) return printable(words);
  while (bytes > 0 && (words[bytes] & 0xC0) == 0x80) --bytes;
  return printable(words.substr(0, bytes)) + "…";
}

std::string abbreviated(std::string_view words, std::size_t most) {
  const std::string whole = printable(words);
  const std::size_t letters = letters_in(whole);
  std::string out;
  std::size_t seen = 0;
  for (const char c : whole) {
    seen += starts_letter(c) ? 1 : 0;
    if (letters <= most || seen < most / 2 || letters - seen < most / 2) {
      out += c == '\n' || c == '\t' ? ' ' : c;
    } else if (seen == most / 2 && starts_letter(c)) {
      out += "…";
    }
  }
  return out;
}

}  // namespace krylab
