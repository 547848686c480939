#pragma once

// What the stored timings say about today's class.

#include <optional>

#include "common/figure.hpp"
#include "instructor/gradebook/class_marks.hpp"
#include "instructor/speed/timings.hpp"
#include "instructor/speed/wrong_groups.hpp"

namespace krylab {

struct ClassSpeed {
  /// A right submission that has been timed.
  struct Entry {
    const GradeRow* work = nullptr;
    Curve curve;
    std::vector<double> seconds;  ///< See ClassTimings::seconds_of.
    double speedup = 0;  ///< Over the solution, as it is marked or else on the largest problem.
  };

  /// It refers to the works.
  ClassSpeed(const ExerciseResults& results, const std::vector<const GradeRow*>& works);

  bool is_measured() const { return !timings.unknowns.empty(); }
  const Entry* find(const std::string& student) const;

  /// Values that belong to the first few sizes, against the unknowns.
  Series against_size(const std::vector<double>& values) const;

  /// The exponent of n with which such values grow.
  std::optional<double> slope_of(const std::vector<double>& values) const;

  /// The time that `share` of the class stay below, at each size that as many have reached.
  std::vector<double> seconds_below(double share) const;
  std::vector<double> bytes_below(double share) const;

  /// Clearly so, and not by what noise could do.
  bool grows_faster(const Entry& entry) const;

  /// In each step, and beyond the solution's. 0 unless that is about one or more.
  long extra_allocations(const Entry& entry) const;

  ClassTimings timings;
  std::string solution_label;  ///< "solution", or "plain solution" if there is a faster one.
  bool is_for_marks;
  std::vector<Entry> entries;  ///< The fastest first.
  std::size_t untimed = 0;     ///< Right submissions that came after the timing.
  WrongGroups wrong;
};

}  // namespace krylab
