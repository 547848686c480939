#pragma once

// Two traces of one request, side by side: the solution's, which is called the sheet here, and the
// student's. A quantity is a value of the sheet that a numbered step produces. Up to the first
// mistake the student's code has the same quantities, under whatever names and in whatever order.

#include <optional>
#include <set>

#include "grader/findings/value_index.hpp"

namespace krylab::findings {

/// A quantity or a given number, as an input to something later.
struct Ingredient {
  Slot source;  ///< In the sheet. None for a number that the sheet never reads.
  int read;     ///< The event that uses it, in the trace at hand.
};

/// How a value came about.
struct Derivation {
  std::vector<Ingredient> ingredients;
  std::vector<int> steps;  ///< The events between them and the value, in order, the value included.
};

/// It refers to the traces.
class Comparison {
 public:
  Comparison(const Trace& sheet_trace, const Trace& own_trace);

  const Trace& sheet;
  const Trace& own;

  const std::vector<int>& quantities() const { return quantities_; }
  bool is_quantity(int event) const;
  /// Neither round, nor just a copy of something earlier.
  bool is_telling(int quantity) const;
  /// The quantity that a read of the sheet gets, or -1.
  int quantity_read_by(int read) const;
  /// What the quantity's value is multiplied by in this code, where the sheet allows a factor.
  double factor_of(int quantity) const;
  /// The first entry of a quantity that occurs nowhere in the code, if any.
  Slot absent_part(int quantity) const;
  /// Whether the code has it, or something that is made from it.
  bool is_confirmed(int quantity) const { return confirmed_[static_cast<std::size_t>(quantity)]; }
  /// Every place in the code that has this value of the sheet, earliest first.
  std::vector<Slot> holders_of(Slot slot) const;
  /// The earliest event of the code that keeps this value of the sheet, or -1.
  int keeper_of(Slot slot) const;
  /// The event by which the code has all that a quantity is made from, as far as it ever does.
  int time_of_ingredients(int quantity) const;
  /// The quantity or given number that has an event's value.
  Slot source_of(const Trace& trace, int event) const;

  /// Whether the sheet has this value of the code anywhere, or with `either_sign` its negative.
  bool is_known(int event, bool either_sign = false) const;
  /// Whether an event of the code is a quantity or goes into one.
  bool is_sound(int event) const { return soundness_of(event) != Soundness::none; }
  /// The same, and that quantity cannot be right by chance.
  bool is_proven(int event) const { return soundness_of(event) == Soundness::proven; }
  bool has_been_sound(const Site* site) const { return sound_sites_.contains(site); }
  /// The sites of the sheet whose quantities a site of the code has made.
  std::set<const Site*> roles_of(const Site* site) const;

  const Derivation& derivation(const Trace& trace, int event) const;

 private:
  enum class Soundness { none, likely, proven };

  Soundness soundness_of(int event) const { return soundness_[static_cast<std::size_t>(event)]; }
  bool is_source(int event) const;
  Slot find_source(const Trace& trace, int event) const;
  Derivation derive(const Trace& trace, int event) const;
  bool vouches(int quantity) const;
  bool has_round_value(const Event& quantity) const;
  double likeliest_factor(const std::vector<double>& values, double inherited) const;
  void find_factors();
  void confirm_quantities();
  void find_sound_events();

  std::vector<int> quantities_;
  ValueIndex sources_;
  ValueIndex sheet_values_;
  ValueIndex own_values_;
  // What has been worked out so far.
  mutable std::map<std::pair<const Trace*, int>, Derivation> derivations_;
  mutable std::vector<std::optional<Slot>> sheet_sources_;
  mutable std::vector<std::optional<Slot>> own_sources_;
  std::map<const Site*, double> factors_;
  std::vector<bool> confirmed_;
  std::vector<Soundness> soundness_;
  std::set<const Site*> sound_sites_;
  std::map<const Site*, std::set<const Site*>> roles_;
};

}  // namespace krylab::findings
