#include "grader/findings/comparison.hpp"

#include <algorithm>
#include <cmath>

namespace krylab::findings {
namespace {

bool only_throws(const Site& site) {
  return site.symbol == "throws";
}

/// Where a whole call is a step, its vector counts, and not the entries that the helper makes.
bool is_in_a_step(const Trace& sheet, const Event& event) {
  return event.site->keeps_value() && event.has_value() && !event.site->step.empty() &&
         !only_throws(*event.site) &&
         (event.site->kind != Site::Kind::item || !event.site->name.empty() ||
          !event.site->symbol.empty() || !event.index.empty()) &&
         (event.call < 0 || event.index.empty() || sheet[event.call].site->step.empty());
}

/// Partial sums are left out, since right code may add the terms in any order.
std::vector<int> quantities_in(const Trace& sheet) {
  std::map<int, int> reads;
  for (int e = 0; e < sheet.size(); ++e) {
    if (sheet[e].only_hands_on && sheet[e].operands.size() == 1) ++reads[sheet[e].operands[0]];
  }
  std::set<int> partial_sums;
  for (int e = 0; e < sheet.size(); ++e) {
    const Event& event = sheet[e];
    if (event.site->kind != Site::Kind::update || event.operands.empty()) continue;
    for (const int old : sheet[event.operands[0]].operands) {
      const bool goes_on = sheet[old].site->step == event.site->step &&
                           sheet[old].site->symbol == event.site->symbol &&
                           sheet[old].iteration == event.iteration;
      if (goes_on && reads[old] == 1) partial_sums.insert(old);
    }
  }
  std::vector<int> quantities;
  for (int e = 0; e < sheet.size(); ++e) {
    if (is_in_a_step(sheet, sheet[e]) && !partial_sums.contains(e)) quantities.push_back(e);
  }
  return quantities;
}

/// A product with a factor of zero does not depend on the other factor.
std::vector<int> telling_operands(const Trace& trace, int e) {
  const std::vector<int>& operands = trace[e].operands;
  for (const int operand : operands) {
    const Event& factor = trace[operand];
    const bool is_zero = factor.kind != probes::Noted::nothing && factor.is_round() &&
                         !factor.values().empty() && factor.values()[0] == 0;
    if (trace[e].site->sign == "*" && is_zero) return {operand};
  }
  return operands;
}

/// It has the value of its other factor, and yet that 1 may be the mistake.
bool is_product_with_one(const Trace& trace, const Event& event) {
  return event.site->sign == "*" &&
         std::any_of(event.operands.begin(), event.operands.end(), [&trace](int e) {
           return trace[e].kind == probes::Noted::real && trace[e].number == 1 &&
                  !trace[e].operands.empty();
         });
}

bool allows(const Site& site, std::string_view mark) {
  return site.symbol.starts_with(mark);
}

}  // namespace

Comparison::Comparison(const Trace& sheet_trace, const Trace& own_trace)
    : sheet(sheet_trace),
      own(own_trace),
      quantities_(quantities_in(sheet)),
      sources_(sheet, [this](int event) { return is_source(event); }),
      sheet_values_(sheet, [this](int event) { return !sheet[event].is_round(); }),
      own_values_(own, [this](int event) { return !own[event].is_round(); }),
      sheet_sources_(static_cast<std::size_t>(sheet.size())),
      own_sources_(static_cast<std::size_t>(own.size())) {
  find_factors();
  confirm_quantities();
  find_sound_events();
}

bool Comparison::is_quantity(int event) const {
  return std::binary_search(quantities_.begin(), quantities_.end(), event);
}

/// A vector that the library makes, such as the diagonal of A, counts as given.
bool Comparison::is_source(int e) const {
  const Event& event = sheet[e];
  const bool is_from_library =
      event.vector != nullptr && (event.site->step.empty() || only_throws(*event.site)) &&
      (event.site->kind == Site::Kind::call || event.site->kind == Site::Kind::output);
  const bool is_given = event.only_hands_on ? event.operands.empty() : is_from_library;
  return !event.is_round() && (is_given || is_quantity(e));
}

// ---- Quantities that are right up to a factor

double Comparison::factor_of(int quantity) const {
  const auto factor = factors_.find(sheet[quantity].site);
  return factor == factors_.end() ? 1 : factor->second;
}

/// The factor under which the code has all these values, or failing that the first.
double Comparison::likeliest_factor(const std::vector<double>& values, double inherited) const {
  const auto has = [this](double value) {
    return static_cast<bool>(own_values_.earliest(value, 1e-10 * std::abs(value)));
  };
  const auto fits = [&](double factor) {
    return factor > 0 && std::all_of(values.begin(), values.end(),
                                     [&](double value) { return has(factor * value); });
  };
  if (fits(1)) return 1;
  for (int e = 0; e < own.size(); ++e) {
    if (!own[e].site->keeps_value() || !own[e].has_value() || own[e].is_round()) continue;
    if (const double factor = own[e].values()[0] / values[0]; fits(factor)) return factor;
  }
  return has(values[0]) ? 1 : inherited;
}

void Comparison::find_factors() {
  constexpr std::size_t enough = 4;
  std::vector<const Site*> order;
  std::map<const Site*, std::vector<double>> first_values;
  for (const int quantity : quantities_) {
    const Event& event = sheet[quantity];
    if (!allows(*event.site, "∝") || event.is_round()) continue;
    std::vector<double>& values = first_values[event.site];
    if (values.empty()) order.push_back(event.site);
    for (const double value : event.values()) {
      if (values.size() < enough) values.push_back(value);
    }
  }
  double factor = 1;
  for (const Site* site : order) {
    if (first_values[site].size() == enough) factor = likeliest_factor(first_values[site], factor);
    factors_[site] = factor;
  }
}

// ---- Which quantities the code has

/// A round number is missed only where an entry of the same kind has another value.
bool Comparison::has_round_value(const Event& quantity) const {
  if (quantity.index.empty()) return true;
  bool is_written = false;
  for (int e = 0; e < own.size(); ++e) {
    if (!own[e].site->keeps_value() || own[e].index != quantity.index) continue;
    if (own[e].number == quantity.number) return true;
    is_written = is_written ||
                 (own[e].kind == probes::Noted::real && own[e].site->name == quantity.site->name);
  }
  return !is_written;
}

Slot Comparison::absent_part(int quantity) const {
  const Event& event = sheet[quantity];
  if (event.is_round()) return has_round_value(event) ? Slot() : Slot{quantity};
  const double factor = factor_of(quantity);
  const double tolerance = factor * tolerance_of(event);
  int entry = event.vector != nullptr ? 0 : Slot::whole;
  for (const double value : event.values()) {
    const bool is_there = is_round(value) || own_values_.earliest(factor * value, tolerance) ||
                          (allows(*event.site, "±") && own_values_.earliest(-value, tolerance));
    if (!is_there) return {quantity, entry};
    ++entry;
  }
  return {};
}

bool Comparison::is_telling(int quantity) const {
  return sources_.earliest(sheet[quantity]).event == quantity;
}

int Comparison::quantity_read_by(int read) const {
  const std::vector<int>& origins = sheet[read].operands;
  const bool has_one = sheet[read].only_hands_on && !origins.empty() && is_quantity(origins.back());
  return has_one ? origins.back() : -1;
}

/// One number can come out right by a wrong way: Bi-CGSTAB's β does not depend on ω.
bool Comparison::vouches(int quantity) const {
  const Event& event = sheet[quantity];
  return event.vector != nullptr || !event.index.empty() || event.iteration == 0;
}

void Comparison::confirm_quantities() {
  confirmed_.assign(static_cast<std::size_t>(sheet.size()), false);
  std::vector<bool> vouched_for = confirmed_;
  // GCR's iterates are right even with a wrong r. The monitor, which is shown r, is not.
  std::set<int> shown;
  for (int e = 0; e < sheet.size(); ++e) {
    if (sheet[e].site->is_condition() && sheet[e].site->name == "proceed" &&
        !sheet[e].operands.empty()) {
      shown.insert(quantity_read_by(sheet[e].operands[0]));
    }
  }
  for (int e = sheet.size(); e-- > 0;) {
    const auto k = static_cast<std::size_t>(e);
    const bool is_there = is_quantity(e) && !absent_part(e);
    if (shown.contains(e) && sheet[e].vector != nullptr && !is_there) vouched_for[k] = false;
    confirmed_[k] = vouched_for[k] || is_there;
    // A term that is zero says nothing of its factors.
    if (sheet[e].is_round() || !(vouched_for[k] || (is_there && is_telling(e) && vouches(e))))
      continue;
    for (const int operand : sheet[e].operands)
      vouched_for[static_cast<std::size_t>(operand)] = true;
  }
}

std::vector<Slot> Comparison::holders_of(Slot slot) const {
  const Event& event = sheet[slot.event];
  const double factor = factor_of(slot.event);
  const double value = factor * event.values()[static_cast<std::size_t>(std::max(slot.entry, 0))];
  return own_values_.all(value, factor * tolerance_of(event));
}

int Comparison::keeper_of(Slot slot) const {
  const std::vector<Slot> holders = holders_of(slot);
  int keeper = -1;
  for (const Slot held : holders) {
    const Event& candidate = own[held.event];
    // A helper's sum, or a vector's entry in a variable, is kept where it goes next.
    const bool is_passing_through =
        keeper >= 0 && own[keeper].index.empty() && own[keeper].vector == nullptr &&
        (own[keeper].site->function != candidate.site->function
             ? own[keeper].call >= 0 &&
                   own[own[keeper].call].site->function == candidate.site->function
             : !candidate.index.empty());
    if (candidate.site->keeps_value() && (keeper < 0 || is_passing_through)) keeper = held.event;
  }
  if (keeper >= 0 || holders.empty() || own[holders[0].event].vector == nullptr) return keeper;
  // The index has each vector once, and perhaps as the formula that was then assigned.
  for (int e = holders[0].event; e < own.size(); ++e) {
    if (own[e].site->keeps_value() && own[e].vector == own[holders[0].event].vector) return e;
  }
  return -1;
}

int Comparison::time_of_ingredients(int quantity) const {
  int time = -1;
  for (const Ingredient& one : derivation(sheet, quantity).ingredients) {
    if (one.source && is_quantity(one.source.event)) time = std::max(time, keeper_of(one.source));
  }
  return time;
}

// ---- What the code's values are

Slot Comparison::source_of(const Trace& trace, int e) const {
  std::optional<Slot>& known =
      (&trace == &sheet ? sheet_sources_ : own_sources_)[static_cast<std::size_t>(e)];
  if (!known) known = find_source(trace, e);
  return *known;
}

Slot Comparison::find_source(const Trace& trace, int e) const {
  const Event& event = trace[e];
  if (const Slot source = sources_.earliest(event); source || &trace == &sheet) return source;
  for (const auto& [site, factor] : factors_) {
    if (factor == 1 || !event.has_value() || event.is_round()) continue;
    const Vector scaled = event.vector != nullptr ? Vector(*event.vector / factor) : Vector();
    const Slot source = sources_.earliest(
        {site, event.kind, event.number / factor, event.vector != nullptr ? &scaled : nullptr});
    if (source && sheet[source.event].site == site) return source;
  }
  return {};
}

bool Comparison::is_known(int e, bool either_sign) const {
  const Event& event = own[e];
  if (sheet_values_.earliest(event) || source_of(own, e)) return true;
  return either_sign && event.kind == probes::Noted::real && !event.is_round() &&
         sheet_values_.earliest(-event.number, tolerance_of(event));
}

void Comparison::find_sound_events() {
  soundness_.assign(static_cast<std::size_t>(own.size()), Soundness::none);
  for (int e = own.size(); e-- > 0;) {
    const Event& event = own[e];
    Soundness& soundness = soundness_[static_cast<std::size_t>(e)];
    if (soundness != Soundness::proven && event.site->keeps_value()) {
      if (const Slot source = source_of(own, e); source && is_quantity(source.event)) {
        soundness = vouches(source.event) ? Soundness::proven : Soundness::likely;
        if (own_values_.earliest(event).event >= e - 2)
          roles_[event.site].insert(sheet[source.event].site);
      }
    }
    if (soundness == Soundness::none) continue;
    sound_sites_.insert(event.site);
    // A sum that merely repeats an earlier value says nothing of its other terms.
    const bool is_repeat = event.operands.size() > 1 && !event.only_hands_on &&
                           own_values_.earliest(event).event < e - 1 && own_values_.earliest(event);
    if (event.is_round() || is_repeat) continue;
    for (const int operand : event.operands) {
      Soundness& its = soundness_[static_cast<std::size_t>(operand)];
      its = std::max(its, soundness);
    }
  }
}

std::set<const Site*> Comparison::roles_of(const Site* site) const {
  const auto roles = roles_.find(site);
  return roles == roles_.end() ? std::set<const Site*>() : roles->second;
}

const Derivation& Comparison::derivation(const Trace& trace, int event) const {
  const auto [known, is_new] = derivations_.try_emplace({&trace, event});
  if (is_new) known->second = derive(trace, event);
  return known->second;
}

Derivation Comparison::derive(const Trace& trace, int event) const {
  constexpr std::size_t most_steps = 1000;
  constexpr std::size_t looks_for_a_step = 20;
  Derivation found{.steps = {event}};
  std::set<int> seen{event};
  for (std::size_t next = 0; next < std::min(found.steps.size(), most_steps); ++next) {
    for (const int operand : telling_operands(trace, found.steps[next])) {
      const Event& used = trace[operand];
      if (used.kind == probes::Noted::nothing || !seen.insert(operand).second) continue;
      const Slot source = source_of(trace, operand);
      const bool is_itself = &trace == &sheet && source.event >= event;
      const bool is_foreign =
          used.only_hands_on && used.operands.empty() && !used.is_round() && used.has_value();
      if ((source && !is_itself && !is_product_with_one(trace, used)) || is_foreign) {
        found.ingredients.push_back({source, operand});
      } else {
        found.steps.push_back(operand);
      }
    }
  }
  trace.spend(looks_for_a_step * found.steps.size());
  std::sort(found.steps.begin(), found.steps.end());
  std::sort(found.ingredients.begin(), found.ingredients.end(),
            [](const Ingredient& a, const Ingredient& b) { return a.read < b.read; });
  return found;
}

}  // namespace krylab::findings
