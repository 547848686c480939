#pragma once

// A gradebook whose judge compiles nothing: a source that starts with a number earns that many
// points.

#include "instructor/grading/grade.hpp"
#include "tests/support/classroom.hpp"

namespace krylab::testing {

const Judge& judge_by_first_number();

/// The header of a Moodle worksheet, perhaps with the column "Group".
std::string worksheet_header(bool with_groups = false);

/// The header of Canvas's gradebook and its row of points, with 02-cg out of 10.
inline const std::string canvas_header =
    "Student,ID,SIS User ID,SIS Login ID,Section,02-cg (7001),Current Score\n"
    "    Points Possible,,,,,10.00,(read only)\n";

class QuickGradebook {
 public:
  /// What the last run printed.
  std::string changes;
  std::string notices;

  fs::path operator/(const std::string& name) const { return scratch_ / name; }
  /// Writes a file beside the gradebook, or in it if the name starts with out/.
  fs::path file(const std::string& name, const std::string& content) const;

  /// Gives 02-cg a sheet of the test's own. Without model answers, each question has 2 marks.
  void ask_four_questions() const;

  /// Grades 02-cg unless the request names another exercise. `download` becomes a new zip.
  void grade(const Files& download, const std::string& roster = "", GradeRequest request = {});
  /// The same, with the input that the request has, if any.
  void run(GradeRequest request = {});

  /// "101=20 102=EX 103=": each student's score in grades.csv.
  std::string scores(const std::string& exercise = "02-cg") const;
  std::string output(const std::string& name) const {
    return read_text(scratch_ / ("out/" + name));
  }

 private:
  ScratchFolder scratch_;
  int downloads_ = 0;
};

}  // namespace krylab::testing
