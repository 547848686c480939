#include "instructor/written/notation.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "instructor/model/strings.hpp"
#include "instructor/written/sections.hpp"

namespace krylab {
namespace {

constexpr std::size_t longest_formula = 4000;

/// A bar would end a table's cell, and a dollar the formula.
constexpr std::array stand_ins{std::pair{'|', '\x01'}, std::pair{'$', '\x02'}};

/// What starts at one place in a paragraph, and is no ordinary text.
struct Stretch {
  std::string opening;
  std::string closing;
  std::string dollars;  ///< To put around it. Empty for what stays as it is.
  bool keeps_ends = false;
};

Stretch stretch_at(std::string_view rest) {
  if (rest.starts_with("$$")) return {"$$", "$$", "$$"};
  if (rest.starts_with("\\[")) return {"\\[", "\\]", "$$"};
  if (rest.starts_with("\\(")) return {"\\(", "\\)", "$"};
  if (rest.starts_with('$')) return {"$", "$", "$"};
  if (rest.starts_with('`')) return {"`", "`"};
  if (!rest.starts_with("\\begin{")) return {};
  const std::string name(rest.substr(6, rest.find('}') - 5));
  return {"\\begin" + name, "\\end" + name, "$$", true};
}

bool is_operand(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '(' || c == ')';
}

/// Whether the single dollars at these two places enclose no formula. The first may be a price or
/// lack its partner, and then the second looks like the start of something else.
bool are_no_pair(const std::string& paragraph, std::size_t first, std::size_t second) {
  const auto is_blank = [&](std::size_t at) { return trim(paragraph.substr(at, 1)).empty(); };
  const auto is_digit = [&](std::size_t at) { return is_digits(paragraph.substr(at, 1)); };
  if (is_blank(first + 1)) return first > 0 && is_digit(first - 1);
  const bool starts_a_word =
      is_blank(second - 1) && (is_operand(paragraph[second + 1]) || paragraph[second + 1] == '\\');
  return starts_a_word || (is_digit(first + 1) && is_digit(second + 1));
}

/// A formula must be on one line, since a line of it that starts with a minus would begin a list.
std::string with_dollars(const std::string& paragraph) {
  std::string out;
  for (std::size_t at = 0; at < paragraph.size();) {
    std::string_view rest = std::string_view(paragraph).substr(at, longest_formula);
    if (rest.starts_with("$ ")) rest = rest.substr(0, rest.find('\n'));
    const Stretch stretch = stretch_at(rest);
    std::size_t close =
        stretch.opening.empty() ? rest.npos : rest.find(stretch.closing, stretch.opening.size());
    if (stretch.opening == "$" && close != rest.npos && are_no_pair(paragraph, at, at + close))
      close = rest.npos;
    const bool is_product =
        rest[0] == '*' && at > 0 && is_operand(paragraph[at - 1]) && is_operand(paragraph[at + 1]);
    if (is_product || (rest[0] == '$' && close == rest.npos)) out += '\\';
    const std::size_t length = close != rest.npos ? close + stretch.closing.size()
                               : rest[0] == '\\'  ? 2
                                                  : 1;
    at += length;
    if (close == rest.npos || stretch.dollars.empty()) {
      out += rest.substr(0, length);
      continue;
    }
    std::string formula(stretch.keeps_ends
                            ? rest.substr(0, length)
                            : rest.substr(stretch.opening.size(), close - stretch.opening.size()));
    std::replace(formula.begin(), formula.end(), '\n', ' ');
    for (const auto& [sign, stand_in] : stand_ins)
      std::replace(formula.begin(), formula.end(), sign, stand_in);
    out += text(stretch.dollars, formula, stretch.dollars);
  }
  return out;
}

/// "[^a]: Words" defines a note. It stays where it is, as a paragraph that starts with its number.
std::string note_defined_by(const MarkdownLine& line) {
  const std::size_t end = line.text.find(']');
  const bool defines = !line.is_code && line.text.starts_with("[^") && end != std::string::npos &&
                       line.text[end + 1] == ':';
  return defines ? line.text.substr(0, end + 1) : "";
}

void number_the_notes(std::vector<MarkdownLine>& lines) {
  constexpr std::size_t most_notes = 100;
  Strings names;
  for (MarkdownLine& line : lines) {
    const std::string name = note_defined_by(line);
    if (name.empty() || names.size() == most_notes) continue;
    names.push_back(name);
    line.text = '\n' + line.text.erase(name.size(), 1);
  }
  for (MarkdownLine& line : lines) {
    for (std::size_t k = 0; k < names.size() && !line.is_code; ++k) {
      std::string numbered;
      std::size_t from = 0;
      for (std::size_t at = 0; (at = line.text.find(names[k], from)) != std::string::npos;
           from = at + names[k].size())
        numbered += text(line.text.substr(from, at - from), "\\({}^{", k + 1, "}\\)");
      line.text = numbered + line.text.substr(from);
    }
  }
}

}  // namespace

std::string in_plain_notation(const std::string& markdown) {
  std::string out, paragraph;
  std::vector<MarkdownLine> lines = lines_of(markdown);
  number_the_notes(lines);
  for (const MarkdownLine& line : lines) {
    const bool is_indented_code =
        paragraph.empty() && (line.text.starts_with("    ") || line.text.starts_with('\t'));
    const bool is_break = line.is_code || is_indented_code || trim(line.text).empty();
    if (is_break) out += with_dollars(std::exchange(paragraph, ""));
    (is_break ? out : paragraph) += line.text + '\n';
  }
  return out + with_dollars(paragraph);
}

std::string original_formula(std::string formula) {
  for (const auto& [sign, stand_in] : stand_ins)
    std::replace(formula.begin(), formula.end(), stand_in, sign);
  return formula;
}

}  // namespace krylab
