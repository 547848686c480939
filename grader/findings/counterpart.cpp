#include "grader/findings/counterpart.hpp"

#include <algorithm>

#include "common/text.hpp"
#include "grader/findings/difference.hpp"
#include "grader/findings/wording.hpp"

namespace krylab::findings {
namespace {

// The signs that a value is meant to be a quantity add up. Having the very same ingredients is
// worth 1. `krylab verify --mutate` shows what a change of these weights does.
constexpr double for_same_statement = 0.6;
constexpr double for_same_name = 0.5;
constexpr double for_same_index = 0.3;
constexpr double for_other_index = -0.6;
constexpr double for_same_operation = 0.2;
constexpr double for_first_wrong_value = 0.3;
constexpr double for_going_into_a_right_number = -0.2;
constexpr double for_another_meaning = -0.6;
constexpr double enough = 0.5;
constexpr double convincing = 0.9;
// A wrong value spoils later ones, which then have its ingredients too. The first is wanted.
constexpr double for_each_statement_before = -0.06;

/// A number may stand for a number, and a vector or an entry for a vector.
bool has_fitting_shape(const Event& quantity, const Event& event) {
  if (quantity.vector == nullptr) return event.vector == nullptr || quantity.index.size() == 1;
  return event.vector != nullptr ? event.vector->size() == quantity.vector->size()
                                 : !event.index.empty();
}

/// The last operator or function that an event applies.
std::string operation_of(const Trace& trace, int e) {
  while (trace[e].site->sign.empty() && trace[e].operands.size() == 1 &&
         trace[e].site->kind != Site::Kind::output &&
         (trace[e].site->kind != Site::Kind::call || trace[e].only_hands_on)) {
    e = trace[e].operands[0];
  }
  const Site& site = *trace[e].site;
  // What a helper such as axpy puts out is no product.
  if (site.kind == Site::Kind::output && trace[e].only_hands_on && !trace[e].operands.empty() &&
      !trace[trace[e].operands.back()].site->sign.empty()) {
    return operation_of(trace, trace[e].operands.back());
  }
  const bool is_matrix_product = site.sign == "*" && !trace[e].operands.empty() &&
                                 trace[e].vector != nullptr &&
                                 trace[trace[e].operands[0]].kind == probes::Noted::nothing;
  if (site.kind == Site::Kind::output || is_matrix_product) return "output";
  if (site.kind == Site::Kind::call && site.name == "inner_product") return "dot";
  if (site.kind == Site::Kind::call) return site.name.starts_with("divide") ? "/" : site.name;
  // A loop that adds up products is a dot product.
  const bool is_sum = site.kind == Site::Kind::update && trace[e].kind == probes::Noted::real &&
                      trace[e].index.empty();
  return is_sum ? "dot" : site.sign == "-" ? "+" : site.sign;
}

class CounterpartSearch {
 public:
  CounterpartSearch(const Comparison& comparison, Slot quantity, const Habit& habit)
      : comparison_(comparison),
        own_(comparison.own),
        quantity_(quantity),
        wanted_(comparison.sheet[quantity.event]),
        index_(index_of(comparison, quantity)),
        habit_(habit),
        ready_(comparison.time_of_ingredients(quantity.event)) {
    for (const Ingredient& one :
         comparison.derivation(comparison.sheet, quantity.event).ingredients) {
      is_from_vectors_ = is_from_vectors_ || comparison.sheet[one.read].vector != nullptr;
    }
    std::set<const Site*> sites;
    for (const int other : comparison.quantities()) sites.insert(comparison.sheet[other].site);
    for (const Site* site : sites) symbols_.insert(plain_symbol(*site));
    for (const auto& [number, site] : own_.sites()) {
      const std::set<const Site*> roles = comparison.roles_of(&site);
      const auto fits = [this](const Site* role) { return has_its_letter(*role); };
      if (!roles.empty() && std::all_of(roles.begin(), roles.end(), fits))
        names_.insert({site.function, site.name});
    }
  }

