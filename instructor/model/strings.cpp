#include "instructor/model/strings.hpp"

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

std::optional<double> read_decimal(std::string_view typed) {
  std::string number = comparable(typed);
  std::replace(number.begin(), number.end(), ',', '.');
  if (number.starts_with('+')) number.erase(0, 1);
  double value = 0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), value);
  if (error != std::errc() || *end != '\0' || !std::isfinite(value)) return std::nullopt;
  return value;
}

}  // namespace krylab
