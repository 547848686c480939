#include "grader/findings/blame.hpp"

#include <algorithm>
#include <cmath>

#include "common/text.hpp"
#include "grader/findings/arithmetic.hpp"
#include "grader/findings/missing_value.hpp"
#include "grader/findings/wording.hpp"
#include "grader/findings/wrong_variable.hpp"

namespace krylab::findings {
namespace {

/// Tries the ways in which a value goes wrong, from the most telling to the least.
class Blame : WrongValue {
 public:
  using WrongValue::WrongValue;

  Clue clue() const {
    const std::string relation = relation_between(comparison_, departure_, difference_);
    if (const auto clue = lost_digits(relation)) return *clue;
    if (const auto clue = division_by_zero()) return *clue;
    if (const auto clue = wrong_variable(*this)) return *clue;
    const bool has_the_ingredients = difference_.lacking.empty() && difference_.surplus.empty();
    if (const auto repair =
            wrong_operation(comparison_, departure_, difference_, has_the_ingredients)) {
      return repairable(*repair, relation);
    }
    if (has_the_ingredients || is_another_form()) return at(last_computation(), relation);
    if (!difference_.surplus.empty()) return surplus_ingredient(relation);
    Clue clue = lacking_ingredient();
    for (const Ingredient& needed : difference_.lacking) {
      if (is_never_made(needed)) return for_step_of(needed, clue);
    }
    return clue;
  }

 private:
  // ---- The right ingredients, put together wrongly

  std::string reason_for(const Repair& repair, const std::string& relation) const {
    const Event& event = own_[repair.event];
    if (event.site->kind == Site::Kind::call && event.operands.size() == 1) {
      return text("The call of ", own_name({event.site}), " spoils it.");
    }
    if (!relation.empty()) return relation;
    return repair.drops_operand
               ? "This line brings in something that does not belong."
               : "Another sign or operator in this line would give the right number.";
  }

  /// Such as an axpy that has made other quantities. Then it has been called wrongly.
  bool is_in_helper_that_was_right(int e) const {
    const Event& event = own_[e];
    const std::set<const Site*> roles = comparison_.roles_of(event.site);
    return is_in_helper(own_, event) && event.iteration > 0 &&
           comparison_.has_been_sound(event.site) && !roles.contains(sheet_[quantity_].site);
  }

  /// A call that spoils a number as soon as it is computed belongs to that number's step.
  Clue repairable(const Repair& repair, const std::string& relation) const {
    const Event& event = own_[repair.event];
    if (is_in_helper_that_was_right(repair.event)) {
      return at_line(own_[event.call].site->line,
                     relation.empty() ? "Look at what this line passes." : relation);
    }
    Clue clue = at(repair.event, reason_for(repair, relation));
    for (const Ingredient& one : difference_.of_sheet.ingredients) {
      const bool is_spoilt = event.operands.size() == 1 && !own_[event.operands[0]].only_hands_on &&
                             overlap(comparison_.source_of(own_, event.operands[0]), one.source);
      if (is_spoilt) return for_step_of(one, clue);
    }
    return clue;
  }

  bool adds_known_term(int e) const {
    const Event& event = own_[e];
    return event.site->kind == Site::Kind::update && event.operands.size() == 2 &&
           is_one_of(event.site->sign, "+|-") && comparison_.is_known(event.operands[1], true);
  }

  int last_computation() const {
    if (const int part = wrong_part(comparison_, quantity_, counterpart_); part >= 0) return part;
    int last = counterpart_;
    for (const int step : difference_.of_code.steps) {
      const Event& event = own_[step];
      const bool computes = event.site->keeps_value() && !event.operands.empty() && !is_copy(step);
      if (computes && !adds_known_term(step) && !event.is_round()) last = step;
    }
    return last;
  }

  /// A float or an integer on the way. The line is that of its declaration.
  std::optional<Clue> lost_digits(const std::string& relation) const {
    const int step = first_loss_of_digits(own_, difference_.of_code.steps);
    if (step < 0) return std::nullopt;
    int declared = step;
    for (int e = step; e >= 0 && own_[step].site->keeps_value(); --e) {
      const Site& site = *own_[e].site;
      if (site.kind != Site::Kind::declaration || site.name != own_[step].site->name) continue;
      if (site.function == own_[step].site->function) declared = e;
      break;
    }
    const bool is_whole = own_[step].kind == probes::Noted::integer;
    return at_line(own_[declared].site->line,
                   is_whole           ? "A whole number in this line has lost its fraction."
                   : relation.empty() ? "A float in this line loses digits."
                                      : relation);
  }

  std::optional<Clue> division_by_zero() const {
    for (const int step : difference_.of_code.steps) {
      const Event& event = own_[step];
      if (event.site->sign != "/" || event.operands.size() != 2 ||
          std::isfinite(event.values().empty() ? 0 : event.values()[0]))
        continue;
      const Event& divisor = own_[event.operands[1]];
      if (divisor.number != 0) continue;
      return at(step, divisor.site->name.empty()
                          ? "This line divides by zero."
                          : text("This line divides by ", own_name(divisor), ", which is 0."));
    }
    return std::nullopt;
  }

