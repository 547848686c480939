#include "instructor/written/sections.hpp"

#include <algorithm>
#include <set>

#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr int deepest_heading = 6;

struct Label {
  int number = 0;
  bool has_word = false;
  std::string rest;  ///< What follows it in its line.
};

/// A small number at the start of a line, after at most one word. In a line that is no heading it
/// must be set off as a label is, since a sentence may begin "After 3 steps" or "1.5 is".
Label label_in(const MarkdownLine& line) {
  const std::string& all = line.text;
  const std::size_t first = all.find_first_of(digits);
  if (line.is_code || first == std::string::npos || (line.heading == 0 && all.starts_with(' ')))
    return {};
  const std::size_t end = std::min(all.find_first_not_of(digits, first), all.size());
  const std::size_t words = words_of(all.substr(0, first)).size();
  const std::size_t rest = std::min(all.find_first_not_of(".):*_", end), all.size());
  const bool is_set_off = rest == all.size() || (all[rest] == ' ' && rest > end);
  const bool is_in_a_number = is_digits(all.substr(rest, 1)) || all[rest] == '-';
  if (end - first > 2 || words > 1 || is_in_a_number || (line.heading == 0 && !is_set_off))
    return {};
  return {std::stoi(all.substr(first, end - first)), words > 0,
          std::string(trim(all.substr(rest)))};
}

/// The numbers of the lines that start a section, if these are headings of that level, or plain
/// lines for 0. Plain lines must count upwards, since an answer may hold a numbered list.
std::map<std::size_t, Label> starts_at(const std::vector<MarkdownLine>& lines, int level,
                                       int most) {
  std::map<std::size_t, Label> starts;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const Label label = lines[k].heading == level ? label_in(lines[k]) : Label();
    if (label.number < 1 || label.number > most) continue;
    const Label* last = starts.empty() ? nullptr : &starts.rbegin()->second;
    if (level > 0 || last == nullptr ||
        (label.number > last->number && label.has_word == last->has_word))
      starts[k] = label;
  }
  return starts;
}

std::size_t distinct_numbers(const std::map<std::size_t, Label>& starts) {
  std::set<int> numbers;
  for (const auto& [line, label] : starts) numbers.insert(label.number);
  return numbers.size();
}

/// The level of the file that was handed out wins a tie. One heading alone may be a title, such as
/// "# Sheet 2".
std::map<std::size_t, Label> best_starts(const std::vector<MarkdownLine>& lines, int most) {
  std::map<std::size_t, Label> best;
  for (const int level : {2, 1, 3, 4, 5, 6, 0}) {
    auto starts = starts_at(lines, level, most);
    const bool is_settled =
        distinct_numbers(best) > 1 && (level == 0 || !best.begin()->second.has_word);
    if (!is_settled && distinct_numbers(starts) > distinct_numbers(best)) best = std::move(starts);
  }
  return best;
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
  const std::map<std::size_t, Label> starts = best_starts(lines, most);
  std::map<int, std::string> sections;
  std::string before_any;
  std::string* section = &before_any;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const auto start = starts.find(k);
    if (start != starts.end()) section = &sections[start->second.number];
    *section += (start != starts.end() ? start->second.rest : lines[k].text) + '\n';
  }
  for (auto& [number, body] : sections) {
    body.erase(body.find_last_not_of(" \t\n") + 1);
    body.erase(0, body.find_first_not_of('\n'));
  }
  return sections;
}

}  // namespace krylab
