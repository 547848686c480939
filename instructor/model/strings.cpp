#include "instructor/model/strings.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <memory>

#include "common/text.hpp"

namespace krylab {

bool is_digits(std::string_view word) {
  return !word.empty() && word.find_first_not_of(digits) == std::string_view::npos;
}

std::string comparable(std::string_view name) {
  std::string whole(name);
  const std::unique_ptr<void, void (*)(void*)> folded(
      utf8proc_NFKC_Casefold(reinterpret_cast<const utf8proc_uint8_t*>(whole.c_str())), std::free);
  if (folded) whole = static_cast<const char*>(folded.get());
  return std::string(trim(whole));
}

bool is_one_of(std::string_view word, std::string_view list) {
  const std::string bar = "|";
  return word.find(bar) == std::string_view::npos &&
         (bar + std::string(list) + bar).find(bar + std::string(word) + bar) != std::string::npos;
}

std::optional<double> read_decimal(std::string_view typed) {
  std::string number = comparable(typed);
  std::replace(number.begin(), number.end(), ',', '.');
  if (number.starts_with('+')) number.erase(0, 1);
  double value = 0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), value);
  if (error != std::errc() || *end != '\0' || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string points_text(double points) {
  return fmt::format("{}", std::round(points * 100) / 100 + 0.0);
}

std::string counted(std::size_t count, std::string_view noun) {
  return text(count, ' ', noun, count == 1 ? "" : "s");
}

}  // namespace krylab
