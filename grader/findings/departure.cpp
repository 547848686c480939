#include "grader/findings/departure.hpp"

#include <algorithm>

#include "common/text.hpp"
#include "grader/findings/counterpart.hpp"
#include "grader/findings/difference.hpp"

namespace krylab::findings {
namespace {

/// The first use of what the quantity's variable held before, once the code could have updated it.
int use_of_old_value(const Comparison& comparison, int quantity) {
  const Trace& sheet = comparison.sheet;
  const Event& wanted = sheet[quantity];
  if (wanted.site->kind != Site::Kind::update && (wanted.iteration == 0 || !wanted.index.empty()))
    return -1;
  Slot old;
  for (int e = quantity; e-- > 0 && !old;) {
    if (sheet[e].site->name == wanted.site->name && sheet[e].index == wanted.index)
      old = comparison.source_of(sheet, e);
  }
  const int ready = comparison.time_of_ingredients(quantity);
  for (int e = ready + 1; old && e < comparison.own.size(); ++e) {
    const Event& read = comparison.own[e];
    const bool is_later = ready < 0 || read.site->line != comparison.own[ready].site->line;
    if (read.site->kind == Site::Kind::read && is_later &&
        overlap(comparison.source_of(comparison.own, e), old) && !comparison.is_proven(e)) {
      return e;
    }
  }
  return -1;
}

/// The test before a `break` or `continue` that comes when the quantity is due, and before anything
/// else has gone wrong.
int jump_in_place_of(const Comparison& comparison, int quantity) {
  const Trace& own = comparison.own;
  const std::vector<int>& all = comparison.quantities();
  int due = comparison.time_of_ingredients(quantity);
  if (const auto it = std::find(all.begin(), all.end(), quantity); it != all.begin()) {
    due = std::max(due, comparison.keeper_of({*(it - 1)}));
  }
  for (int e = std::max(due, 0) + 1; e < own.size(); ++e) {
    const Site& site = *own[e].site;
    if (site.kind == Site::Kind::jump && is_one_of(site.name, "break|continue")) {
      return own[e - 1].site->is_condition() ? e - 1 : e;
    }
    const bool is_new = site.keeps_value() && own[e].has_value() && !own[e].is_round();
    if (is_new && !comparison.is_known(e, true) && !comparison.is_sound(e)) break;
  }
  return -1;
}

/// Whether the value that may be meant as one quantity goes into a later one in its place.
bool bears_out(const Comparison& comparison, const Departure& later, const Departure& earlier) {
  if (earlier.counterpart < 0 || comparison.is_known(earlier.counterpart)) return false;
  const Difference difference(comparison, later.quantity.event, later.counterpart);
  const auto is_it = [&earlier](const Ingredient& one) {
    return one.source.event == earlier.quantity.event;
  };
  const std::vector<int>& steps = difference.of_code.steps;
  return earlier.counterpart != later.counterpart &&
         std::any_of(difference.lacking.begin(), difference.lacking.end(), is_it) &&
         std::binary_search(steps.begin(), steps.end(), earlier.counterpart);
}

/// An earlier entry may be wrong although the right number occurs somewhere else.
Departure at_first_wrong_entry(const Comparison& comparison, const Departure& departure) {
  const Trace& sheet = comparison.sheet;
  const Event& wrong = comparison.own[departure.counterpart];
  const Event& wanted = sheet[departure.quantity.event];
  if (wanted.index.empty() || wrong.index != wanted.index) return departure;
  for (const int step : comparison.derivation(comparison.own, departure.counterpart).steps) {
    const Event& earlier = comparison.own[step];
    if (earlier.site != wrong.site || earlier.index == wrong.index || earlier.is_round()) continue;
    for (const int quantity : comparison.quantities()) {
      if (quantity < departure.quantity.event && sheet[quantity].site == wanted.site &&
          sheet[quantity].index == earlier.index && sheet[quantity].iteration == wanted.iteration) {
        return {{quantity}, step, departure.is_sure};
      }
    }
  }
  return departure;
}

}  // namespace

std::optional<Departure> first_departure(const Comparison& comparison) {
  constexpr std::size_t most_tries = 6;
  const Trace& sheet = comparison.sheet;
  std::optional<Departure> first;
  std::size_t tries = 0;
  for (const int quantity : comparison.quantities()) {
    if (comparison.is_confirmed(quantity)) continue;
    const Slot absent = comparison.absent_part(quantity);
    const Habit habit = habit_for(comparison, absent);
    if (habit.site == nullptr && habit.has_skipped) continue;
    const Counterpart counterpart = counterpart_of(comparison, absent, habit);
    Departure departure{absent, counterpart.event, counterpart.is_sure, counterpart.passed_over};
    if (departure.counterpart < 0 && habit.shares_index) departure.passed_over = habit.site;

    if (const int jump = first || departure.is_sure ? -1 : jump_in_place_of(comparison, quantity);
        jump >= 0) {
      return Departure{.quantity = absent, .jumps_over = jump};
    }
    if (first && departure.is_sure && bears_out(comparison, departure, *first)) {
      first->is_sure = true;
      return first;
    }
    const bool is_neighbour = first && sheet[first->quantity.event].site == sheet[quantity].site &&
                              !sheet[quantity].index.empty();
    if (departure.counterpart >= 0 && is_neighbour) {
      if (first->counterpart < 0) first->passed_over = comparison.own[departure.counterpart].site;
      return first;
    }
    if (departure.is_sure) return at_first_wrong_entry(comparison, departure);
    if (departure.passed_over != nullptr)
      return first && first->counterpart >= 0 ? first : departure;
    if (!first && (departure.counterpart < 0 || comparison.is_known(departure.counterpart))) {
      departure.uses_old_value = use_of_old_value(comparison, quantity);
      if (departure.uses_old_value >= 0)
        return Departure{.quantity = absent, .uses_old_value = departure.uses_old_value};
    }
    // A later quantity may show what the code uses in this one's place.
    if (!first || (first->counterpart < 0 && departure.counterpart >= 0)) first = departure;
    if (++tries == most_tries) break;
  }
  // Where the log ends early, a quantity may be absent for that reason alone.
  const Trace& own = comparison.own;
  const bool is_in_log = own.has_all_events() ||
                         (first && own.size() > 0 &&
                          own[own.size() - 1].iteration > sheet[first->quantity.event].iteration);
  return is_in_log ? first : std::nullopt;
}

}  // namespace krylab::findings
