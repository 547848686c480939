#pragma once

#include <memory>
#include <span>

#include "exercises/support/probe_log.hpp"
#include "grader/findings/sites.hpp"

namespace krylab::findings {

/// One pass through a site.
struct Event {
  const Site* site;
  probes::Noted kind = probes::Noted::nothing;
  double number = 0;
  const Vector* vector = nullptr;
  /// The earlier events that its value was made from. For a read, those that stored the value.
  std::vector<int> operands;
  std::vector<long> index;  ///< The i and j of x[i] or F.at(i, j).
  int call = -1;      ///< The event at which its function was entered, if it is called in the file.
  int iteration = 0;  ///< From 1; 0 before the first.
  double time = 0;    ///< In visits.
  bool only_hands_on = false;   ///< It computes nothing: it is a read, or a value from a helper.
  bool is_partial_sum = false;  ///< The next pass through its site adds to it.

  /// A real number or a vector: what a step of the sheet can be about.
  bool has_value() const { return kind == probes::Noted::real || vector != nullptr; }
  std::span<const double> values() const;
  /// It is a round number, or a vector of one and the same. Those meet by chance.
  bool is_round() const;
  /// By / or by the monitor. Its second operand is the denominator.
  bool is_division() const;
};

bool is_round(double value);

/// The checks on values stay well below this.
inline constexpr std::size_t most_events = 150'000;

struct Visits {
  double count = 0;
  double first = 0;  ///< Times.
  double last = 0;
  double cost = 0;
};

struct TooMuchWork : std::exception {};

/// What a file with probes did during one request.
class Trace {
 public:
  /// `log` is from probes::finish_log, and may be forged. Throws MalformedMessage.
  Trace(std::shared_ptr<const Sites> sites, const Message& log);
  Trace(Trace&&) = default;

  const Event& operator[](int event) const {
    spend(1);
    return events_[static_cast<std::size_t>(event)];
  }
  int size() const { return static_cast<int>(events_.size()); }

  /// Complete even where the events were too many, and stop early.
  const std::map<const Site*, Visits>& visits() const { return visits_; }
  const Sites& sites() const { return *sites_; }
  bool has_all_events() const { return has_all_events_; }
  bool runs_line(int line) const;

  /// Throws TooMuchWork after a fixed number of looks at events. That bounds every search, for any
  /// file, and alike on every machine.
  void spend(std::size_t looks) const;

 private:
  std::shared_ptr<const Sites> sites_;
  std::vector<Vector> vectors_;
  std::vector<Event> events_;
  std::map<const Site*, Visits> visits_;
  bool has_all_events_ = true;
  mutable std::size_t looks_ = 0;
};

/// Whether an event is in another function of the file, and not in a nested call of the first.
bool is_in_helper(const Trace& trace, const Event& event);

/// The line of the innermost loop that an event is in, or that calls its function.
int loop_around(const Trace& trace, int event);

}  // namespace krylab::findings
