#include "grader/findings/blame.hpp"

#include <algorithm>
#include <cmath>

#include "common/text.hpp"
#include "grader/findings/arithmetic.hpp"
#include "grader/findings/counterpart.hpp"
#include "grader/findings/wording.hpp"

namespace krylab::findings {
namespace {

/// Tries the ways in which a value goes wrong, from the most telling to the least.
class Blame {
 public:
  Blame(const Comparison& comparison, const Departure& departure, const Tested& tested)
      : comparison_(comparison),
        sheet_(comparison.sheet),
        own_(comparison.own),
        departure_(departure),
        tested_(tested),
        quantity_(departure.quantity.event),
        counterpart_(departure.counterpart),
        difference_(comparison, quantity_, counterpart_) {}

  Clue clue() const {
    const std::string relation = relation_between(comparison_, departure_, difference_);
    if (const auto clue = lost_digits(relation)) return *clue;
    if (const auto clue = division_by_zero()) return *clue;
    if (const auto clue = unset_vector()) return *clue;
    if (const auto clue = computed_too_late()) return *clue;
    if (const auto clue = variable_with_other_value()) return *clue;
    if (const auto clue = wrong_copy()) return *clue;
    const bool has_the_ingredients = difference_.lacking.empty() && difference_.surplus.empty();
    const int operation =
        wrong_operation(comparison_, departure_, difference_, has_the_ingredients);
    if (operation >= 0) {
      const Site& site = *own_[operation].site;
      const bool is_needless_call =
          site.kind == Site::Kind::call && own_[operation].operands.size() == 1;
      return at(operation, is_needless_call ? text("The call of ", own_name({&site}), " spoils it.")
                           : relation.empty()
                               ? "Another sign or operator in this line would make it right."
                               : relation);
    }
    if (has_the_ingredients || differs_throughout()) return at(last_computation(), relation);
    if (const auto clue = surplus_ingredient()) return *clue;
    const Clue clue = lacking_ingredient();
    for (const Ingredient& needed : difference_.lacking) {
      if (is_never_made(needed)) return for_step_of(needed, clue);
    }
    return clue;
  }

 private:
  // ---- Words

  std::string needed_name(const Ingredient& one) const {
    return ingredient_name(comparison_, one, quantity_);
  }

  std::string used_name(const Ingredient& one) const {
    if (own_[as_passed(one.read)].site->name.empty()) return "another value";
    const bool is_quantity = one.source && comparison_.is_quantity(one.source.event);
    const Event& read = own_[as_passed(one.read)];
    if (!is_quantity) return own_name(read) + with_value(read);
    const std::string name = sheet_name(sheet_, one.source, quantity_);
    const auto has_same_name = [&](const Ingredient& other) { return needed_name(other) == name; };
    const bool is_ambiguous =
        std::any_of(difference_.lacking.begin(), difference_.lacking.end(), has_same_name);
    return is_ambiguous ? "another " + name : name;
  }

  std::string lacking_names() const {
    Strings names;
    for (const Ingredient& one : difference_.lacking) {
      const std::string name = needed_name(one);
      if (std::count(names.begin(), names.end(), name) == 0) names.push_back(name);
    }
    return listed(names);
  }

  Clue at(int event, const std::string& reason) const { return at_line(line_of(event), reason); }

  Clue at_line(int line, const std::string& reason) const {
    const auto [expected, actual] = numbers_at(comparison_, departure_);
    const Event& wrong = own_[counterpart_];
    const std::vector<long> index = index_of(comparison_, departure_.quantity);
    const bool is_entry = wrong.vector != nullptr && index.size() == 1;
    return {sheet_[quantity_].site->step, sheet_[quantity_].iteration, line,
            text(sheet_name(sheet_, departure_.quantity, quantity_), " should be ",
                 shown(expected, actual),
                 departure_.is_sure ? ", but your " : ". What comes nearest is your ",
                 own_name(wrong, is_entry ? static_cast<int>(index[0]) : Slot::whole),
                 departure_.is_sure ? " is " : ", which is ", shown(actual, expected), '.',
                 reason.empty() ? "" : " ", reason)};
  }

  bool is_never_made(const Ingredient& needed) const {
    const int provider = comparison_.quantity_read_by(needed.read);
    return provider >= 0 && !comparison_.is_confirmed(provider);
  }

  /// A quantity or, if the code lacks what that is made from too, the earliest of those.
  int first_unmade(int quantity) const {
    if (quantity < 0 || comparison_.is_confirmed(quantity)) return quantity;
    int first = quantity;
    for (const Ingredient& one : comparison_.derivation(sheet_, quantity).ingredients) {
      if (is_never_made(one)) first = std::min(first, comparison_.quantity_read_by(one.read));
    }
    return first == quantity ? quantity : first_unmade(first);
  }

