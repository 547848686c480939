#include "instructor/gradebook/history.hpp"

#include "common/output/numbers.hpp"
#include "instructor/gradebook/directory.hpp"
#include "instructor/gradebook/exercise_results.hpp"
#include "instructor/gradebook/people.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

std::string changes_of(const ExerciseResults& results, std::size_t runs,
                       const std::string& student) {
  std::string lines;
  for (std::size_t number = 1; number <= runs; ++number) {
    const fs::path file = results.file_of_run(number);
    if (!fs::exists(file)) continue;
    const RunRecord run = read_run(file);
    for (const Change& change : run.changes) {
      if (change.who.student != student) continue;
      lines += text("    ", describe(run.time).substr(0, 16), "  ", from_to(change), "  (",
                    run.command, ")\n      ", change.reason, '\n');
    }
  }
  return lines;
}

std::string history_of_person(const fs::path& out, const std::vector<GradedExercise>& graded,
                              const Person& person) {
  std::string lines = person.who.name.empty() ? person.who.student : person.who.name;
  lines += person.who.email.empty() ? "\n" : " <" + person.who.email + ">\n";
  for (std::size_t k = 0; k < graded.size(); ++k) {
    const GradeRow* row = person.rows[k];
    lines += "  " + graded[k].exercise.id;
    if (row == nullptr) {
      lines += ": not listed\n";
      continue;
    }
    lines +=
        text(", as ", label_of(row->who), ": ", mark_text(*row),
             row->score ? " of " + points_text(row->max_score) : "", ". ", account_of(*row), '\n',
             changes_of({out, graded[k].exercise}, graded[k].marks.run, row->who.student));
  }
  return lines;
}

/// By an id, an email address or a name, or else by a team, or else by a part of their name.
std::vector<std::size_t> those_called(const std::string& student,
                                      const std::vector<Person>& people) {
  const std::string part = letters_of(student);
  Directory directory;
  std::vector<std::size_t> in_team, by_part;
  for (std::size_t k = 0; k < people.size(); ++k) {
    for (const GradeRow* row : people[k].rows) {
      if (row == nullptr) continue;
      directory.add(k, row->who);
      directory.add(k, {row->key});
      const bool is_member = !row->team.empty() &&
                             (letters_of(row->team) == part || row->submission.student == student);
      if (is_member && (in_team.empty() || in_team.back() != k)) in_team.push_back(k);
    }
    if (!part.empty() && letters_of(people[k].who.name).find(part) != std::string::npos)
      by_part.push_back(k);
  }
  const std::vector<std::size_t> found = directory.find({student});
  return !found.empty() ? found : !in_team.empty() ? in_team : by_part;
}

}  // namespace

std::string history_of(const ProjectPaths& paths, const fs::path& out, const std::string& student) {
  const std::vector<GradedExercise> graded = read_graded(paths, out);
  if (graded.empty())
    throw std::invalid_argument(out.string() +
                                " holds no marks. Give the --out of 'krylab grade'.");
  std::vector<Person> people = people_in(graded, out).all;
  for (std::size_t k = 0; k < graded.size(); ++k) {
    for (const GradeRow& row : graded[k].marks.rows) {
      if (row.kind == RowKind::person) continue;
      people.push_back({row.who, std::vector<const GradeRow*>(graded.size())});
      people.back().rows[k] = &row;
    }
  }
  const std::vector<std::size_t> found = those_called(student, people);
  Strings histories;
  for (const std::size_t k : found) histories.push_back(history_of_person(out, graded, people[k]));
  // Someone who has left has no row any more.
  for (const GradedExercise& one : found.empty() ? graded : std::vector<GradedExercise>()) {
    const std::string lines = changes_of({out, one.exercise}, one.marks.run, student);
    if (!lines.empty())
      histories.push_back(
          text(student, '\n', "  ", one.exercise.id, ": not listed any more\n", lines));
  }
  if (!histories.empty()) return join(histories, "\n");
  throw std::invalid_argument(
      text("nobody in ", out.string(), " has the id, email address or name '", student, "'."));
}

}  // namespace krylab
