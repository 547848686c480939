#include "common/method_names.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "common/text.hpp"

namespace krylab {
namespace {

[[noreturn]] void refuse_method(const std::string& typed, const std::string& cause) {
  throw std::invalid_argument(text("the method '", typed, "' ", cause,
                                   ". Write it as cg, cg+ssor, 'cg + ssor(1.8)' or "
                                   "'gcr(restart 20) + rilu, eisenstat'."));
}

/// Reads "name" or "name(setting, setting)" and returns the name.
std::string parse_part(std::string_view part, const std::string& whole, Method& method) {
  part = trim(part);
  const std::size_t open = part.find('(');
  std::string name(trim(part.substr(0, open)));
  if (name.empty()) refuse_method(whole, "lacks a name");
  if (open == std::string_view::npos) return name;
  if (part.back() != ')') refuse_method(whole, "lacks a closing bracket");
  for (const std::string& untrimmed : split(part.substr(open + 1, part.size() - open - 2), ',')) {
    const std::string setting(trim(untrimmed));
    const std::size_t digits = std::min(setting.find_first_of("0123456789.-"), setting.size());
    const std::string key = setting.substr(0, std::min(digits, setting.find_first_of(" =")));
    char* end = nullptr;
    const double value = std::strtod(setting.c_str() + digits, &end);
    std::size_t* limit = key == "restart"    ? &method.restart
                         : key == "truncate" ? &method.truncate
                         : key == "nest"     ? &method.nest
                                             : nullptr;
    const bool is_number = digits < setting.size() && *end == '\0' && std::isfinite(value);
    if (is_number && (key.empty() || key == "omega") && !method.omega) {
      method.omega = value;
    } else if (is_number && key == "shift") {
      method.shift = value;
    } else if (is_number && limit != nullptr && value >= 1 && value < 1e9 &&
               value == std::floor(value)) {
      *limit = static_cast<std::size_t>(value);
    } else {
      refuse_method(
          whole,
          text(
              "has '", setting,
              "' where one ω, a shift, or restart, truncate or nest with a whole number, belongs"));
    }
  }
  return name;
}

std::vector<std::string> split_outside_brackets(const std::string& text, char separator) {
  std::vector<std::string> parts(1);
  bool inside = false;
  for (const char c : text) {
    inside = c == '(' || (inside && c != ')');
    if (c == separator && !inside) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

}  // namespace

std::vector<Method> parse_methods(const std::string& text, const Method& base) {
  std::vector<Method> methods;
  for (const std::string& untrimmed : split_outside_brackets(text, ',')) {
    const std::string word(trim(untrimmed));
    const bool is_side = is_one_of(word, "implicit|left|right|two-sided|eisenstat");
    if (is_side && !methods.empty()) {
      methods.back().side = word;
    } else if (word == "scaled" && !methods.empty()) {
      methods.back().scale = true;
    } else if ((word.starts_with("start ") || word.starts_with("start=")) && !methods.empty()) {
      methods.back().start = trim(std::string_view(word).substr(6));
    } else {
      const std::vector<std::string> parts = split_outside_brackets(word, '+');
      if (parts.size() > 2) refuse_method(text, "has more than one preconditioner");
      Method method = base;
      method.solver = parse_part(parts[0], text, method);
      if (parts.size() == 2) method.preconditioner = parse_part(parts[1], text, method);
      methods.push_back(method);
    }
  }
  return methods;
}

}  // namespace krylab