  /// The fault lies with the step that should have provided the ingredient.
  Clue for_step_of(const Ingredient& needed, Clue clue) const {
    const int origin = first_unmade(comparison_.quantity_read_by(needed.read));
    if (origin < 0 || sheet_[origin].site->step == clue.step) return clue;
    const int iteration = sheet_[origin].iteration;
    return {sheet_[origin].site->step, iteration, clue.line,
            text("this shows in ", clue.step,
                 clue.iteration == iteration ? "" : text(" of iteration ", clue.iteration),
                 ", where ", clue.sentences)};
  }

  // ---- Helpers that have been called wrongly

  /// The events of the arguments with which an event's function was called.
  std::vector<int> arguments_for(int e) const {
    std::vector<int> arguments;
    for (int k = own_[e].call + 1; k > 0 && own_[k].call != own_[e].call; ++k) {
      if (own_[k].has_value() && !own_[k].is_round()) arguments.push_back(k);
    }
    return arguments;
  }

  bool is_or_holds(int e, Slot source) const {
    if (overlap(comparison_.source_of(own_, e), source)) return true;
    if (own_[e].vector == nullptr || !source) return false;
    const double value =
        sheet_[source.event].values()[static_cast<std::size_t>(std::max(source.entry, 0))];
    return std::any_of(own_[e].vector->begin(), own_[e].vector->end(), [value](double held) {
      return std::abs(held - value) <= 1e-10 * std::abs(value);
    });
  }

