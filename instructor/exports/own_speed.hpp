#pragma once

#include "instructor/speed/class_speed.hpp"

namespace krylab {

/// For a feedback page: one student's curve within the class, and what it shows. It names nobody,
/// and loads nothing. The picture is written here, since gnuplot would take a run for each student.
class OwnSpeed {
 public:
  /// It refers to `speed`.
  explicit OwnSpeed(const ClassSpeed& speed);

  /// "" if that work has not been timed.
  std::string html_for(const std::string& student) const;

 private:
  std::string picture(const ClassSpeed::Entry& own) const;

  const ClassSpeed& speed_;
  std::vector<double> low_;  // the class's quartiles and median, in seconds
  std::vector<double> median_;
  std::vector<double> high_;
};

}  // namespace krylab