  Counterpart best() const {
    constexpr int most_per_site = 40;
    constexpr int steps_for_a_try =
        50;  // a value with a long history is hardly the first wrong one
    std::map<const Site*, int> tried;
    Counterpart best;
    double best_rank = 0;
    if (const Site* site = site_that_skips_it()) return {.passed_over = site};
    bool is_first = true;
    for (int e = 0; e < own_.size(); ++e) {
      if (is_next_round(e) || own_[e].iteration > wanted_.iteration + 1) break;
      if (!is_candidate(e)) continue;
      const bool has_index = !index_.empty() && own_[e].index == index_;
      if (!(has_index && wanted_.vector == nullptr) && ++tried[own_[e].site] > most_per_site)
        continue;
      const Difference difference(comparison_, quantity_.event, e);
      tried[own_[e].site] += static_cast<int>(difference.of_code.steps.size()) / steps_for_a_try;
      const bool is_wrong = !own_[e].is_round() && !comparison_.is_sound(e) &&
                            !comparison_.is_known(e) && !difference.of_code.ingredients.empty();
      const double score =
          score_of(e, difference.likeness(), is_wrong && std::exchange(is_first, false));
      const double rank = score + for_each_statement_before * statements_in(difference.of_code);
      if (score < enough - 1e-9 || (best.event >= 0 && rank <= best_rank)) continue;
      if (best.event >= 0 && is_a_consequence(e, difference.of_code, best.event)) continue;
      best = {e, score >= convincing};
      best_rank = rank;
    }
    return best;
  }

 private:
  /// As ρ and ρ_new have.
  bool has_its_letter(const Site& site) const {
    return split(plain_symbol(site), '_')[0] == split(plain_symbol(*wanted_.site), '_')[0];
  }

  /// On the sheet or, by what it has held before, in the code.
  bool has_its_name(const Event& event) const {
    const Site& site = *event.site;
    return !site.name.empty() &&
           (plain_symbol(site) == plain_symbol(*wanted_.site) ||
            (site.kind != Site::Kind::declaration && names_.contains({site.function, site.name})));
  }

  /// It has made, or is named after, a quantity with another letter.
  bool has_another_meaning(const Event& event) const {
    if (event.site == habit_.site || has_its_name(event)) return false;
    const std::set<const Site*> roles = comparison_.roles_of(event.site);
    if (roles.empty()) {
      return wanted_.iteration > 0 && event.call < 0 && !has_its_letter(*event.site) &&
             symbols_.contains(plain_symbol(*event.site));
    }
    // A helper such as axpy makes many.
    const auto fits = [this](const Site* role) { return has_its_letter(*role); };
    return (!is_in_helper(own_, event) || wanted_.vector == nullptr) &&
           std::none_of(roles.begin(), roles.end(), fits);
  }

  /// The code is back at the entry that it made last, so it has passed over this one.
  bool is_next_round(int e) const {
    return habit_.is_in_a_row && habit_.shares_index && habit_.latest >= 0 && e > habit_.latest &&
           wanted_.vector == nullptr && own_[e].site == habit_.site &&
           own_[e].index == own_[habit_.latest].index && own_[e].index != index_;
  }

  /// Where the code has the values of this step just before and after it, and none in between.
  const Site* site_that_skips_it() const {
    if (wanted_.vector != nullptr || habit_.shares_index) return nullptr;
    int before = -1;
    for (const int other : comparison_.quantities()) {
      const Event& sibling = comparison_.sheet[other];
      if (sibling.site != wanted_.site || sibling.iteration != wanted_.iteration) continue;
      const std::vector<Slot> holders = comparison_.holders_of({other});
      if (holders.empty() || !comparison_.is_telling(other)) continue;
      if (other < quantity_.event) {
        before = holders[0].event;
        continue;
      }
      for (int e = before + 1; before >= 0 && e <= holders[0].event; ++e) {
        if (own_[e].site == own_[before].site)
          return e == holders[0].event ? own_[e].site : nullptr;
      }
      break;
    }
    return nullptr;
  }

  /// It is made from an earlier value that fits too, and nothing but its ingredients speaks for it.
  bool is_a_consequence(int e, const Derivation& derivation, int earlier) const {
    const std::string operation = operation_of(comparison_.sheet, quantity_.event);
    const bool fits_better =
        operation_of(own_, earlier) == operation &&
        (own_[earlier].is_round() ? operation == "/" : operation_of(own_, e) != operation);
    return fits_better && own_[e].site != habit_.site && !has_its_name(own_[e]) &&
           std::binary_search(derivation.steps.begin(), derivation.steps.end(), earlier);
  }

