#pragma once

#include "grader/findings/clue.hpp"
#include "grader/findings/departure.hpp"
#include "grader/findings/difference.hpp"
#include "grader/findings/tested.hpp"

namespace krylab::findings {

/// A departure that has a counterpart, with what the searches for its cause have in common. It
/// refers to the comparison and to `tested`.
class WrongValue {
 public:
  WrongValue(const Comparison& comparison, const Departure& departure, const Tested& tested)
      : comparison_(comparison),
        sheet_(comparison.sheet),
        own_(comparison.own),
        departure_(departure),
        tested_(tested),
        quantity_(departure.quantity.event),
        counterpart_(departure.counterpart),
        difference_(comparison, quantity_, counterpart_) {}

  /// "β should be 0.09, but your `b` is 1.", and then the reason.
  Clue at_line(int line, const std::string& reason) const;

 protected:
  /// The same, at the line that is to blame for an event.
  Clue at(int event, const std::string& reason) const;
  /// The fault lies with the step that should have provided the ingredient.
  Clue for_step_of(const Ingredient& needed, Clue clue) const;

  std::string needed_name(const Ingredient& one) const;
  /// What the code reads, in the sheet's words if possible.
  std::string held_name(const Ingredient& one) const;
  /// The same, after the code's own name for it if that is another.
  std::string used_name(const Ingredient& one) const;
  /// With `only_unused`, not those that the value depends on in a roundabout way.
  std::string lacking_names(bool only_unused = false) const;

  bool is_never_made(const Ingredient& needed) const;
  bool is_copy(int e) const;
  bool is_or_holds(int e, Slot source) const;
  /// The event that stored what a read gets, or -1.
  int origin_of(int read) const;
  /// For a read inside a helper that has been called wrongly, the argument that it comes from.
  int as_passed(int read) const;

  const Comparison& comparison_;
  const Trace& sheet_;
  const Trace& own_;
  Departure departure_;
  const Tested& tested_;
  int quantity_;
  int counterpart_;
  Difference difference_;

 private:
  bool is_evidently_meant() const;
  bool is_used_after_all(const Ingredient& needed) const;
  int provider_of(const Ingredient& needed) const;
  int first_unmade(int quantity) const;
  std::vector<int> arguments_for(int e) const;
  bool is_called_wrongly(int e) const;
  int line_of(int e) const;
};

}  // namespace krylab::findings
