#include "cli/support/verb.hpp"

#include <charconv>
#include <cmath>
#include <cstdlib>

#include "common/text.hpp"

namespace krylab {

std::string Arguments::string(const std::string& name, const std::string& otherwise) const {
  return has(name) ? given.at(name).back() : otherwise;
}

std::vector<std::string> Arguments::strings(const std::string& name) const {
  return has(name) ? given.at(name) : std::vector<std::string>();
}

std::optional<double> Arguments::number(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  const std::string typed = string(name);
  char* end = nullptr;
  const double value = std::strtod(typed.c_str(), &end);
  if (typed.empty() || *end != '\0' || !std::isfinite(value)) {
    throw std::invalid_argument(
        text(name, ": '", typed, "' is not a finite number. Write it as 1.5 or 1e-8."));
  }
  return value;
}

std::optional<std::size_t> Arguments::count(const std::string& name, std::size_t least) const {
  if (!has(name)) return std::nullopt;
  const std::string typed = string(name);
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(typed.data(), typed.data() + typed.size(), value);
  if (error != std::errc() || *end != '\0' || value < least) {
    throw std::invalid_argument(
        text(name, ": '", typed, "' is not a whole number of at least ", least, "."));
  }
  return value;
}

}  // namespace krylab
