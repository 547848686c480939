#include "instructor/gradebook/record_marks.hpp"

#include <ctime>
#include <set>

#include "common/files.hpp"
#include "instructor/gradebook/earlier_versions.hpp"

namespace krylab {
namespace {

Timestamp time_now() {
  const std::time_t seconds = std::time(nullptr);
  std::tm local{};
  localtime_r(&seconds, &local);
  return {seconds + local.tm_gmtoff, static_cast<int>(local.tm_gmtoff)};
}

/// A team goes by its work's id, unless that is a member's.
std::string blank_adjustments(const ClassMarks& marks) {
  std::vector<Who> rows;
  std::set<std::string> keys;
  for (const GradeRow& row : marks.stored.rows) {
    rows.push_back({row.key, row.who.name});
    keys.insert(row.key);
  }
  for (const GradeRow& team : marks.teams)
    rows.push_back({keys.contains(team.key) ? team.team : team.key, team.team});
  return Adjustments::blank_sheet(rows);
}

}  // namespace

void record_marks(const Course& course, const ExerciseResults& results, ClassMarks& marks,
                  const std::string& command) {
  const fs::path sheet = results.folder() / adjustments_file;
  if (!fs::exists(sheet)) write_file(sheet, blank_adjustments(marks));
  if (marks.passes_teams_on) pass_teams_on(results, marks.members);
  if (marks.has_moodle_teams && !marks.passes_teams_on) keep_groups(results, marks.members);
  if (!marks.changes.empty()) {
    write_file(results.file_of_run(++marks.stored.run),
               json_text(RunRecord{time_now(), command, marks.changes}));
  }
  marks.stored.terms = terms_of(course, results);
  write_file(results.folder() / marks_file, json_text(marks.stored));
  // Last, since a notice names the newest copy as the one that the marks before were made from.
  keep_version(sheet);
}

}  // namespace krylab
