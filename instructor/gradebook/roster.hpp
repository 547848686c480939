#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "instructor/gradebook/csv_table.hpp"
#include "instructor/model/submission.hpp"

namespace krylab {

/// Who is in the class: Moodle's grading worksheet, Canvas's gradebook, or any table with a column
/// `student`.
struct Roster {
  enum class Kind { plain, moodle, canvas };

  struct Member {
    std::size_t row;  ///< In `table.rows`.
    std::string id;
    std::string name;
    std::string email;
    std::string group;
    std::string submitted;  ///< As Moodle wrote it.
    std::string student;    ///< Whose work counts for this member. Set by `match`.
  };

  Kind kind = Kind::plain;
  CsvTable table;
  std::vector<Member> members;
  std::size_t grade_column = 0;  ///< Moodle's.
  std::size_t maximum_column = 0;

  /// Gives each member their own or their team's submission or, if they have none, their own id.
  /// Throws std::invalid_argument if nobody matches, as with another assignment's worksheet.
  void match(const std::vector<Submission>& submissions);
};

Roster read_roster(const fs::path& file);

/// The same for an id before and after a spreadsheet has made 007 into 7 or 7.0.
std::string comparable_id(const std::string& id);

}  // namespace krylab
