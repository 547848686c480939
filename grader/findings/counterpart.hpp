#pragma once

// Which of the code's values is meant to be a quantity that it lacks.

#include "grader/findings/comparison.hpp"

namespace krylab::findings {

/// How the code has made the other values of the quantity's step.
struct Habit {
  const Site* site = nullptr;  ///< The statement that keeps the nearest of them.
  int latest = -1;             ///< The event at which it kept the last one before.
  bool shares_index = false;   ///< It stores them at the index that the sheet does.
  bool has_skipped = false;    ///< The code went without earlier ones, and was right all the same.
  bool is_in_a_row = false;    ///< That last one comes directly before it on the sheet.
};

Habit habit_for(const Comparison& comparison, Slot quantity);

/// The index of a quantity that is an entry, or that of the entry in question if it is a vector.
std::vector<long> index_of(const Comparison& comparison, Slot quantity);

struct Counterpart {
  int event = -1;  ///< None, if none fits well.
  bool is_sure = false;
  const Site* passed_over = nullptr;  ///< If there is none because a loop skips that pass.
};

Counterpart counterpart_of(const Comparison& comparison, Slot quantity, const Habit& habit);

}  // namespace krylab::findings
