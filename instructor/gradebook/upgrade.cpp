#include "instructor/gradebook/upgrade.hpp"

#include "common/files.hpp"
#include "grader/course/points.hpp"
#include "grader/system/digest.hpp"
#include "instructor/gradebook/doubts.hpp"
#include "instructor/gradebook/earlier_versions.hpp"
#include "instructor/gradebook/lms_marks.hpp"
#include "instructor/gradebook/people.hpp"
#include "instructor/gradebook/settings.hpp"

namespace krylab {
namespace {

std::vector<GradedExercise> of_release_1(const ProjectPaths& paths, const fs::path& out) {
  std::vector<GradedExercise> graded;
  for (const Exercise& exercise :
       settings_of(out) ? std::vector<Exercise>() : all_exercises(paths)) {
    const fs::path file = out / exercise.id / marks_file;
    try {
      if (fs::exists(file)) graded.push_back({exercise, read_marks(file)});
    } catch (const DamagedRecord&) {
      continue;  // grading that exercise makes it again
    }
  }
  std::erase_if(graded, [](const GradedExercise& one) { return one.marks.version > 1; });
  return graded;
}

bool fits(const GradeRow& row, const Exercise& exercise, const GradingPolicy& policy) {
  const double penalty = penalty_for(row.days_late, policy.late);
  return row.max_score == as_written(exercise).points() + policy.written_points &&
         (row.penalty_percent == 0 || (policy.deadline && row.penalty_percent == penalty));
}

/// What adjustments.csv had, as far as the row shows it, and with the sheet's spelling if that
/// agrees.
Decisions decisions_behind(const GradeRow& row, const Adjustment& now) {
  Decisions decisions = now.typed;
  const auto was = [&](const char* column, bool is_same, const std::string& then) {
    if (is_same) return;
    decisions[column] = then;
    if (then.empty()) decisions.erase(column);
  };
  const bool is_set = row.overridden || row.excused;
  was("override",
      now.excused == row.excused && now.score == (row.overridden ? row.score : std::nullopt),
      is_set ? mark_text(row) : "");
  was("written", now.written == row.written, row.written ? text(*row.written) : "");
  was("comment", now.comment == row.comment, row.comment);
  return decisions;
}

}  // namespace

void require_same_course(const ProjectPaths& paths, const fs::path& out, const Course& course) {
  for (const auto& [exercise, marks] : of_release_1(paths, out)) {
    for (const GradeRow& row : marks.rows) {
      if (fits(row, exercise, course.policies.at(exercise.id))) continue;
      throw std::invalid_argument(
          text("the marks of ", exercise.id, " in ", out.string(),
               " were given under other terms than those of ", course.file.string(),
               ". Name the course file with --course, once. The gradebook then keeps it."));
    }
  }
}

void upgrade_marks(const ProjectPaths& paths, const fs::path& out, const Course& course) {
  for (auto& [exercise, marks] : of_release_1(paths, out)) {
    const ExerciseResults results(out, exercise);
    const std::string roster = bytes_if_present(results.folder() / kept_roster_file);
    marks.roster = roster.empty() ? "" : digest({roster});
    std::optional<Adjustments> sheet;
    try {
      sheet.emplace(results.folder() / adjustments_file, course.policies.at(exercise.id),
                    course.dates);
    } catch (const std::invalid_argument&) {
      sheet.reset();  // grading that exercise says what is wrong
    }
    for (GradeRow& row : marks.rows) {
      const bool has_own_time = row.submission.platform == Platform::blackboard;
      row.memory =
          memory_now(results, row, decisions_behind(row, sheet ? sheet->of(row.key) : Adjustment()),
                     has_own_time ? "" : marks.roster);
      if (!uploaded_form(row).empty()) row.memory.uploaded = {uploaded_form(row)};
    }
    replace_keeping(results.folder() / marks_file, json_text(marks));
  }
}

}  // namespace krylab
