#include "common/output/numbers.hpp"

#include <fmt/core.h>

#include <cmath>

#include "common/text.hpp"

namespace krylab {

std::string readable(double value) {
  if (value < 0) return "−" + readable(-value);
  if (!(value >= 999.5 && value < 1e12)) return fmt::format("{:.3g}", value);
  std::string digits = fmt::format("{:.0f}", value);
  if (digits.size() <= 4) return digits;
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string readable_seconds(double seconds) {
  if (seconds < 1e-3) return readable(seconds * 1e6) + " µs";
  return seconds < 1 ? readable(seconds * 1e3) + " ms" : readable(seconds) + " s";
}

std::string points_text(double points) {
  return fmt::format("{}", std::round(points * 100) / 100 + 0.0);
}

std::string counted(std::size_t count, std::string_view noun) {
  return text(count, ' ', noun, count == 1 ? "" : "s");
}

}  // namespace krylab
