#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grader/course/exercise.hpp"
#include "instructor/gradebook/csv_table.hpp"
#include "instructor/model/submission.hpp"

namespace krylab {

/// Someone on a roster or in a file of teams.
struct Member {
  Who who;
  std::string team;
  std::string submitted;  ///< The time, as the roster spells it.
  std::string mark;       ///< The one that the LMS has.
  std::size_t row = 0;    ///< In the table's rows.
};

/// Who is in the class: Moodle's grading worksheet, Canvas's gradebook, or any table with a column
/// `student`.
struct Roster {
  enum class Kind { plain, moodle, canvas };

  Kind kind = Kind::plain;
  CsvTable table;
  std::vector<Member> members;
  std::string digest;
  std::string participant;  ///< Moodle's word for one, which stands for a name under blind marking.
  bool is_blind = false;    ///< Moodle has left out the names.

  // An LMS's.
  std::optional<std::size_t> grade_column;
  std::optional<std::size_t> comment_column;
  std::optional<std::size_t> lock_column;  ///< Moodle's "Grade can be changed".
  std::optional<std::size_t> maximum_row;  ///< Canvas's "Points Possible".
  std::string maximum;
};

/// The headings of a column of ids, and of one of teams.
inline constexpr const char* id_headings =
    "student|identifier|id|identifiant|identificador|identificativo|identificatie|username|login";
inline constexpr const char* team_headings = "team|group|group_name|group name";

/// `works` show which column of a worksheet has the teams. Throws std::invalid_argument.
Roster read_roster(const fs::path& file, const std::vector<Submission>& works = {});

/// Takes the marks in Canvas's gradebook from the column whose title holds `title` or, if that is
/// empty, the exercise's id or title. Throws std::invalid_argument if several do, or if `title`
/// fits none.
void choose_assignment(Roster& gradebook, const Exercise& exercise, const std::string& title);

}  // namespace krylab
