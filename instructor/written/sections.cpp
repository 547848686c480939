#include "instructor/written/sections.hpp"

#include <algorithm>
#include <set>

#include "grader/course/answer_figures.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr int deepest_heading = 6;
constexpr const char* form_handed_out = "#2";

struct Label {
  int number = 0;
  std::string
      form;  ///< The same for labels that belong together, such as "## Step 1" and "## Step 2".
  std::string rest;  ///< What follows it in its line.
};

/// A small number at the start of a line, after at most one word. In a line that is no heading it
/// must be set off as a label is, since a sentence may begin "After 3 steps" or "1.5 is".
Label label_in(const MarkdownLine& line) {
  const std::string& all = line.text;
  const std::size_t first = all.find_first_of(digits);
  if (line.is_code || first == std::string::npos || all.starts_with(' ')) return {};
  const std::size_t end = std::min(all.find_first_not_of(digits, first), all.size());
  const std::size_t rest = std::min(all.find_first_not_of(".):]*_", end), all.size());
  const bool is_set_off = rest == all.size() || (all[rest] == ' ' && rest > end);
  const bool is_in_a_number = is_digits(all.substr(rest, 1)) || all[rest] == '-';
  if (end - first > 2 || is_in_a_number || (line.heading == 0 && !is_set_off)) return {};
  const std::string before = all.substr(0, first);
  if (words_of(before).size() > 1) return {};
  const std::string form = line.heading > 0
                               ? text('#', line.heading, letters_of(before))
                               : before + all.substr(end, std::min<std::size_t>(rest - end, 1));
  return {std::stoi(all.substr(first, end - first)), form, std::string(trim(all.substr(rest)))};
}

/// "[plot]: error.png"
bool is_link_definition(const MarkdownLine& line) {
  const Strings words = split(trim(line.text), ' ');
  return !line.is_code && words.size() == 2 && words[0].starts_with('[') &&
         words[0].ends_with("]:") && is_figure_name(words[1]);
}

using Starts = std::map<std::size_t, Label>;  // by line

std::size_t distinct_numbers(const Starts& starts) {
  std::set<int> numbers;
  for (const auto& [line, label] : starts) numbers.insert(label.number);
  return numbers.size();
}

/// The labels of one form. An answer may hold a list or steps of its own, which open later than the
/// answer does. One label alone may be a title, such as "# Sheet 2". Where lists and answers have
/// the same form, nobody can tell them apart, and there are no sections.
Starts starts_in(const std::vector<MarkdownLine>& lines, int most) {
  std::map<std::string, Starts> by_form;
  Strings forms;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const Label label = label_in(lines[k]);
    if (label.number < 1 || label.number > most) continue;
    if (!by_form.contains(label.form)) forms.push_back(label.form);
    by_form[label.form][k] = label;
  }
  if (by_form.contains(form_handed_out)) return by_form[form_handed_out];
  for (const std::string& form : forms) {
    const Starts& starts = by_form[form];
    if (distinct_numbers(starts) < 2) continue;
    return form.starts_with('#') || distinct_numbers(starts) == starts.size() ? starts : Starts();
  }
  return {};
}

}  // namespace

std::vector<MarkdownLine> lines_of(const std::string& markdown) {
  std::vector<MarkdownLine> lines;
  std::optional<std::size_t> opening;
  for (const std::string& line : split(markdown, '\n')) {
    const std::string bare(trim(line));
    const std::size_t level = std::min(line.find_first_not_of('#'), line.size());
    lines.push_back({line, false, level <= deepest_heading ? static_cast<int>(level) : 0});
    const bool is_fence =
        bare.starts_with("~~~") ||
        (bare.starts_with("```") && bare.find('`', bare.find_first_not_of('`')) == bare.npos);
    if (!is_fence) continue;
    if (!opening || bare.find_first_not_of("`~") != bare.npos) {
      opening = lines.size() - 1;
      continue;
    }
    for (std::size_t k = *opening; k < lines.size(); ++k) lines[k] = {lines[k].text, true};
    opening.reset();
  }
  return lines;
}

std::map<int, std::string> numbered_sections(const std::string& markdown, int most) {
  const std::vector<MarkdownLine> lines = lines_of(markdown);
  const Starts starts = starts_in(lines, most);
  std::map<int, std::string> sections;
  std::string before_any;
  std::string* section = &before_any;
  std::map<std::string, std::string> definitions;  // of links, by their names in brackets
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const std::string& line = lines[k].text;
    const auto start = starts.find(k);
    if (start != starts.end()) {
      section = &sections[start->second.number];
      *section += start->second.rest + '\n';
    } else if (is_link_definition(lines[k])) {
      definitions[line.substr(0, line.find(']') + 1)] = line;
    } else {
      *section += line + '\n';
    }
  }
  for (const auto& [name, definition] : definitions) {
    bool is_used = false;
    for (auto& [number, body] : sections) {
      if (body.find(name) == std::string::npos) continue;
      body += '\n' + definition + '\n';
      is_used = true;
    }
    if (!is_used) *section += '\n' + definition + '\n';
  }
  for (auto& [number, body] : sections) {
    body.erase(body.find_last_not_of(" \t\n") + 1);
    body.erase(0, body.find_first_not_of('\n'));
  }
  return sections;
}

}  // namespace krylab
