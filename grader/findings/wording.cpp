#include "grader/findings/wording.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>

#include "common/output/lines.hpp"
#include "common/text.hpp"

namespace krylab::findings {
namespace {

std::string in_brackets(const Event& event, int entry) {
  Strings index;
  for (const long i : event.index) index.push_back(text(i));
  if (entry != Slot::whole) index = {text(entry)};
  if (index.empty()) return "";
  const bool is_subscript = index.size() == 1 && event.site->kind != Site::Kind::call;
  return is_subscript ? '[' + index[0] + ']' : '(' + join(index, ", ") + ')';
}

}  // namespace

std::string plain_symbol(const Site& site) {
  static const std::map<std::string, std::string> letters{
      {"alpha", "α"}, {"beta", "β"},  {"gamma", "γ"}, {"xi", "ξ"},
      {"rho", "ρ"},   {"sigma", "σ"}, {"omega", "ω"}, {"theta", "θ"}};
  if (site.keeps_value() && !site.symbol.empty()) {
    for (const std::string_view mark : {"±", "∝"}) {
      if (site.symbol == mark) return plain_symbol({.name = site.name});
      if (site.symbol.starts_with(mark)) return site.symbol.substr(mark.size());
    }
    return site.symbol;
  }
  Strings words = split(site.name, '_');
  std::erase(words, "");
  if (words.empty()) return "the result";
  if (letters.contains(words[0])) words[0] = letters.at(words[0]);
  if (words.size() == 2 && words[1] == "tilde") return words[0] + "\u0303";
  if (words.size() == 2 && words[1] == "hat") return words[0] + "\u0302";
  return join(words, "_");
}

std::string sheet_name(const Trace& sheet, Slot slot, int beside) {
  const Event& event = sheet[slot.event];
  const std::string symbol = plain_symbol(*event.site);
  std::string name = symbol + in_brackets(event, slot.entry);
  if (!event.site->keeps_value() || event.iteration == sheet[beside].iteration) return name;
  if (event.iteration > 0) return text("the ", name, " of iteration ", event.iteration);
  const auto sets_it_again = [&](const auto& visited) {
    return visited.first->keeps_value() && visited.first != event.site &&
           plain_symbol(*visited.first) == symbol;
  };
  return std::any_of(sheet.visits().begin(), sheet.visits().end(), sets_it_again)
             ? "the first " + name
             : name;
}

std::string ingredient_name(const Comparison& comparison, const Ingredient& one, int beside) {
  const Trace& sheet = comparison.sheet;
  if (const int quantity = comparison.quantity_read_by(one.read); quantity >= 0) {
    const Event& read = sheet[one.read];
    const bool is_entry = sheet[quantity].vector != nullptr && read.index.size() == 1;
    return sheet_name(sheet, {quantity, is_entry ? static_cast<int>(read.index[0]) : Slot::whole},
                      beside);
  }
  // A given number may have passed through a variable of the solution's own, such as a sum.
  for (int e = one.read; e >= 0; --e) {
    const Event& event = sheet[e];
    const bool is_first_read =
        event.only_hands_on && (event.operands.empty() || event.vector != nullptr ||
                                sheet[event.operands[0]].vector != nullptr);
    if (is_first_read && agree(event, sheet[one.read]))
      return sheet_name(sheet, {e}, beside) + with_value(event);
  }
  return sheet_name(sheet, one.source, beside);
}

std::string own_name(const Event& event, int entry) {
  if (event.site->name.empty()) return "value";
  return '`' + truncated(event.site->name, 40) + in_brackets(event, entry) + '`';
}

std::string with_value(const Event& read) {
  const bool is_vague =
      read.kind == probes::Noted::real && read.index.empty() && plain_symbol(*read.site) != "ω";
  return is_vague ? " = " + shown(read.number) : "";
}

std::string shown(double value, double other) {
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return "infinite";
  const auto with = [](int digits, double number) {
    return text(std::setprecision(digits), number + 0.0);
  };
  int digits = 4;
  while (digits < 14 && value != other && with(digits - 1, value) == with(digits - 1, other)) {
    ++digits;
  }
  return with(digits, value);
}

std::string listed(const Strings& names) {
  constexpr std::size_t most = 4;
  Strings first(names.begin(), names.begin() + std::min(most, names.size()));
  if (first.size() < 2) return join(first, "");
  const std::string last =
      names.size() > most ? text(names.size() - most + 1, " more") : first.back();
  first.pop_back();
  return join(first, ", ") + " and " + last;
}

}  // namespace krylab::findings
