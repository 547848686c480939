#include "grader/findings/arithmetic.hpp"

#include <algorithm>
#include <cmath>

#include "common/text.hpp"
#include "grader/findings/wording.hpp"

namespace krylab::findings {
namespace {

bool is_near(double a, double b, double share = 1e-9) {
  return std::abs(a - b) <= share * std::abs(b);
}

/// An event's number, or the entry of its vector that a departure is about.
double number_in(const Comparison& comparison, const Departure& departure, const Event& event) {
  if (event.vector == nullptr) return event.number;
  const std::vector<long>& index = comparison.sheet[departure.quantity.event].index;
  const auto entry =
      static_cast<std::size_t>(index.size() == 1 ? index[0] : departure.quantity.entry);
  return entry < event.vector->size() ? (*event.vector)[entry] : NAN;
}

/// "left" and "right" drop the other operand.
double calculated(const std::string& sign, double left, double right) {
  if (sign == "+" || sign == "-") return sign == "+" ? left + right : left - right;
  if (sign == "*" || sign == "/") return sign == "*" ? left * right : left / right;
  if (sign == "swapped -" || sign == "swapped /") return calculated(sign.substr(8), right, left);
  if (sign == "negative") return -left;
  if (sign == "sqrt") return std::sqrt(left);
  return sign == "left" ? left : right;
}

/// What an event does to its operands, or "" if that is not known.
std::string sign_of(const Trace& own, const Event& event) {
  const Site& site = *event.site;
  const std::size_t count = event.operands.size();
  if (count == 1 && (event.only_hands_on || site.kind != Site::Kind::output) &&
      own[event.operands[0]].values().size() == event.values().size()) {
    if (site.kind == Site::Kind::call && !event.only_hands_on) {
      return site.name == "sqrt" ? "sqrt" : "";
    }
    return site.sign == "-" ? "negative" : "left";
  }
  if (count >= 2 && site.kind == Site::Kind::call && site.name.starts_with("divide")) return "/";
  return count == 2 && is_one_of(site.sign, "+|-|*|/") ? site.sign : "";
}

/// The counterpart's number, computed again with another sign at one site.
double recalculated(const Comparison& comparison, const Departure& departure,
                    const std::vector<int>& steps, const Site* changed, const std::string& other) {
  const Trace& own = comparison.own;
  std::map<int, double> numbers;
  const auto number = [&](int event) {
    return numbers.contains(event) ? numbers[event] : number_in(comparison, departure, own[event]);
  };
  for (const int step : steps) {
    const std::vector<int>& operands = own[step].operands;
    const std::string sign = own[step].site == changed ? other : sign_of(own, own[step]);
    if (sign.empty() || operands.empty()) continue;
    const int right = operands[std::min<std::size_t>(1, operands.size() - 1)];
    numbers[step] = calculated(sign, number(operands[0]), number(right));
  }
  return number(departure.counterpart);
}

/// "That is what it should be, times ω."
std::string by_a_factor(const Comparison& comparison, const Departure& departure,
                        const Difference& difference, double ratio) {
  for (const Ingredient& one : difference.of_sheet.ingredients) {
    const Event& factor = comparison.sheet[one.read];
    if (factor.vector != nullptr || !one.source) continue;
    const std::string name = ingredient_name(comparison, one, departure.quantity.event);
    if (is_near(ratio, factor.number)) return "It has a factor " + name + " too many.";
    if (is_near(1 / ratio, factor.number)) return "It lacks a factor " + name + '.';
  }
  for (const double whole : {2, 3, 4}) {
    if (is_near(ratio, whole)) return text("It is ", whole, " times too large.");
    if (is_near(1 / ratio, whole)) return text("It is ", whole, " times too small.");
  }
  return "";
}

}  // namespace

Numbers numbers_at(const Comparison& comparison, const Departure& departure) {
  const int quantity = departure.quantity.event;
  const double expected =
      comparison.factor_of(quantity) * number_in(comparison, departure, comparison.sheet[quantity]);
  if (departure.counterpart < 0) return {expected, expected};
  return {expected, number_in(comparison, departure, comparison.own[departure.counterpart])};
}

bool has_opposite_sign(Numbers numbers) {
  return !is_round(numbers.actual) && is_near(numbers.actual, -numbers.expected);
}

std::string relation_between(const Comparison& comparison, const Departure& departure,
                             const Difference& difference) {
  const auto [expected, actual] = numbers_at(comparison, departure);
  if (!std::isfinite(actual) || (is_round(actual) && is_round(expected))) return "";
  if (is_near(actual, expected, 2e-6)) return "Only about seven digits are right, as with a float.";
  if (is_near(actual, -expected)) return "The sign is wrong.";
  if (is_near(actual, 1 / expected)) return "That is its reciprocal.";
  if (is_near(actual * actual, expected)) return "That is its square root.";
  if (is_near(actual, expected * expected)) return "That is its square.";
  if (actual != 0 && actual == std::trunc(expected)) return "Its fraction has been cut off.";
  return by_a_factor(comparison, departure, difference, actual / expected);
}

std::optional<Repair> wrong_operation(const Comparison& comparison, const Departure& departure,
                                      const Difference& difference, bool may_drop) {
  constexpr std::size_t most_sites = 40;
  const std::vector<int>& steps = difference.of_code.steps;
  const double expected = numbers_at(comparison, departure).expected;
  Strings signs{"+", "-", "*", "/", "swapped -", "swapped /"};
  if (may_drop) signs.insert(signs.end(), {"left", "right"});
  if (is_near(recalculated(comparison, departure, steps, nullptr, ""), expected))
    return std::nullopt;
  // A needless call such as abs comes first, since a sign can mimic it.
  for (const bool is_for_calls : {true, false}) {
    std::set<const Site*> tried;
    for (auto step = steps.rbegin(); step != steps.rend() && tried.size() < most_sites; ++step) {
      const Event& event = comparison.own[*step];
      const bool is_call = event.site->kind == Site::Kind::call && !event.only_hands_on;
      const bool is_simple_call = is_call && event.operands.size() == 1;
      const bool fits =
          is_for_calls ? is_simple_call : !is_simple_call && (is_call || !event.site->sign.empty());
      if (!fits || !tried.insert(event.site).second) continue;
      const bool adds_up =
          event.site->kind == Site::Kind::update && is_one_of(event.site->sign, "+|-");
      for (const std::string& sign : event.operands.size() == 1 ? Strings{"left"} : signs) {
        // A sum that starts from 0 would stay 0, which drops its terms in disguise.
        if (adds_up && is_one_of(sign, "*|/")) continue;
        if (is_near(recalculated(comparison, departure, steps, event.site, sign), expected)) {
          return Repair{*step, event.operands.size() > 1 && is_one_of(sign, "left|right")};
        }
      }
    }
  }
  return std::nullopt;
}

int wrong_part(const Comparison& comparison, int quantity, int counterpart) {
  const auto computing = [](const Trace& trace, int e) {
    while (sign_of(trace, trace[e]) == "left") e = trace[e].operands[0];
    return e;
  };
  const Event& wanted = comparison.sheet[computing(comparison.sheet, quantity)];
  const Event& made = comparison.own[computing(comparison.own, counterpart)];
  const std::string sign = sign_of(comparison.own, made);
  if (!is_one_of(sign, "+|-|*|/") || sign != sign_of(comparison.sheet, wanted)) return -1;
  for (const std::size_t k : {0, 1}) {
    if (!agree(comparison.sheet[wanted.operands[1 - k]], comparison.own[made.operands[1 - k]]))
      continue;
    const int inner = wrong_part(comparison, wanted.operands[k], made.operands[k]);
    const int part = computing(comparison.own, made.operands[k]);
    const bool is_computed =
        !comparison.own[part].only_hands_on && !comparison.source_of(comparison.own, part);
    return inner >= 0 ? inner : is_computed ? part : -1;
  }
  return -1;
}

int first_loss_of_digits(const Trace& trace, const std::vector<int>& events) {
  for (const int e : events) {
    const Event& event = trace[e];
    const std::string sign = sign_of(trace, event);
    if (event.vector != nullptr || event.only_hands_on || sign.empty()) continue;
    const Event& left = trace[event.operands.front()];
    const Event& right = trace[event.operands[std::min<std::size_t>(1, event.operands.size() - 1)]];
    const double exact = calculated(sign, left.number, right.number);
    if (left.vector != nullptr || !std::isfinite(exact) || exact == event.number) continue;
    const bool is_truncated = event.kind == probes::Noted::integer && event.site->sign != "cast" &&
                              event.number == std::trunc(exact);
    if (is_truncated || event.number == static_cast<float>(exact)) return e;
  }
  return -1;
}

}  // namespace krylab::findings
