#include "instructor/exports/grade_sheets.hpp"

#include <cctype>
#include <map>
#include <set>

#include "common/output/numbers.hpp"
#include "common/text.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

std::string cell(std::optional<double> points) {
  return points ? points_text(*points) : "";
}

/// Moodle takes punctuation out of the names in its downloads.
std::string name_key(const GradeRow& row) {
  std::string key = comparable(row.submission.name);
  std::erase_if(key, [](unsigned char c) { return c < 0x80 && std::isalnum(c) == 0; });
  return key;
}

/// The names that do not tell one person from another.
std::set<std::string> shared_names(const std::vector<GradedExercise>& graded) {
  std::set<std::string> shared{"", "participant"};
  std::map<std::string, std::string> emails;
  for (const GradedExercise& one : graded) {
    std::set<std::string> seen;
    for (const GradeRow& row : one.rows) {
      const std::string key = name_key(row);
      const bool has_other_email =
          !row.email.empty() && emails.emplace(key, row.email).first->second != row.email;
      if (!seen.insert(key).second || has_other_email) shared.insert(key);
    }
  }
  return shared;
}

/// Moodle numbers its participants afresh for each assignment, so its ids identify nobody.
std::string person_of(const GradeRow& row, const Exercise& exercise,
                      const std::set<std::string>& shared) {
  if (row.submission.platform != Platform::moodle) return "id " + row.submission.student;
  if (!shared.contains(name_key(row))) return "name " + name_key(row);
  return row.email.empty() ? exercise.id + ' ' + row.submission.student : "email " + row.email;
}

}  // namespace

std::string grades_sheet(const std::vector<GradedExercise>& graded) {
  std::string sheet =
      csv_line({"student", "name", "exercise", "score", "max_score", "status", "automatic",
                "written", "days_late", "penalty_percent", "overridden", "note"});
  for (const GradedExercise& one : graded) {
    for (const GradeRow& row : one.rows) {
      const Submission& who = row.submission;
      sheet +=
          csv_line({who.student, who.name, one.exercise.id, cell(row.score), cell(row.max_score),
                    status_of(row), cell(row.automatic), cell(row.written), cell(row.days_late),
                    cell(row.penalty_percent), row.overridden ? "yes" : "no", who.reason});
    }
  }
  return sheet;
}

std::string totals_sheet(const std::vector<GradedExercise>& graded, const Course& course) {
  const std::set<std::string> shared = shared_names(graded);
  std::map<std::string, std::vector<const GradeRow*>> people;
  Strings header{"student", "name", "email"};
  for (std::size_t k = 0; k < graded.size(); ++k) {
    header.push_back(graded[k].exercise.id);
    for (const GradeRow& row : graded[k].rows) {
      people.try_emplace(person_of(row, graded[k].exercise, shared), graded.size())
          .first->second[k] = &row;
    }
  }
  header.insert(header.end(), {"total", "max_total", "percent"});
  std::string sheet = csv_line(header);
  for (const auto& [person, rows] : people) {
    Strings cells(3);
    double total = 0, most = 0;
    bool is_decided = true;
    for (std::size_t k = 0; k < graded.size(); ++k) {
      const GradeRow* row = rows[k];
      const double max_score = graded[k].rows.at(0).max_score;
      const double weight = course.policies.at(graded[k].exercise.id).weight.value_or(max_score);
      if (row == nullptr || !row->excused) most += weight;
      cells.push_back(row == nullptr ? "0" : row->excused ? "EX" : cell(row->score));
      if (row == nullptr) continue;
      cells[0] = row->submission.student;
      cells[1] = row->submission.name;
      if (!row->email.empty()) cells[2] = row->email;
      is_decided &= row->score || row->excused;
      if (max_score > 0) total += weight * row->score.value_or(0) / max_score;
    }
    cells.insert(cells.end(), {is_decided ? cell(total) : "", cell(most),
                               is_decided && most > 0 ? cell(100 * total / most) : ""});
    sheet += csv_line(cells);
  }
  return sheet;
}

}  // namespace krylab
