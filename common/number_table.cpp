#include "common/number_table.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "common/encoding.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

/// Fortran writes 1.5D+03, and drops the letter before a three-digit exponent: 1.5-103.
std::optional<double> unusual_number(std::string_view word) {
  std::string usual = lower_case(word);
  std::replace(usual.begin(), usual.end(), 'd', 'e');
  if (usual.find_first_not_of("0123456789+-.e") != std::string::npos) return {};
  const std::size_t sign = usual.find_first_of("+-", 1);
  if (sign != std::string::npos && sign + 4 == usual.size() && usual.find('.') < sign &&
      usual.find('e') == std::string::npos) {
    usual.insert(sign, "e");
  }
  std::istringstream in(usual);
  in.imbue(std::locale::classic());
  long double value = 0;
  if (!(in >> value) || !in.eof() || !std::isfinite(static_cast<double>(value))) return {};
  return static_cast<double>(value);
}

/// Whether the commas are decimal marks: semicolons or blanks separate the words, and no word has
/// more than one comma, which stands between digits.
bool has_decimal_commas(std::string_view line) {
  if (line.find_first_of("; \t") == std::string_view::npos ||
      line.find_first_of("(.") != std::string_view::npos)
    return false;
  const auto is_digit = [&line](std::size_t at) {
    return at < line.size() && line[at] >= '0' && line[at] <= '9';
  };
  bool word_has_one = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == ';' || line[at] == ' ' || line[at] == '\t') word_has_one = false;
    if (line[at] != ',') continue;
    if (std::exchange(word_has_one, true) || !is_digit(at - 1) || !is_digit(at + 1)) return false;
  }
  return true;
}

std::vector<std::string_view> words_of(std::string_view line) {
  // A matrix is printed as "(2, 1) -> 4". Other round brackets may be an accountant's minus.
  const bool is_printed = line.starts_with('(') && line.find(',') < line.find(')');
  const std::string_view separators = is_printed                 ? " \t;[]\",()"
                                      : has_decimal_commas(line) ? " \t;[]\""
                                                                 : " \t;[]\",";
  std::vector<std::string_view> words;
  for (std::size_t at = 0;
       (at = line.find_first_not_of(separators, at)) != std::string_view::npos;) {
    const std::string_view word = line.substr(at, line.find_first_of(separators, at) - at);
    if (word != "->") words.push_back(word);
    at += word.size();
  }
  return words;
}

/// Where a comment starts. 10% is none, and nor is a spreadsheet's #N/A or #REF!.
std::size_t comment_start(std::string_view line) {
  for (std::size_t at = 0; (at = line.find_first_of("%#", at)) != std::string_view::npos; ++at) {
    const std::string_view word = line.substr(at, line.find_first_of(" \t;,", at) - at);
    const bool is_error =
        word[0] == '#' && word.find_first_of("!?/") != std::string_view::npos &&
        std::none_of(word.begin(), word.end(), [](char c) { return c >= 'a' && c <= 'z'; });
    if (!is_error && (at == 0 || line[at - 1] == ' ' || line[at - 1] == '\t')) return at;
  }
  return line.size();
}

/// With a decimal point, and with a hyphen for a typeset minus.
std::optional<double> table_number(std::string_view word) {
  constexpr std::string_view minus = "−";
  std::string usual(word);
  if (word.starts_with(minus)) usual.replace(0, minus.size(), "-");
  std::replace(usual.begin(), usual.end(), ',', '.');
  return parse_number(usual);
}

bool is_title(std::string_view word) {
  return word.find_first_of("+-.0123456789(#") != 0 && !table_number(word) &&
         !is_one_of(lower_case(word), "nan|inf|na");
}

/// As in 4,000, which is four in some countries and four thousand in others.
bool may_group_thousands(std::string_view word) {
  const std::size_t comma = word.find(',');
  const std::size_t first = word.find_first_of("0123456789");
  return comma + 4 == word.size() && comma - first <= 3 && word[first] != '0';
}

}  // namespace

std::optional<double> parse_number(std::string_view word) {
#ifdef __cpp_lib_to_chars
  double value = 0;
  const char* last = word.data() + word.size();
  const auto [end, error] = std::from_chars(word.data(), last, value);
  if (error == std::errc() && end == last && std::isfinite(value)) return value;
#endif
  return unusual_number(word);
}

std::string excerpt_of(std::string_view word) {
  constexpr std::size_t most = 40;
  return printable(word.substr(0, most)) + (word.size() > most ? "…" : "");
}

NumberTable::NumberTable(std::string_view content, std::string file) : name(std::move(file)) {
  for (std::size_t number = 1; !content.empty(); ++number) {
    const std::string_view whole = content.substr(0, content.find('\n'));
    content.remove_prefix(std::min(content.size(), whole.size() + 1));
    const std::string_view line = trim(whole.substr(0, comment_start(whole)));
    const std::size_t first_word = whole.find_first_not_of("%# \t");
    if (line.empty() && first_word != std::string_view::npos)
      comments.push_back(lower_case(trim(whole.substr(first_word))));
    std::vector<std::string_view> words = words_of(line);
    if (words.empty()) continue;
    // A column of row names, as pandas and R write it, has an empty title or none.
    const bool lacks_first_title =
        titles.empty() && (line.find_first_of(",;") == 0 || line.starts_with("\"\""));
    if (lines.empty() && (lacks_first_title || std::all_of(words.begin(), words.end(), is_title))) {
      titles.clear();
      for (const std::string_view word : words) titles.push_back(lower_case(word));
      continue;
    }
    if (lines.empty())
      has_row_names_ = !titles.empty() && words.size() == titles.size() + 1 &&
                       (line[0] == '"' || is_one_of(words[0], "0|1"));
    if (has_row_names_) words.erase(words.begin());
    add_row(number, words);
  }
  if (lines.empty())
    throw std::invalid_argument(name + ":1: the file is empty, or holds no numbers.");
  if (unclear_comma_ && !has_decimal_comma_) {
    fail(*unclear_comma_,
         "a comma here may be a decimal mark, or group thousands. Write numbers as 1234.5.");
  }
}

void NumberTable::add_row(std::size_t line, const std::vector<std::string_view>& words) {
  lines.push_back(line);
  const std::size_t row = rows() - 1;
  for (const std::string_view word : words) {
    const std::optional<double> value = table_number(word);
    if (!value) fail(row, text("'", excerpt_of(word), "' is not a finite real number."));
    numbers.push_back(*value);
    if (word.find(',') == std::string_view::npos) continue;
    if (!may_group_thousands(word)) has_decimal_comma_ = true;
    if (!unclear_comma_) unclear_comma_ = row;
  }
  if (row == 0) columns = words.size();
  if (words.size() == columns) return;
  fail(row, text("this line has ", words.size(), words.size() == 1 ? " number" : " numbers",
                 ", and line ", lines[0], " has ", columns, '.'));
}

std::optional<double> NumberTable::stated(std::string_view key) const {
  for (const std::string& comment : comments) {
    if (comment.starts_with(key))
      return parse_number(trim(std::string_view(comment).substr(key.size())));
  }
  return {};
}

void NumberTable::fail(std::size_t row, const std::string& cause) const {
  throw std::invalid_argument(text(name, ':', lines[row], ": ", cause));
}

}  // namespace krylab
