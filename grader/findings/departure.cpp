#include "grader/findings/departure.hpp"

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
    Departure departure{absent, counterpart.event, counterpart.is_sure};
    if (departure.counterpart < 0 && habit.shares_index) departure.passed_over = habit.site;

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
  return comparison.own.has_all_events() ? first : std::nullopt;
}

}  // namespace krylab::findings
