#include "instructor/exports/inline_files.hpp"

#include "common/files.hpp"
#include "grader/system/file_system.hpp"
#include "instructor/exports/page_parts.hpp"

namespace krylab {
namespace {

std::string data_url(const std::string& type, const std::string& bytes) {
  constexpr const char* letters =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const std::string padded = bytes + '\0' + '\0';
  std::string base64((bytes.size() + 2) / 3 * 4, '=');
  const auto* in = reinterpret_cast<const unsigned char*>(padded.data());
  char* out = base64.data();
  for (std::size_t bit = 0, end = 8 * bytes.size(); bit < end; bit += 6) {
    const unsigned pair = in[bit / 8] << 8U | in[bit / 8 + 1];
    *out++ = letters[pair >> (10 - bit % 8) & 63U];
  }
  return "data:" + type + ";base64," + base64;
}

/// Each font is there in three formats, and every browser of today reads the first.
std::string with_fonts_inside(std::string style, const fs::path& folder) {
  const std::string start = "src:url(";
  for (std::size_t at = 0; (at = style.find(start, at)) != std::string::npos;) {
    at += start.size();
    const fs::path font = folder / style.substr(at, style.find(')', at) - at);
    const std::string url = fs::exists(font) ? data_url("font/woff2", read_file(font)) : "data:,";
    style.replace(at, style.find_first_of(";}", at) - at, url + ')');
  }
  return style;
}

InlineKatex read_katex() {
  const fs::path folder = page_parts::katex_folder;
  if (!fs::exists(folder / "katex.min.js") || !fs::exists(folder / "katex.min.css")) return {};
  return {
      with_fonts_inside(read_file(folder / "katex.min.css"), folder),
      "/* KaTeX, by Khan Academy and other contributors, under the MIT licence: katex.org */\n" +
          read_file(folder / "katex.min.js")};
}

}  // namespace

std::string picture_url(const std::string& bytes) {
  if (bytes.starts_with("\x89PNG")) return data_url("image/png", bytes);
  if (bytes.starts_with("\xFF\xD8\xFF")) return data_url("image/jpeg", bytes);
  if (bytes.starts_with("GIF8")) return data_url("image/gif", bytes);
  if (bytes.starts_with("RIFF") && bytes.find("WEBP") == 8) return data_url("image/webp", bytes);
  // As the source of an <img>, an SVG runs no script and loads nothing.
  return bytes.find("<svg") != std::string::npos ? data_url("image/svg+xml", bytes) : "";
}

const InlineKatex& inline_katex() {
  static const InlineKatex katex = read_katex();
  return katex;
}

}  // namespace krylab
