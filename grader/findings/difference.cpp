#include "grader/findings/difference.hpp"

#include <algorithm>

namespace krylab::findings {
namespace {

/// A step on whole vectors does not care which of their entries a loop is at.
std::vector<Ingredient> distinct(const Trace& trace, std::vector<Ingredient> ingredients,
                                 bool by_vector) {
  std::set<std::pair<Slot, const Site*>> seen;
  std::vector<Ingredient> kept;
  for (Ingredient& one : ingredients) {
    if (by_vector) one.source.entry = Slot::whole;
    const Site* foreign = one.source ? nullptr : trace[one.read].site;
    if (seen.emplace(one.source, foreign).second) kept.push_back(one);
  }
  return kept;
}

bool is_among(const Ingredient& one, const std::vector<Ingredient>& all) {
  return std::any_of(all.begin(), all.end(),
                     [&one](const Ingredient& other) { return overlap(one.source, other.source); });
}

}  // namespace

bool overlap(Slot a, Slot b) {
  return a && a.event == b.event &&
         (a.entry == b.entry || a.entry == Slot::whole || b.entry == Slot::whole);
}

Difference::Difference(const Comparison& comparison, int quantity, int value)
    : of_sheet(comparison.derivation(comparison.sheet, quantity)),
      of_code(comparison.derivation(comparison.own, value)) {
  const auto is_vector = [&](const Ingredient& one) {
    return comparison.sheet[one.read].vector != nullptr;
  };
  const bool by_vector =
      std::any_of(of_sheet.ingredients.begin(), of_sheet.ingredients.end(), is_vector);
  for (const Ingredient& one : distinct(comparison.sheet, of_sheet.ingredients, by_vector)) {
    if (!is_among(one, of_code.ingredients)) lacking.push_back(one);
  }
  for (const Ingredient& one : distinct(comparison.own, of_code.ingredients, by_vector)) {
    (is_among(one, of_sheet.ingredients) ? shared : surplus).push_back(one);
  }
}

double Difference::likeness() const {
  const auto all = static_cast<double>(shared.size() + lacking.size() + surplus.size());
  return shared.empty() ? 0 : static_cast<double>(shared.size()) / all;
}

}  // namespace krylab::findings
