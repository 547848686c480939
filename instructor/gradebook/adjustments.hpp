#pragma once

#include <optional>
#include <string>
#include <vector>

#include "instructor/gradebook/csv_table.hpp"
#include "instructor/model/course.hpp"
#include "instructor/model/submission.hpp"

namespace krylab {

/// What the instructor has decided about one student.
struct Adjustment {
  std::optional<double> written;
  std::optional<double> score;  ///< Overrides everything else.
  bool excused = false;
  double extra_days = 0;
  std::optional<Timestamp> deadline;
  std::optional<Timestamp> submitted;
  std::string file;
  std::string comment;
};

/// An exercise's adjustments.csv. krylab writes it once, and from then on only reads it.
class Adjustments {
 public:
  /// An absent file adjusts nothing. Throws std::invalid_argument, naming the line.
  Adjustments(const fs::path& file, const GradingPolicy& policy, DateOrder dates);

  Adjustment of(const std::string& student) const;

  /// About the columns that were not understood.
  const std::vector<std::string>& notices() const { return notices_; }

  /// Throws std::invalid_argument unless each row that says anything fits just one student, so
  /// that a slip of the pen loses no extension.
  void require_known(const std::vector<std::string>& students) const;

  /// A sheet with a row for each student, to fill in.
  static std::string blank_sheet(const std::vector<Submission>& submissions);

 private:
  struct Line {
    CsvTable::Row row;
    std::string student;
    Adjustment adjustment;
  };

  CsvTable table_;
  std::vector<std::string> notices_;
  std::map<std::string, Line> lines_;  ///< By comparable_id.
};

}  // namespace krylab
