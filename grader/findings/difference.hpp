#pragma once

#include "grader/findings/comparison.hpp"

namespace krylab::findings {

/// What a quantity and a value of the code are made from.
struct Difference {
  Difference(const Comparison& comparison, int quantity, int value);

  const Derivation& of_sheet;
  const Derivation& of_code;
  std::vector<Ingredient> shared;   ///< As the code reads them.
  std::vector<Ingredient> lacking;  ///< As the sheet reads them.
  std::vector<Ingredient> surplus;

  /// From 0, for no ingredient in common, to 1.
  double likeness() const;
};

/// Whether two slots are the same, or one is an entry of the other.
bool overlap(Slot a, Slot b);

}  // namespace krylab::findings
