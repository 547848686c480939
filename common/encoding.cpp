#include "common/encoding.hpp"

#include <algorithm>
#include <array>

namespace krylab {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacement = 0xFFFD;

void append_utf8(std::string& out, char32_t c) {
  if (c > 0x10FFFF || (c >= 0xD800 && c < 0xE000)) c = replacement;
  const int tail = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  constexpr std::array<unsigned, 4> lead{0, 0xC0, 0xE0, 0xF0};
  out += static_cast<char>(lead[tail] | c >> 6 * tail);
  for (int k = tail - 1; k >= 0; --k) out += static_cast<char>(0x80 | (c >> 6 * k & 0x3F));
}

/// The length of the well-formed UTF-8 character that `s` starts with, or 0.
std::size_t utf8_length(std::string_view s) {
  const auto first = static_cast<unsigned char>(s[0]);
  if (first < 0x80) return 1;
  const std::size_t length = first < 0xC2 ? 0 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
  if (length == 0 || first > 0xF4 || s.size() < length) return 0;
  char32_t c = first & (0xFF >> (length + 1));
  for (std::size_t k = 1; k < length; ++k) {
    if ((s[k] & 0xC0) != 0x80) return 0;
    c = c << 6 | (s[k] & 0x3F);
  }
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  return c < least[length] || c > 0x10FFFF || (c >= 0xD800 && c < 0xE000) ? 0 : length;
}

std::string from_wide(std::string_view s, std::size_t width, bool big_endian) {
  const auto unit = [&](std::size_t at) {
    char32_t c = 0;
    for (std::size_t k = 0; k < width; ++k) {
      c = c << 8 | static_cast<unsigned char>(s[at + (big_endian ? k : width - 1 - k)]);
    }
    return c;
  };
  std::string out;
  for (std::size_t at = 0; at + width <= s.size(); at += width) {
    char32_t c = unit(at);
    if (width == 2 && c >> 10 == 0x36 && at + 4 <= s.size() && unit(at + 2) >> 10 == 0x37) {
      at += 2;
      c = 0x10000 + ((c & 0x3FF) << 10 | (unit(at) & 0x3FF));
    }
    append_utf8(out, c);
  }
  return out;
}

/// Keeps what is UTF-8, and reads every other byte as Windows-1252.
std::string from_narrow(std::string_view s) {
  constexpr std::u32string_view high = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::string out;
  out.reserve(s.size());
  while (!s.empty()) {
    const std::size_t length = utf8_length(s);
    const auto byte = static_cast<unsigned char>(s[0]);
    if (length > 0) out += s.substr(0, length);
    if (length == 0) append_utf8(out, byte < 0xA0 ? high[byte - 0x80] : byte);
    s.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return out;
}

std::string to_utf8(std::string bytes) {
  const std::string_view s = bytes;
  if (s.starts_with("\xFF\xFE\0\0"sv)) return from_wide(s, 4, false);
  if (s.starts_with("\0\0\xFE\xFF"sv)) return from_wide(s, 4, true);
  if (s.starts_with("\xFF\xFE")) return from_wide(s, 2, false);
  if (s.starts_with("\xFE\xFF")) return from_wide(s, 2, true);
  // UTF-16 without a mark shows in the zero half of its first ASCII characters.
  if (s.size() >= 4 && s[0] != 0 && s[1] == 0 && s[3] == 0) return from_wide(s, 2, false);
  if (s.size() >= 4 && s[0] == 0 && s[1] != 0 && s[2] == 0) return from_wide(s, 2, true);
  char high_bits = 0;
  for (const char c : s) high_bits |= c;
  if ((high_bits & 0x80) != 0) return from_narrow(s);
  return bytes;
}

}  // namespace

std::string decode_text(std::string bytes) {
  std::string s = to_utf8(std::move(bytes));
  while (s.starts_with("\xEF\xBB\xBF")) s.erase(0, 3);
  std::size_t kept = s.find('\r');
  if (kept == std::string::npos) return s;
  for (std::size_t at = kept; at < s.size(); ++at) {
    if (s[at] == '\r' && at + 1 < s.size() && s[at + 1] == '\n') continue;
    s[kept++] = s[at] == '\r' ? '\n' : s[at];
  }
  s.resize(kept);
  return s;
}

std::string printable(std::string_view bytes) {
  std::string out;
  while (!bytes.empty()) {
    const std::string_view c = bytes.substr(0, std::max<std::size_t>(utf8_length(bytes), 1));
    const bool control = (c < " " && c != "\t" && c != "\n") || (c >= "\x7F" && c < "\xC2\xA0");
    const bool bad = utf8_length(c) == 0 || control || c == "\xEF\xBF\xBE" || c == "\xEF\xBF\xBF";
    out += bad ? "\xEF\xBF\xBD" : c;
    bytes.remove_prefix(c.size());
  }
  return out;
}

}  // namespace krylab
