#pragma once

// What the numbers themselves say about a wrong value.

#include "grader/findings/departure.hpp"
#include "grader/findings/difference.hpp"

namespace krylab::findings {

/// The sheet's number at a departure, and the code's.
struct Numbers {
  double expected;
  double actual;
};

Numbers numbers_at(const Comparison& comparison, const Departure& departure);

bool has_opposite_sign(Numbers numbers);

/// A sentence such as "That is its reciprocal.", or "" if the two have no simple relation.
std::string relation_between(const Comparison& comparison, const Departure& departure,
                             const Difference& difference);

struct Repair {
  int event;
  bool drops_operand;
};

/// The event at whose site another operator gives the sheet's number. With `may_drop`, so may
/// leaving out an operand.
std::optional<Repair> wrong_operation(const Comparison& comparison, const Departure& departure,
                                      const Difference& difference, bool may_drop);

/// Where the code's formula has the shape of the sheet's, with one operand wrong: the event of that
/// operand, or of the one that is wrong inside it. Otherwise -1.
int wrong_part(const Comparison& comparison, int quantity, int counterpart);

/// The first of these events, or -1, at which a float or an integer cuts a number short.
int first_loss_of_digits(const Trace& trace, const std::vector<int>& events);

}  // namespace krylab::findings
