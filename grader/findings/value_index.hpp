#pragma once

#include <functional>

#include "grader/findings/trace.hpp"

namespace krylab::findings {

/// The whole value of an event, or one entry of its vector.
struct Slot {
  static constexpr int whole = -1;

  int event = -1;
  int entry = whole;

  explicit operator bool() const { return event >= 0; }
  auto operator<=>(const Slot&) const = default;
};

/// How far right code may differ from an event's value, by rounding.
double tolerance_of(const Event& event);

/// Whether two events have the same value, to rounding.
bool agree(const Event& a, const Event& b);

/// Finds the events of a trace by their values. It refers to the trace.
class ValueIndex {
 public:
  ValueIndex(const Trace& trace, const std::function<bool(int event)>& is_included);

  /// Every place that has this number, earliest first.
  std::vector<Slot> all(double value, double tolerance) const;
  Slot earliest(double value, double tolerance) const;
  /// For a vector, only a whole vector matches.
  Slot earliest(const Event& event) const;

 private:
  struct Held {
    double value;
    Slot slot;
  };

  std::span<const Held> near(double value, double tolerance) const;

  const Trace& trace_;
  std::vector<Held> sorted_;
};

}  // namespace krylab::findings