  // ---- Other ingredients

  /// Of the step, so that single ingredients say little. Either very many of them differ, or the
  /// others give the right number but for its sign.
  bool is_another_form() const {
    constexpr std::size_t many = 8;
    if (difference_.lacking.empty() || difference_.surplus.empty()) return false;
    return difference_.lacking.size() > many ||
           has_opposite_sign(numbers_at(comparison_, departure_));
  }

  /// Even if only as the factor of a zero, so that it is no ingredient.
  bool is_in_formula(int event, Slot source) const {
    const Event& part = sheet_[event];
    if (part.only_hands_on) return overlap(comparison_.source_of(sheet_, event), source);
    return std::any_of(part.operands.begin(), part.operands.end(),
                       [&](int e) { return is_in_formula(e, source); });
  }

  std::string what_is_unused() const {
    const std::string names = lacking_names(true);
    return names.empty() ? "" : "It does not use " + names + '.';
  }

  Clue surplus_ingredient(const std::string& relation) const {
    const Ingredient& used = difference_.surplus.front();
    if (difference_.lacking.empty()) {
      if (is_in_formula(quantity_, used.source)) return at(last_computation(), relation);
      if (own_[used.read].site->name.empty()) return at(used.read, relation);
      return at(used.read, text("It depends on ", used_name(used), ", and should not."));
    }
    const std::string reason =
        own_[as_passed(used.read)].site->name.empty()
            ? what_is_unused()
            : text("It uses ", used_name(used), ", where the step needs ", lacking_names(), '.');
    const Ingredient& needed = difference_.lacking.front();
    if (!is_never_made(needed)) return at(used.read, reason);
    const int origin = origin_of(as_passed(used.read));
    const bool is_recent = origin >= 0 && own_[origin].site->keeps_value() &&
                           own_[origin].iteration + 1 >= own_[counterpart_].iteration;
    return for_step_of(needed, at(is_recent ? origin : used.read, reason));
  }

  bool is_added_to(const Site& variable) const {
    return std::any_of(own_.sites().begin(), own_.sites().end(), [&variable](const auto& other) {
      return other.second.kind == Site::Kind::update && other.second.name == variable.name &&
             other.second.function == variable.function;
    });
  }

  /// A variable that has been set to a number such as 0 or 1, and is then used as a factor.
  int round_factor() const {
    for (const int step : difference_.of_code.steps) {
      if (own_[step].site->sign != "*") continue;
      for (const int factor : own_[step].operands) {
        const int origin = origin_of(factor);
        if (origin >= 0 && own_[origin].vector == nullptr && own_[origin].is_round() &&
            own_[origin].index.empty() && !is_added_to(*own_[origin].site)) {
          return origin;
        }
      }
    }
    return -1;
  }

  /// The line of the inner loop that adds up terms for the counterpart, though it may not have run.
  int summing_loop() const {
    const Site& wrong = *own_[counterpart_].site;
    int loop = 0;
    for (const auto& [number, site] : own_.sites()) {
      const bool is_before = site.loop_line > wrong.loop_line && site.line <= wrong.line;
      if (site.kind == Site::Kind::update && site.function == wrong.function && is_before)
        loop = site.loop_line;
    }
    for (const int step : difference_.of_code.steps) {
      if (loop == 0 && own_[step].call != own_[counterpart_].call)
        loop = own_[step].site->loop_line;
    }
    return loop;
  }

  /// Blames the line that has the other factor of its term, or else the last that computes.
  Clue lacking_ingredient() const {
    const std::string reason = what_is_unused();
    if (const int fixed = round_factor(); fixed >= 0) {
      return at(fixed, text(reason, reason.empty() ? "" : " ", "This line sets ",
                            own_name(own_[fixed]), " to ", own_[fixed].number, '.'));
    }
    const int read = difference_.lacking.front().read;
    for (const int step : difference_.of_sheet.steps) {
      const std::vector<int>& operands = sheet_[step].operands;
      if (operands.size() != 2 || (operands[0] != read && operands[1] != read)) continue;
      const Slot partner = comparison_.source_of(sheet_, operands[operands[0] == read ? 1 : 0]);
      for (const Ingredient& one : difference_.of_code.ingredients) {
        if (overlap(one.source, partner)) return at(one.read, reason);
      }
      const int loop = summing_loop();
      const auto is_partner = [partner](const Ingredient& one) {
        return overlap(one.source, partner);
      };
      const bool lacks_whole_term =
          sheet_[step].site->sign == "*" && sheet_[read].vector == nullptr &&
          std::any_of(difference_.lacking.begin(), difference_.lacking.end(), is_partner);
      if (loop > 0 && lacks_whole_term) return at_line(loop, reason);
    }

    return at(last_computation(), reason);
  }
};

}  // namespace

Clue explain(const Comparison& comparison, const Departure& departure, const Tested& tested) {
  if (const auto clue = spoilt_ingredient(comparison, departure)) return *clue;
  return departure.counterpart < 0 ? missing_value(comparison, departure)
                                   : Blame(comparison, departure, tested).clue();
}

}  // namespace krylab::findings
