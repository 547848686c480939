#include "grader/findings/value_index.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace krylab::findings {

double tolerance_of(const Event& event) {
  constexpr double agreement = 1e-10;  // as in the checks
  return agreement * (event.vector != nullptr ? max_norm(*event.vector) : std::abs(event.number));
}

bool agree(const Event& a, const Event& b) {
  if (!a.has_value() || !b.has_value() || a.values().size() != b.values().size()) return false;
  const double tolerance = tolerance_of(a);
  return std::equal(a.values().begin(), a.values().end(), b.values().begin(),
                    [tolerance](double x, double y) { return std::abs(x - y) <= tolerance; });
}

ValueIndex::ValueIndex(const Trace& trace, const std::function<bool(int event)>& is_included)
    : trace_(trace) {
  std::set<const Vector*> known;
  for (int e = 0; e < trace.size(); ++e) {
    const Event& event = trace[e];
    if (!event.has_value() || !is_included(e)) continue;
    if (event.vector != nullptr && !known.insert(event.vector).second) continue;
    int entry = event.vector != nullptr ? 0 : Slot::whole;
    for (const double value : event.values()) {
      if (std::isfinite(value)) sorted_.push_back({value, {e, entry}});
      ++entry;
    }
  }
  std::stable_sort(sorted_.begin(), sorted_.end(),
                   [](const Held& a, const Held& b) { return a.value < b.value; });
}

std::span<const ValueIndex::Held> ValueIndex::near(double value, double tolerance) const {
  const auto is_below = [&](const Held& held) { return held.value < value - tolerance; };
  const auto is_near = [&](const Held& held) { return held.value <= value + tolerance; };
  const auto first = std::partition_point(sorted_.begin(), sorted_.end(), is_below);
  return {first, std::partition_point(first, sorted_.end(), is_near)};
}

std::vector<Slot> ValueIndex::all(double value, double tolerance) const {
  std::vector<Slot> slots;
  for (const Held& held : near(value, tolerance)) slots.push_back(held.slot);
  trace_.spend(slots.size());
  std::sort(slots.begin(), slots.end());
  return slots;
}

Slot ValueIndex::earliest(double value, double tolerance) const {
  Slot first;
  // Among equal values the first is the earliest, and there can be thousands.
  for (std::span<const Held> rest = near(value, tolerance); !rest.empty();) {
    const Held& held = rest.front();
    if (!first || held.slot < first) first = held.slot;
    const auto is_equal = [&held](const Held& other) { return other.value == held.value; };
    rest = {std::partition_point(rest.begin(), rest.end(), is_equal), rest.end()};
    trace_.spend(1);
  }
  return first;
}

Slot ValueIndex::earliest(const Event& event) const {
  if (!event.has_value() || event.is_round() || !std::isfinite(tolerance_of(event))) return {};
  if (event.vector == nullptr) return earliest(event.number, tolerance_of(event));
  const auto by_size = [](double a, double b) { return std::abs(a) < std::abs(b); };
  const double largest = *std::max_element(event.vector->begin(), event.vector->end(), by_size);
  for (const Slot slot : all(largest, tolerance_of(event))) {
    if (agree(trace_[slot.event], event)) return {slot.event};
  }
  return {};
}

}  // namespace krylab::findings
