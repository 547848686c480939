#include "instructor/exports/grade_sheets.hpp"

#include <algorithm>
#include <utility>

#include "common/files.hpp"
#include "common/output/numbers.hpp"
#include "common/text.hpp"
#include "instructor/gradebook/class_marks.hpp"
#include "instructor/gradebook/settings.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

std::string cell(std::optional<double> points) {
  return points ? points_text(*points) : "";
}

double weight_of(const GradedExercise& one, const Course& course) {
  return course.policies.at(one.exercise.id).weight.value_or(one.marks.rows.at(0).max_score);
}

/// The rows that are no known person's.
Strings unattributed(const GradedExercise& one) {
  Strings labels;
  for (const GradeRow& row : one.marks.rows) {
    if (row.kind != RowKind::person) labels.push_back(label_of(row.who));
  }
  return labels;
}

/// Someone whose name and address have both changed looks like one who left and one who came.
void note_comings_and_goings(const std::vector<Person>& people, std::size_t k, Strings& notices) {
  Strings come, gone;
  for (const Person& person : people) {
    const auto listings = std::count_if(person.rows.begin(), person.rows.end(),
                                        [](const GradeRow* row) { return row != nullptr; });
    if (person.rows[k] == nullptr) gone.push_back(label_of(person.who));
    if (person.rows[k] != nullptr && listings == 1) come.push_back(label_of(person.who));
  }
  if (come.empty() || gone.empty()) return;
  notices.push_back(text("Only in this exercise: ", first_few(come),
                         ". Only in others: ", first_few(gone),
                         ". If two of these are one person, say so in ", aliases_file, '.'));
}

}  // namespace

std::string grades_sheet(const std::vector<GradedExercise>& graded) {
  std::string sheet =
      csv_line({"student", "name", "exercise", "score", "max_score", "status", "automatic",
                "written", "days_late", "penalty_percent", "overridden", "note", "email", "team"});
  for (const GradedExercise& one : graded) {
    for (const GradeRow& row : one.marks.rows) {
      sheet +=
          csv_line({row.who.student, row.who.name, one.exercise.id, cell(row.score),
                    cell(row.max_score), status_of(row), cell(row.automatic), cell(row.written),
                    cell(row.days_late), cell(row.penalty_percent), row.overridden ? "yes" : "no",
                    row.is_from_lms ? "The LMS has this mark." : row.submission.reason,
                    row.who.email, row.team});
    }
  }
  return sheet;
}

std::string totals_sheet(const std::vector<GradedExercise>& graded,
                         const std::vector<Person>& people, const Course& course) {
  Strings header{"student", "name", "email"};
  std::vector<std::optional<double>> scores_of_unlisted;
  for (const GradedExercise& one : graded) {
    header.push_back(one.exercise.id);
    scores_of_unlisted.push_back(unattributed(one).empty() ? std::optional(0.0) : std::nullopt);
  }
  header.insert(header.end(), {"total", "max_total", "percent"});
  std::string sheet = csv_line(header);
  for (const Person& person : people) {
    Strings cells{person.who.student, person.who.name, person.who.email};
    double total = 0, most = 0;
    bool is_decided = true;
    for (std::size_t k = 0; k < graded.size(); ++k) {
      const GradeRow* row = person.rows[k];
      if (row != nullptr && row->excused) {
        cells.emplace_back("EX");
        continue;
      }
      const std::optional<double> score = row != nullptr ? row->score : scores_of_unlisted[k];
      const double max_score = graded[k].marks.rows.at(0).max_score;
      cells.push_back(cell(score));
      is_decided = is_decided && score;
      most += weight_of(graded[k], course);
      if (max_score > 0) total += weight_of(graded[k], course) * score.value_or(0) / max_score;
    }
    cells.insert(cells.end(), {is_decided ? cell(total) : "", cell(most),
                               is_decided && most > 0 ? cell(100 * total / most) : ""});
    sheet += csv_line(cells);
  }
  return sheet;
}

Strings write_sheets(const ProjectPaths& paths, const Course& course, const fs::path& out,
                     const GradedExercise& latest, Strings& notices) {
  const std::vector<GradedExercise> graded = read_graded(paths, out, &latest);
  write_file(out / "grades.csv", grades_sheet(graded));
  const People people = people_in(graded, out);
  notices.insert(notices.end(), people.notices.begin(), people.notices.end());
  Settings settings = settings_of(out).value_or(Settings());
  Strings ids;
  for (const GradedExercise& one : graded) {
    const std::string& id = ids.emplace_back(one.exercise.id);
    if (id == latest.exercise.id) note_comings_and_goings(people.all, ids.size() - 1, notices);
    if (const Strings left_out = unattributed(one); !left_out.empty()) {
      notices.push_back(text("totals.csv leaves out the marks of ", id, " for ",
                             first_few(left_out), ", since it is not known who they are."));
    }
    if (!one.marks.terms.empty() && one.marks.terms != terms_of(course, {out, one.exercise})) {
      notices.push_back(
          text("The terms or the adjustments of ", id,
               " have changed since it was marked. To apply them: krylab grade --exercise ", id,
               " --out ", out.string()));
    }
    const double weight = weight_of(one, course);
    if (const auto [before, is_new] = settings.weights.emplace(id, weight);
        before->second != weight) {
      notices.push_back(text("The weight of ", id, " in the totals is now ", weight, ", and was ",
                             std::exchange(before->second, weight), '.'));
    }
  }
  write_file(out / "totals.csv", totals_sheet(graded, people.all, course));
  store_settings(out, settings);
  return ids;
}

}  // namespace krylab
