#include "grader/findings/wrong_value.hpp"

#include <algorithm>
#include <cmath>

#include "common/text.hpp"
#include "grader/findings/arithmetic.hpp"
#include "grader/findings/counterpart.hpp"
#include "grader/findings/wording.hpp"

namespace krylab::findings {

std::string WrongValue::needed_name(const Ingredient& one) const {
  return ingredient_name(comparison_, one, quantity_);
}

std::string WrongValue::held_name(const Ingredient& one) const {
  if (own_[as_passed(one.read)].site->name.empty()) return "another value";
  const bool is_quantity = one.source && comparison_.is_quantity(one.source.event);
  const Event& read = own_[as_passed(one.read)];
  if (!is_quantity) return own_name(read) + with_value(read);
  std::string name = sheet_name(sheet_, one.source, quantity_);
  for (const Ingredient& needed : difference_.lacking) {
    if (needed_name(needed) == name)
      return (one.source < needed.source ? "an earlier " : "a later ") + name;
  }
  return name;
}

std::string WrongValue::used_name(const Ingredient& one) const {
  const Site& variable = *own_[as_passed(one.read)].site;
  const bool has_other_name =
      one.source && variable.kind == Site::Kind::read && !variable.name.empty() &&
      plain_symbol(variable) != plain_symbol(*sheet_[one.source.event].site);
  if (!has_other_name) return held_name(one);
  if (comparison_.is_quantity(one.source.event))
    return own_name({&variable}) + ", which holds " + held_name(one);
  const Event& given = sheet_[one.source.event];
  const Event& read = own_[as_passed(one.read)];
  const bool is_named_vector = given.vector != nullptr && given.site->kind != Site::Kind::call &&
                               (read.vector != nullptr || read.index.size() == 1);
  return held_name(one) +
         (is_named_vector ? ", which holds " + sheet_name(sheet_, one.source, quantity_) : "");
}

/// A derivation ends at any value that the sheet has too. This looks behind those, though in a
/// solver's loop not behind a variable.
bool WrongValue::is_used_after_all(const Ingredient& needed) const {
  constexpr std::size_t most_events_behind = 300;
  std::vector<int> behind{counterpart_};
  for (std::size_t next = 0; next < std::min(behind.size(), most_events_behind); ++next) {
    const Event& event = own_[behind[next]];
    const Slot source = comparison_.source_of(own_, behind[next]);
    if (event.vector != nullptr && sheet_[needed.read].vector == nullptr && next > 0) continue;
    if (overlap(source, needed.source)) return true;
    if (source && event.site->kind == Site::Kind::read && event.iteration > 0) continue;
    behind.insert(behind.end(), event.operands.begin(), event.operands.end());
  }
  return false;
}

std::string WrongValue::lacking_names(bool only_unused) const {
  Strings names;
  for (const Ingredient& one : difference_.lacking) {
    if (only_unused && is_used_after_all(one)) continue;
    const std::string name = needed_name(one);
    if (std::count(names.begin(), names.end(), name) == 0) names.push_back(name);
  }
  return listed(names);
}

Clue WrongValue::at(int event, const std::string& reason) const {
  return at_line(line_of(event), reason);
}

/// Any product of one vector has the ingredients of any other, so those need a further sign.
bool WrongValue::is_evidently_meant() const {
  const Site& site = *own_[counterpart_].site;
  const Site& wanted = *sheet_[quantity_].site;
  const std::set<const Site*> roles = comparison_.roles_of(&site);
  if (plain_symbol(site) == plain_symbol(wanted)) return true;
  if (comparison_.is_proven(counterpart_)) return false;  // it is right, for something else
  if (!roles.empty()) return roles.contains(&wanted);
  return (difference_.likeness() > 0.3 && site.kind != Site::Kind::output) ||
         own_[counterpart_].is_round() ||
         (sheet_[quantity_].vector == nullptr && site.kind == Site::Kind::declaration);
}

Clue WrongValue::at_line(int line, const std::string& reason) const {
  const auto [expected, actual] = numbers_at(comparison_, departure_);
  const Event& wrong = own_[counterpart_];
  const std::vector<long> index = index_of(comparison_, departure_.quantity);
  const bool is_certain = departure_.is_sure && is_evidently_meant();
  const bool is_entry = wrong.vector != nullptr && index.size() == 1;
  return {
      sheet_[quantity_].site->step, sheet_[quantity_].iteration, line,
      text(sheet_name(sheet_, departure_.quantity, quantity_), " should be ",
           shown(expected, actual), is_certain ? ", but your " : ". What comes nearest is your ",
           own_name(wrong, is_entry ? static_cast<int>(index[0]) : Slot::whole),
           is_certain ? " is " : ", which is ", shown(actual, expected), '.',
           reason.empty() ? "" : " ", reason)};
}

/// The quantity that the sheet reads there, directly or from a copy, or -1.
int WrongValue::provider_of(const Ingredient& needed) const {
  const int direct = comparison_.quantity_read_by(needed.read);
  return direct < 0 && comparison_.is_quantity(needed.source.event) ? needed.source.event : direct;
}

bool WrongValue::is_never_made(const Ingredient& needed) const {
  const int provider = provider_of(needed);
  return provider >= 0 && !comparison_.is_confirmed(provider);
}

/// A quantity or, if the code lacks what that is made from too, the earliest of those.
int WrongValue::first_unmade(int quantity) const {
  if (quantity < 0 || comparison_.is_confirmed(quantity)) return quantity;
  int first = quantity;
  for (const Ingredient& one : comparison_.derivation(sheet_, quantity).ingredients) {
    if (is_never_made(one)) first = std::min(first, provider_of(one));
  }
  return first == quantity ? quantity : first_unmade(first);
}

Clue WrongValue::for_step_of(const Ingredient& needed, Clue clue) const {
  const int origin = first_unmade(provider_of(needed));
  if (origin < 0 || sheet_[origin].site->step == clue.step) return clue;
  const int iteration = sheet_[origin].iteration;
  return {sheet_[origin].site->step, iteration, clue.line, clue.sentences,
          clue.step + (clue.iteration == iteration ? "" : text(" of iteration ", clue.iteration))};
}

bool WrongValue::is_copy(int e) const {
  const Event& event = own_[e];
  return event.only_hands_on ||
         (event.operands.size() == 1 && own_[event.operands[0]].only_hands_on);
}

int WrongValue::origin_of(int read) const {
  return own_[read].only_hands_on && !own_[read].operands.empty() ? own_[read].operands.back() : -1;
}

// ---- Helpers that have been called wrongly

/// The events of the arguments with which an event's function was called.
std::vector<int> WrongValue::arguments_for(int e) const {
  std::vector<int> arguments;
  for (int k = own_[e].call + 1; k > 0 && own_[k].call != own_[e].call; ++k) {
    if (own_[k].has_value() && !own_[k].is_round()) arguments.push_back(k);
  }
  return arguments;
}

bool WrongValue::is_or_holds(int e, Slot source) const {
  if (overlap(comparison_.source_of(own_, e), source)) return true;
  if (own_[e].vector == nullptr || !source) return false;
  const double value =
      sheet_[source.event].values()[static_cast<std::size_t>(std::max(source.entry, 0))];
  return std::any_of(own_[e].vector->begin(), own_[e].vector->end(), [value](double held) {
    return std::abs(held - value) <= 1e-10 * std::abs(value);
  });
}

/// The call is to blame if its arguments lack an ingredient.
bool WrongValue::is_called_wrongly(int e) const {
  if (own_[e].call < 0) return false;
  const std::vector<int> arguments = arguments_for(e);
  const auto is_passed = [&](const Ingredient& one) {
    return std::any_of(arguments.begin(), arguments.end(),
                       [&](int argument) { return is_or_holds(argument, one.source); });
  };
  const bool is_given_its_inputs =
      !arguments.empty() &&
      std::all_of(difference_.surplus.begin(), difference_.surplus.end(), is_passed) &&
      (comparison_.has_been_sound(own_[e].site) || tested_.sites.contains(own_[e].site) ||
       !difference_.surplus.empty());
  return is_given_its_inputs &&
         !std::all_of(difference_.lacking.begin(), difference_.lacking.end(), is_passed);
}

/// A function that has passed a check of its own is not to blame, nor are its helpers.
int WrongValue::line_of(int e) const {
  int blamed = is_called_wrongly(e) ? own_[e].call : e;
  for (int inner = e; own_[inner].call >= 0 && own_[inner].call < inner; inner = own_[inner].call) {
    if (tested_.functions.contains(own_[inner].site->function)) blamed = own_[inner].call;
  }
  return own_[blamed].site->line;
}

int WrongValue::as_passed(int read) const {
  if (!is_called_wrongly(read)) return read;
  for (const int argument : arguments_for(read)) {
    if (is_or_holds(argument, comparison_.source_of(own_, read))) return argument;
  }
  return read;
}

}  // namespace krylab::findings