  bool is_candidate(int e) const {
    const Event& event = own_[e];
    if (!event.site->keeps_value() || !event.has_value() || event.is_partial_sum ||
        !has_fitting_shape(wanted_, event)) {
      return false;
    }
    const bool is_a_coefficient =
        is_from_vectors_ && wanted_.vector == nullptr && wanted_.index.empty();
    if (is_a_coefficient && !event.index.empty()) return false;
    const bool is_usual = event.site == habit_.site;
    if (is_usual && e <= habit_.latest) return false;
    const bool needs_index = quantity_.entry != Slot::whole || (is_usual && habit_.shares_index);
    if (needs_index && event.vector == nullptr && event.index != index_) return false;
    if (!comparison_.is_known(e) && !event.is_round())
      return !comparison_.is_proven(e) ||
             (wanted_.vector != nullptr && has_its_name(event) && e > ready_);
    // A round number, or a value that is right for something else, needs a further sign.
    if (is_usual) return true;
    if (event.site->kind == Site::Kind::item && wanted_.site->kind != Site::Kind::item)
      return false;
    if (event.is_round() && has_its_name(event) && wanted_.iteration == event.iteration) {
      return !event.operands.empty() &&
             own_[event.operands[0]].site->kind != Site::Kind::constant &&
             own_[event.operands[0]].kind != probes::Noted::integer;
    }
    if (e <= ready_) return false;
    const Slot source = comparison_.source_of(own_, e);
    const bool is_right_for_another =
        source && comparison_.is_quantity(source.event) && comparison_.keeper_of(source) == e;
    return !is_right_for_another && !event.operands.empty() &&
           (has_its_name(event) || event.is_round() || event.vector != nullptr ||
            !event.index.empty());
  }

  double score_of(int e, double likeness, bool is_first_wrong_value) const {
    const Event& event = own_[e];
    double score = likeness;
    if (event.site == habit_.site) score += for_same_statement;
    if (has_its_name(event)) score += for_same_name;
    if (has_another_meaning(event)) score += for_another_meaning;
    if (operation_of(own_, e) == operation_of(comparison_.sheet, quantity_.event)) {
      score += for_same_operation + (is_first_wrong_value ? for_first_wrong_value : 0);
    }
    if (comparison_.is_sound(e) && !comparison_.is_known(e)) score += for_going_into_a_right_number;
    if (wanted_.vector == nullptr && !index_.empty() && index_.size() == event.index.size()) {
      score += event.index == index_ ? for_same_index : likeness == 1 ? 0 : for_other_index;
    }
    return score;
  }

  int statements_in(const Derivation& derivation) const {
    std::set<const Site*> sites;
    for (const int step : derivation.steps) {
      if (own_[step].site->keeps_value()) sites.insert(own_[step].site);
    }
    return static_cast<int>(sites.size());
  }

  const Comparison& comparison_;
  const Trace& own_;
  Slot quantity_;
  const Event& wanted_;
  std::vector<long> index_;
  const Habit& habit_;
  int ready_;
  bool is_from_vectors_ = false;
  // The variables that have held it, each with its function.
  std::set<std::pair<std::string, std::string>> names_;
  std::set<std::string> symbols_;  // of all quantities
};

}  // namespace

std::vector<long> index_of(const Comparison& comparison, Slot quantity) {
  return quantity.entry == Slot::whole ? comparison.sheet[quantity.event].index
                                       : std::vector<long>{quantity.entry};
}

Habit habit_for(const Comparison& comparison, Slot quantity) {
  const Trace& sheet = comparison.sheet;
  std::vector<Slot> siblings;  // the earlier ones from the last to the first, then the later
  for (const int other : comparison.quantities()) {
    if (sheet[other].site != sheet[quantity.event].site || !comparison.is_telling(other)) continue;
    Slot sibling{other, quantity.entry};
    if (other == quantity.event) sibling.entry = quantity.entry == 0 ? 1 : 0;
    if (other == quantity.event && quantity.entry == Slot::whole) continue;
    if (sibling.entry >= std::ssize(sheet[other].values())) continue;
    siblings.insert(other <= quantity.event ? siblings.begin() : siblings.end(), sibling);
  }
  const std::vector<int>& all = comparison.quantities();
  Habit habit;
  for (const Slot sibling : siblings) {
    const int keeper = comparison.keeper_of(sibling);
    const bool is_earlier = sibling.event < quantity.event;
    if (keeper >= 0) {
      const Event& kept = comparison.own[keeper];
      return {
          kept.site, is_earlier ? keeper : -1,
          !kept.index.empty() && kept.index == index_of(comparison, sibling), false,
          is_earlier && *(std::find(all.begin(), all.end(), quantity.event) - 1) == sibling.event};
    }
    habit.has_skipped =
        habit.has_skipped || (is_earlier && comparison.is_confirmed(sibling.event) &&
                              comparison.absent_part(sibling.event));
  }
  return habit;
}

Counterpart counterpart_of(const Comparison& comparison, Slot quantity, const Habit& habit) {
  return CounterpartSearch(comparison, quantity, habit).best();
}

}  // namespace krylab::findings
