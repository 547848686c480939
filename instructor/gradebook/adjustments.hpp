#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/text.hpp"
#include "instructor/gradebook/csv_table.hpp"
#include "instructor/model/course.hpp"
#include "instructor/model/submission.hpp"

namespace krylab {

/// The cells of adjustments.csv that are not empty, by their columns.
using Decisions = std::map<std::string, std::string>;

/// "" for an empty cell.
std::string typed_in(const Decisions& decisions, const std::string& column);

/// What the instructor has decided about one student.
struct Adjustment {
  std::optional<double> written;
  std::optional<double> score;  ///< Overrides everything else.
  bool excused = false;
  double extra_days = 0;
  std::optional<Timestamp> deadline;
  std::optional<Timestamp> submitted;
  std::string comment;
  Decisions typed;
};

/// An exercise's adjustments.csv. krylab writes it once, and from then on only reads it.
class Adjustments {
 public:
  /// An absent file adjusts nothing. Throws std::invalid_argument, naming the line.
  Adjustments(const fs::path& file, const GradingPolicy& policy, DateOrder dates);

  /// Files each row under the key of the one whom `find` says that it is about. Throws
  /// std::invalid_argument unless a row that says anything fits just one, so that a slip of the pen
  /// loses no extension.
  void assign(const std::function<Strings(const Who&)>& find);

  /// A cell of the student's row replaces that of the team's.
  Adjustment of(const std::string& student, const std::string& team = "") const;

  /// The file that the instructor has chosen in a work, or "". Use it before `assign`.
  std::string file_for(const Submission& work) const;

  /// About the columns that were not understood.
  const std::vector<std::string>& notices() const { return notices_; }

  /// A sheet with a row for each of them, to fill in.
  static std::string blank_sheet(const std::vector<Who>& rows);

 private:
  struct Line {
    CsvTable::Row row;
    Who who;
    Decisions typed;
  };

  void add(const std::string& key, const Line& line);

  GradingPolicy policy_;
  DateOrder dates_;
  CsvTable table_;
  std::vector<std::string> notices_;
  std::map<std::string, Line> lines_;         ///< By comparable_id.
  std::map<std::string, std::string> files_;  ///< By letters_of the row's student.
};

}  // namespace krylab
