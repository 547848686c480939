#include "common/number_table.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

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

/// Brackets and the arrow are for a matrix as it is printed: "(2, 1) -> 4".
std::vector<std::string_view> words_of(std::string_view line, bool commas_separate) {
  const std::string_view separators = commas_separate ? " \t;()[]\"," : " \t;()[]\"";
  std::vector<std::string_view> words;
  for (std::size_t at = 0;
       (at = line.find_first_not_of(separators, at)) != std::string_view::npos;) {
    const std::string_view word = line.substr(at, line.find_first_of(separators, at) - at);
    if (word != "->") words.push_back(word);
    at += word.size();
  }
  return words;
}

bool is_title(std::string_view word) {
  return word.find_first_of("+-.0123456789") != 0 && !is_one_of(lower_case(word), "nan|inf|na");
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
  bool may_be_titles = true;
  for (std::size_t number = 1; !content.empty(); ++number) {
    const std::string_view whole = content.substr(0, content.find('\n'));
    content.remove_prefix(std::min(content.size(), whole.size() + 1));
    const std::string_view line = trim(whole.substr(0, whole.find_first_of("%#")));
    if (const std::size_t words = whole.find_first_not_of("%# \t");
        line.empty() && lines.empty() && words != std::string_view::npos) {
      comments.push_back(lower_case(trim(whole.substr(words))));
    }
    const std::vector<std::string_view> words = words_of(line, !has_decimal_commas(line));
    if (words.empty()) continue;
    if (std::exchange(may_be_titles, false) && std::all_of(words.begin(), words.end(), is_title))
      continue;
    lines.push_back(number);
    for (const std::string_view word : words) {
      std::string with_point(word);
      std::replace(with_point.begin(), with_point.end(), ',', '.');
      const std::optional<double> value = parse_number(with_point);
      if (!value) fail(rows() - 1, text("'", excerpt_of(word), "' is not a finite real number."));
      numbers.push_back(*value);
    }
    if (rows() == 1) columns = words.size();
    if (words.size() != columns) {
      fail(rows() - 1,
           text("this line has ", words.size(), words.size() == 1 ? " number" : " numbers",
                ", and line ", lines[0], " has ", columns, '.'));
    }
  }
  if (lines.empty())
    throw std::invalid_argument(name + ":1: the file is empty, or holds no numbers.");
}

void NumberTable::fail(std::size_t row, const std::string& cause) const {
  throw std::invalid_argument(text(name, ':', lines[row], ": ", cause));
}

}  // namespace krylab
