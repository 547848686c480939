#include "common/text.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <numeric>

namespace krylab {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string roughly(double value) {
  if (value == 0 || !std::isfinite(value)) return std::isnan(value) ? "NaN" : text(value);
  const std::string full = text(std::scientific, std::setprecision(1), value);
  const std::size_t e = full.find('e');
  const int exponent = std::stoi(full.substr(e + 1));
  return exponent == 0 ? full.substr(0, e) : text(full.substr(0, e), 'e', exponent);
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string whole;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) whole += separator;
    whole += parts[i];
  }
  return whole;
}

std::vector<std::string> split(std::string_view whole, char separator) {
  std::vector<std::string> parts;
  while (true) {
    const std::size_t end = whole.find(separator);
    parts.emplace_back(whole.substr(0, end));
    if (end == std::string_view::npos) return parts;
    whole.remove_prefix(end + 1);
  }
}

std::string_view trim(std::string_view whole) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = whole.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return whole.substr(first, whole.find_last_not_of(blanks) - first + 1);
}

bool is_one_of(std::string_view word, std::string_view list) {
  const std::string bar = "|";
  return word.find(bar) == std::string_view::npos &&
         (bar + std::string(list) + bar).find(bar + std::string(word) + bar) != std::string::npos;
}

std::string lower_case(std::string_view word) {
  std::string lower(word);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& choices) {
  std::string suggestion;
  std::size_t nearest = name.size() < 4 ? 2 : 3;
  for (const std::string& choice : choices) {
    const std::size_t distance = edit_distance(name, choice);
    if (distance >= nearest) continue;
    nearest = distance;
    suggestion = text(" Did you mean '", choice, "'?");
  }
  return text("unknown ", kind, " '", name, "'.", suggestion, " Choose from: ", join(choices, ", "),
              ".");
}

}  // namespace krylab
