#include "grader/course/answer_figures.hpp"

#include <algorithm>
#include <cctype>

namespace krylab {
namespace {

constexpr std::size_t longest_path = 400;
constexpr std::size_t most_figures = 100;

bool is_letter_or_digit(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0;
}

/// `line` ends with a path, and `next` follows it. Blanks belong to the path only between brackets
/// or quotes.
std::string path_at_end(const std::string& line, char next) {
  if (const std::size_t link = line.rfind("]("); link != std::string::npos) {
    const std::string target = line.substr(link + 2);
    int depth = 1;
    for (std::size_t k = 0; k < target.size() && depth > 0; ++k)
      depth += target[k] == '(' ? 1 : target[k] == ')' ? -1 : 0;
    if (depth == 1) return target.substr(target.find_first_not_of(" <"));
  }
  const std::size_t kind = std::string_view("\"'`>]}").find(next);
  const std::size_t opening = kind == std::string::npos ? kind : line.rfind("\"'`<[{"[kind]);
  const bool is_tag = next == '>' && line.find('=', opening) != std::string::npos;
  if (opening != std::string::npos && !is_tag) return line.substr(opening + 1);
  return line.substr(line.find_last_of(" \t\"'`<[{(=*") + 1);
}

}  // namespace

bool is_figure_name(const std::string& name) {
  const std::size_t dot = name.rfind('.');
  return dot != std::string::npos &&
         is_one_of(lower_case(name.substr(dot + 1)), "png|jpg|jpeg|svg|gif|webp");
}

std::string percent_decoded(const std::string& written) {
  const auto is_hex = [&written](std::size_t at) {
    return at < written.size() && std::isxdigit(static_cast<unsigned char>(written[at])) != 0;
  };
  std::string path;
  for (std::size_t at = 0; at < written.size(); ++at) {
    if (written[at] == '%' && is_hex(at + 1) && is_hex(at + 2)) {
      path += static_cast<char>(std::stoi(written.substr(at + 1, 2), nullptr, 16));
      at += 2;
    } else {
      path += written[at];
    }
  }
  return path;
}

std::string plain_path(const std::string& written) {
  const std::string path = percent_decoded(join(split(written, '\\'), "/"));
  return path.starts_with("file://") ? path.substr(7) : path;
}

Strings figures_named_in(const std::string& text) {
  Strings paths;
  for (std::size_t dot = 0;
       paths.size() < most_figures && (dot = text.find('.', dot + 1)) != std::string::npos;) {
    std::size_t end = dot + 1;
    while (is_letter_or_digit(text[end])) ++end;
    const bool goes_on =
        text[end] == '/' || (text[end] == '.' && is_letter_or_digit(text[end + 1]));
    if (goes_on || !is_figure_name(text.substr(dot, end - dot))) continue;
    std::string line = text.substr(end - std::min(end, longest_path), std::min(end, longest_path));
    line.erase(0, line.rfind('\n') + 1);
    const std::string path = plain_path(path_at_end(line, text[end]));
    const bool is_a_file = path.size() > end - dot && path.find("//") == std::string::npos;
    if (is_a_file && std::count(paths.begin(), paths.end(), path) == 0) paths.push_back(path);
  }
  return paths;
}

}  // namespace krylab
