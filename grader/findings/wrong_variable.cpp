#include "grader/findings/wrong_variable.hpp"

#include <algorithm>

#include "common/text.hpp"
#include "grader/findings/wording.hpp"

namespace krylab::findings {
namespace {

class VariableSearch : WrongValue {
 public:
  explicit VariableSearch(const WrongValue& value) : WrongValue(value) {}

  std::optional<Clue> clue() const {
    if (auto clue = unset_vector()) return clue;
    if (auto clue = reference_for_copy()) return clue;
    if (auto clue = computed_too_late()) return clue;
    if (auto clue = variable_with_other_value()) return clue;
    if (auto clue = wrong_copy()) return clue;
    if (auto clue = copy_of_another()) return clue;
    return namesake_set_wrongly();
  }

 private:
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
        return WrongValue(comparison_, {first, *earlier, true}, tested_)
            .at_line(late->line, "It gets the right value one iteration too late.");
      }
      const bool is_same_loop = late == own_[counterpart_].site && !own_[keeper].index.empty();
      const bool reads_old_value = difference_.surplus.empty() ||
                                   own_[difference_.surplus.front().read].site->name == late->name;
      // A number of a later pass can be the same by symmetry.
      if (own_[keeper].index.empty() &&
          passes_between(own_[counterpart_].site, counterpart_, keeper) > 0 &&
          sheet_[quantity_].iteration == 0) {
        continue;
      }
      if (!reads_old_value || own_[keeper].iteration != own_[counterpart_].iteration) continue;
      const std::string reason = text("It needs ", needed_name(one), ", which line ", late->line,
                                      " computes only afterwards.");
      return is_same_loop ? at_line(loop_around(own_, counterpart_), reason)
                          : at(counterpart_, reason);
    }
    return std::nullopt;
  }

  // ---- The right variable, with another value in it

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

  bool hides_another(const Site& inner) const {
    return inner.kind == Site::Kind::declaration &&
           std::any_of(own_.sites().begin(), own_.sites().end(), [&inner](const auto& numbered) {
             const Site& outer = numbered.second;
             return outer.kind == inner.kind && outer.name == inner.name &&
                    outer.function == inner.function && outer.line < inner.line &&
                    outer.loop_line != inner.loop_line;
           });
  }

  /// `stored` is the event that keeps the ingredient.
  std::optional<Clue> hidden(int stored, const Ingredient& needed) const {
    const Site& site = *own_[stored].site;
    if (!hides_another(site)) return std::nullopt;
    return for_step_of(needed,
                       at_line(site.line, text("It needs ", needed_name(needed),
                                               ", and this line puts that into a second ",
                                               own_name({&site}), ", which hides the first.")));
  }

  /// The first variable may still hold a number such as 1, which is no ingredient.
  std::optional<Clue> hidden_behind_round_value(const Ingredient& needed) const {
    const int stored =
        comparison_.is_quantity(needed.source.event) ? comparison_.keeper_of(needed.source) : -1;
    if (stored < 0 || stored > counterpart_) return std::nullopt;
    const std::vector<int>& steps = difference_.of_code.steps;
    const bool reads_namesake = std::any_of(steps.begin(), steps.end(), [&](int e) {
      return own_[e].is_round() && own_[e].site->name == own_[stored].site->name;
    });
    return reads_namesake ? hidden(stored, needed) : std::nullopt;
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
    return origin >= 0 && origin < stored ? hidden(stored, needed) : std::nullopt;
  }

  std::optional<Clue> stale_or_copied(const Ingredient& used, const Ingredient& needed) const {
    const int read = as_passed(used.read);
    const int origin = origin_of(read);
    const std::string variable = own_name({own_[read].site});
    const int provider = comparison_.quantity_read_by(needed.read);
    const bool has_its_name =
        plain_symbol(*own_[read].site) == plain_symbol(*sheet_[needed.read].site);
    const bool is_copied_there = provider >= 0 && !comparison_.is_telling(provider);
    const bool is_computed_anew =
        origin >= 0 && own_[origin].site->kind == Site::Kind::declaration && !is_copy(origin) &&
        own_[origin].iteration == own_[read].iteration;
    if (used.source && !is_computed_anew && is_older_value(needed, used.source) &&
        (is_never_made(needed) || is_copied_there)) {
      return for_step_of(
          needed, at(read, text(variable, " has not been brought up to date: it still holds ",
                                held_name(used), '.')));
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
      if (auto clue = hidden_behind_round_value(needed)) return clue;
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

  // ---- Copies

  /// The declaration of a read's variable, if that is a reference.
  const Site* as_reference(const Site& read) const {
    for (const auto& [number, site] : own_.sites()) {
      if (site.is_reference && site.name == read.name && site.function == read.function)
        return &site;
    }
    return nullptr;
  }

  int last_setting(int read) const {
    for (int e = read; e-- > 0;) {
      if (own_[e].site->keeps_value() && own_[e].site->name == own_[read].site->name) return e;
    }
    return -1;
  }

  /// Whether an event has the ingredient or, if the code never makes that, one that it lacks for
  /// it.
  bool provides(int e, const Ingredient& needed) const {
    if (is_or_holds(e, needed.source)) return true;
    if (!is_never_made(needed)) return false;
    const Difference further(comparison_, needed.source.event, counterpart_);
    return std::any_of(further.lacking.begin(), further.lacking.end(),
                       [&](const Ingredient& one) { return is_or_holds(e, one.source); });
  }

  std::optional<Clue> reference_for_copy() const {
    for (const Ingredient& used : difference_.of_code.ingredients) {
      const Site* reference = as_reference(*own_[used.read].site);
      const int set = reference != nullptr ? last_setting(used.read) : -1;
      if (set < 0 || own_[set].operands.empty() || !is_copy(set) || is_or_holds(set, used.source))
        continue;
      for (const Ingredient& needed : difference_.lacking) {
        if (!provides(set, needed)) continue;
        const std::string reason = text(
            "It needs an earlier value of ", own_name({own_[own_[set].operands[0]].site}), ". But ",
            own_name({reference}), " is a reference and no copy, so it changes too.");
        const Clue clue = at_line(reference->line, reason);
        const int provider = comparison_.quantity_read_by(needed.read);
        const bool is_a_copy = provider >= 0 && !comparison_.is_telling(provider);
        return is_a_copy || is_never_made(needed) ? for_step_of(needed, clue) : clue;
      }
    }
    return std::nullopt;
  }

  /// How many variables have had a value before an event.
  std::size_t variables_with(const Trace& trace, Slot source, int before) const {
    std::set<std::string> names;
    for (int e = 0; e < before; ++e) {
      if (trace[e].site->keeps_value() && overlap(comparison_.source_of(trace, e), source)) {
        names.insert(trace[e].site->name);
      }
    }
    return names.size();
  }

  /// The sheet has put an ingredient into a second variable. The code has not, and uses a variable
  /// in which it has repeated another value.
  std::optional<Clue> copy_of_another() const {
    for (const Ingredient& needed : difference_.of_sheet.ingredients) {
      const int provider = comparison_.quantity_read_by(needed.read);
      if (provider < 0 || comparison_.is_telling(provider) ||
          variables_with(own_, needed.source, counterpart_) >=
              variables_with(sheet_, needed.source, quantity_)) {
        continue;
      }
      for (const Ingredient& used : difference_.surplus) {
        const int read = as_passed(used.read);
        const int origin = origin_of(read);
        if (origin < 0 || own_[origin].site->name != own_[read].site->name ||
            own_[origin].iteration != sheet_[provider].iteration) {
          continue;
        }
        const auto& made_from = comparison_.derivation(own_, origin).ingredients;
        const auto is_it = [&used](const Ingredient& one) { return one.source == used.source; };
        if (own_[origin].only_hands_on || std::none_of(made_from.begin(), made_from.end(), is_it))
          continue;
        const std::string value =
            is_copy(origin) ? own_name(own_[own_[origin].operands[0]]) : held_name(used);
        return for_step_of(
            needed, at(origin, text("It needs ", needed_name(needed), ", and this line gives ",
                                    own_name({own_[read].site}), " the value of ", value, '.')));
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

  /// The formula reads a vector that is named as on the sheet, and holds something else.
  std::optional<Clue> namesake_set_wrongly() const {
    for (const Ingredient& used : difference_.surplus) {
      const Event& read = own_[used.read];
      const int origin = origin_of(used.read);
      if (origin < 0 || read.vector == nullptr || own_[origin].site->name != read.site->name)
        continue;
      if (!own_[origin].site->keeps_value() || own_[origin].operands.empty() ||
          own_[origin].only_hands_on)
        continue;
      for (const Ingredient& needed : difference_.of_sheet.ingredients) {
        if (plain_symbol(*sheet_[needed.read].site) != plain_symbol(*read.site)) continue;
        const std::string value = is_copy(origin) ? own_name(own_[own_[origin].operands[0]])
                                                  : "something else than the sheet does";
        return for_step_of(needed, at(origin, text("It uses ", own_name(read),
                                                   ", which this line sets to ", value, '.')));
      }
    }
    return std::nullopt;
  }
};

}  // namespace

std::optional<Clue> wrong_variable(const WrongValue& value) {
  return VariableSearch(value).clue();
}

}  // namespace krylab::findings