  /// The call is to blame if its arguments lack an ingredient.
  bool is_called_wrongly(int e) const {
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
  int line_of(int e) const {
    int blamed = is_called_wrongly(e) ? own_[e].call : e;
    for (int inner = e; own_[inner].call >= 0 && own_[inner].call < inner;
         inner = own_[inner].call) {
      if (tested_.functions.contains(own_[inner].site->function)) blamed = own_[inner].call;
    }
    return own_[blamed].site->line;
  }

  /// For a read inside such a helper, the argument that it comes from.
  int as_passed(int read) const {
    if (!is_called_wrongly(read)) return read;
    for (const int argument : arguments_for(read)) {
      if (is_or_holds(argument, comparison_.source_of(own_, read))) return argument;
    }
    return read;
  }

  // ---- The right ingredients, put together wrongly

  bool is_copy(int e) const {
    const Event& event = own_[e];
    return event.only_hands_on ||
           (event.operands.size() == 1 && own_[event.operands[0]].only_hands_on);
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

  // ---- An ingredient that is not there yet

  int passes_between(const Site* site, int first, int last) const {
    int passes = 0;
    for (int e = first + 1; e < last; ++e) passes += own_[e].site == site ? 1 : 0;
    return passes;
  }

  std::optional<Clue> computed_too_late() const {
    for (const Ingredient& one : difference_.lacking) {
      if (!comparison_.is_quantity(one.source.event)) continue;
      const int keeper = comparison_.keeper_of(one.source);
      if (keeper < counterpart_) continue;
      const Site* late = own_[keeper].site;
      const std::vector<int>& steps = difference_.of_code.steps;
      const auto earlier =
          std::find_if(steps.begin(), steps.end(), [&](int e) { return own_[e].site == late; });
      const bool is_a_step_behind =
          earlier != steps.end() && *earlier != counterpart_ && own_[keeper].index.empty() &&
          sheet_[one.source.event].iteration > 0 && passes_between(late, *earlier, keeper) == 0;
      if (is_a_step_behind) {
        const Slot first{one.source.event, sheet_[one.read].vector != nullptr ? 0 : Slot::whole};
        return Blame(comparison_, {first, *earlier, true}, tested_)
            .at_line(late->line, "It gets the right value one iteration too late.");
      }
      const bool is_same_loop = late == own_[counterpart_].site && !own_[keeper].index.empty();
      const bool reads_old_value = difference_.surplus.empty() ||
                                   own_[difference_.surplus.front().read].site->name == late->name;
      if (!reads_old_value || own_[keeper].iteration != own_[counterpart_].iteration) continue;
      const std::string reason = text("It needs ", needed_name(one), ", which line ", late->line,
                                      " computes only afterwards.");
      return is_same_loop ? at_line(loop_around(own_, counterpart_), reason)
                          : at(counterpart_, reason);
    }
    return std::nullopt;
  }

  // ---- The right variable, with another value in it

  /// The event that stored what a read gets, or -1.
  int origin_of(int read) const {
    return own_[read].only_hands_on && !own_[read].operands.empty() ? own_[read].operands.back()
                                                                    : -1;
  }

  /// The last event before a read that stores this value in a variable of the same name.
  int last_stored(int read, Slot source) const {
    const Event& used = own_[read];
    for (int e = read; e-- > 0;) {
      const Event& event = own_[e];
      if (!event.site->keeps_value() || event.site->name != used.site->name) continue;
      const bool is_same_entry =
          event.index.empty() || used.index.empty() || event.index == used.index;
      if (is_same_entry && overlap(comparison_.source_of(own_, e), source)) return e;
    }
    return -1;
  }

  /// Whether the variable from which the sheet reads `needed` held this value earlier.
  bool is_older_value(const Ingredient& needed, Slot source) const {
    const Event& read = sheet_[needed.read];
    for (int e = 0; e < needed.read; ++e) {
      if (sheet_[e].site->name == read.site->name && sheet_[e].index == read.index &&
          overlap(comparison_.source_of(sheet_, e), source)) {
        return true;
      }
    }
    return false;
  }

  std::optional<Clue> replaced_or_hidden(const Ingredient& used, const Ingredient& needed) const {
    const int read = as_passed(used.read);
    const int stored = last_stored(read, needed.source);
    if (stored < 0 || comparison_.quantity_read_by(needed.read) < 0) return std::nullopt;
    const std::string variable = own_name({own_[read].site});
    const int origin = origin_of(read);
    // A variable that takes a new value at each pass of a loop has replaced nothing.
    if (origin > stored && own_[origin].site != own_[stored].site &&
        own_[origin].site->keeps_value()) {
      return at_line(own_[origin].site->line,
                     text(variable, " held ", needed_name(needed),
                          ", which it needs, until this line replaced that."));
    }
    const bool is_hidden = origin >= 0 && origin < stored &&
                           own_[origin].site->name == own_[stored].site->name &&
                           own_[stored].site->kind == Site::Kind::declaration &&
                           own_[origin].site != own_[stored].site;
    if (!is_hidden) return std::nullopt;
    return for_step_of(
        needed, at_line(own_[stored].site->line, text("It needs ", needed_name(needed),
                                                      ", and this line puts that into a second ",
                                                      variable, ", which hides the first.")));
  }

  std::optional<Clue> stale_or_copied(const Ingredient& used, const Ingredient& needed) const {
    const int read = as_passed(used.read);
    const int origin = origin_of(read);
    const std::string variable = own_name({own_[read].site});
    const int provider = comparison_.quantity_read_by(needed.read);

    const bool has_its_name =
        plain_symbol(*own_[read].site) == plain_symbol(*sheet_[needed.read].site);
    const bool is_copied_there = provider >= 0 && !comparison_.is_telling(provider);
    if (used.source && is_older_value(needed, used.source) &&
        (is_never_made(needed) || is_copied_there)) {
      return for_step_of(
          needed, at(read, text(variable, " has not been brought up to date: it still holds ",
                                used_name(used), '.')));
    }
    if (origin < 0 || !own_[origin].site->keeps_value() || own_[origin].only_hands_on ||
        !is_copy(origin) || own_[origin].site->name != own_[read].site->name ||
        sheet_[quantity_].iteration == 0 || !(has_its_name || is_never_made(needed))) {
      return std::nullopt;
    }
    const int copied = own_[origin].operands.empty() ? origin : own_[origin].operands[0];
    return for_step_of(
        needed, at(origin, text("It needs ", needed_name(needed), ", and this line sets ", variable,
                                " to ", own_name(own_[copied]), '.')));
  }

  std::optional<Clue> variable_with_other_value() const {
    for (const Ingredient& needed : difference_.lacking) {
      for (const Ingredient& used :
           difference_.surplus.empty() ? difference_.shared : difference_.surplus) {
        if (auto clue = replaced_or_hidden(used, needed)) return clue;
      }
      for (const Ingredient& used : difference_.surplus) {
        if (auto clue = stale_or_copied(used, needed)) return clue;
      }
    }
    return std::nullopt;
  }

  /// A vector that still holds the zeros that it was made with.
  std::optional<Clue> unset_vector() const {
    std::vector<int> unset = difference_.of_code.steps;
    std::erase_if(unset, [this](int e) {
      return own_[e].site->kind != Site::Kind::read || own_[e].vector == nullptr ||
             max_norm(*own_[e].vector) != 0;
    });
    if (unset.empty() || difference_.lacking.empty()) return std::nullopt;
    std::vector<Ingredient> needed = difference_.lacking;
    std::sort(needed.begin(), needed.end(),
              [](const auto& a, const auto& b) { return a.source < b.source; });
    const auto clue = [this](int read) {
      return at(read, text("It uses ", own_name(own_[read]), ", which is all zeros."));
    };
    for (const Ingredient& one : needed) {
      for (const int read : unset) {
        if (plain_symbol(*sheet_[one.read].site) == plain_symbol(*own_[read].site))
          return for_step_of(one, clue(read));
      }
    }
    return is_never_made(needed.back()) ? for_step_of(needed.back(), clue(unset[0]))
                                        : clue(unset[0]);
  }

  /// A step that only copies a value cannot be missed by its numbers, but it can by its name.
  std::optional<Clue> wrong_copy() const {
    for (const Ingredient& needed : difference_.lacking) {
      const int provider = comparison_.quantity_read_by(needed.read);
      if (provider < 0 || comparison_.is_telling(provider) || sheet_[provider].iteration == 0)
        continue;
      const std::vector<int>& steps = difference_.of_code.steps;
      const auto kept = std::find_if(steps.rbegin(), steps.rend(), [&](int e) {
        return e != counterpart_ && own_[e].site->keeps_value() &&
               plain_symbol(*own_[e].site) == plain_symbol(*sheet_[provider].site);
      });
      if (kept == steps.rend()) continue;
      return for_step_of(needed, at(*kept, text("It needs ", needed_name(needed), ", but ",
                                                own_name({own_[*kept].site}),
                                                " has another value, from this line.")));
    }
    return std::nullopt;
  }

  // ---- Other ingredients

  /// Then the code has another form of the step, and single ingredients say little.
  bool differs_throughout() const {
    constexpr std::size_t many = 8;
    return difference_.lacking.size() > many && !difference_.surplus.empty();
  }

  std::optional<Clue> surplus_ingredient() const {
    if (difference_.surplus.empty()) return std::nullopt;
    const Ingredient& used = difference_.surplus.front();
    if (difference_.lacking.empty()) {
      return at(used.read,
                text("It depends on ", used_name(used), ", which the sheet's formula lacks."));
    }
    const std::string reason =
        text("It uses ", used_name(used), ", and not ", lacking_names(), '.');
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
    const std::string reason = "It does not use " + lacking_names() + '.';
    if (const int fixed = round_factor(); fixed >= 0) {
      return at(fixed, text(reason, " This line sets ", own_name(own_[fixed]), " to ",
                            own_[fixed].number, '.'));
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

  const Comparison& comparison_;
  const Trace& sheet_;
  const Trace& own_;
  Departure departure_;
  const Tested& tested_;
  int quantity_;
  int counterpart_;
  Difference difference_;
};

/// The test that has looked at this index and passed it over, or else the loop.
int line_that_skips(const Trace& own, const Site& site, const std::vector<long>& index) {
  int loop = site.loop_line;
  for (int e = 0; e < own.size(); ++e) {
    const Site& other = *own[e].site;
    if (&other == &site) loop = loop_around(own, e);
    const auto is_test_on_its_line = [&other](const auto& test) {
      return test.second.is_condition() && test.second.name == "if" &&
             test.second.line == other.line;
    };
    const bool is_inside = other.line >= site.loop_line && other.line <= site.line &&
                           own[e].index == index &&
                           std::any_of(own.sites().begin(), own.sites().end(), is_test_on_its_line);
    if (site.loop_line > 0 && is_inside) return other.line;
  }
  return loop;
}

}  // namespace

Clue explain(const Comparison& comparison, const Departure& departure, const Tested& tested) {
  if (departure.counterpart >= 0) return Blame(comparison, departure, tested).clue();
  const Event& quantity = comparison.sheet[departure.quantity.event];
  const std::string fact =
      text(sheet_name(comparison.sheet, departure.quantity, departure.quantity.event),
           " should be ", shown(numbers_at(comparison, departure).expected));
  if (departure.uses_old_value >= 0) {
    return {quantity.site->step, quantity.iteration,
            comparison.own[departure.uses_old_value].site->line,
            text(fact,
                 ", and your code does not arrive at that. This line still uses the value from "
                 "before the step.")};
  }
  const int line = departure.passed_over == nullptr
                       ? 0
                       : line_that_skips(comparison.own, *departure.passed_over,
                                         index_of(comparison, departure.quantity));
  return {quantity.site->step, quantity.iteration, line,
          text(fact, line > 0 ? ", but this line passes over that entry."
                              : ", and your code does not arrive at that number.")};
}

}  // namespace krylab::findings
