#include "instructor/model/course.hpp"

#include <set>

#include "common/files.hpp"
#include "grader/course/points.hpp"

namespace krylab {
namespace {

std::optional<double> number_up_to(const TomlTable& table, const char* key, long most) {
  if (!table.has(key)) return std::nullopt;
  const double value = table.number(key);
  if (value < 0 || value > static_cast<double>(most)) {
    table.fail(key, key, " must be a number from 0 to ", most, '.');
  }
  return value;
}

LatePolicy read_late(const TomlTable& parent, LatePolicy late) {
  if (!parent.has("late")) return late;
  const TomlTable table =
      parent.table("late", {"percent_per_day", "most_percent", "grace_minutes"});
  return {number_up_to(table, "percent_per_day", 100).value_or(late.percent_per_day),
          number_up_to(table, "most_percent", 100).value_or(late.most_percent),
          number_up_to(table, "grace_minutes", 1'000'000).value_or(late.grace_minutes)};
}

GradingPolicy read_policy(const TomlTable& table, const Exercise& exercise, const LatePolicy& late,
                          DateOrder dates) {
  table.allow({"weight", "deadline", "points", "written_points", "late"});
  GradingPolicy policy{
      .weight = number_up_to(table, "weight", most_points),
      .written_points = number_up_to(table, "written_points", most_points).value_or(0),
      .late = read_late(table, late),
      .points = read_points(table, exercise)};
  if (table.has("deadline")) {
    const std::string typed = table.spelling("deadline");
    policy.deadline = table.at("deadline", [&] { return parse_timestamp(typed, dates); });
  }
  return policy;
}

DateOrder read_date_order(const TomlTable& top) {
  if (!top.has("dates")) return DateOrder::unknown;
  const std::string order = top.string("dates");
  if (order == "day-first") return DateOrder::day_first;
  if (order == "month-first") return DateOrder::month_first;
  top.fail("dates", unknown_name("order", order, {"day-first", "month-first"}));
}

void keep_chosen(const TomlTable& top, const ProjectPaths& paths,
                 std::vector<Exercise>& exercises) {
  if (!top.has("exercises")) return;
  std::set<std::string> chosen;
  for (const std::string& name : top.list("exercises")) {
    chosen.insert(top.at("exercises", [&] { return find_exercise(paths, name).id; }));
  }
  if (chosen.empty()) {
    top.fail("exercises", R"(exercises must be a list such as ["01-stationary", "02-cg"].)");
  }
  std::erase_if(exercises, [&](const Exercise& exercise) { return !chosen.contains(exercise.id); });
}

void read_policies(const TomlTable& sections, const ProjectPaths& paths, const LatePolicy& late,
                   Course& course) {
  std::set<std::string> seen;
  for (const std::string& name : sections.keys()) {
    const Exercise exercise = sections.at(name, [&] { return find_exercise(paths, name); });
    if (!seen.insert(exercise.id).second)
      sections.fail(name, exercise.id, " has two tables. Keep one.");
    course.policies[exercise.id] = read_policy(sections.table(name), exercise, late, course.dates);
  }
}

}  // namespace

Course load_course(const ProjectPaths& paths, const fs::path& file) {
  Course course{.file = file.empty() ? paths.root / course_file : file};
  const TomlTable top = TomlTable::parse(read_file(course.file), course.file, course_format);
  top.allow({"format", "title", "exercises", "dates", "late", "exercise"});
  course.title = top.has("title") ? top.string("title") : "Iterative solvers";
  course.dates = read_date_order(top);
  course.exercises = all_exercises(paths);
  const LatePolicy late = read_late(top, {});
  for (const Exercise& exercise : course.exercises) course.policies[exercise.id].late = late;
  keep_chosen(top, paths, course.exercises);
  if (top.has("exercise")) read_policies(top.table("exercise"), paths, late, course);
  for (Exercise& exercise : course.exercises) exercise = course.weighed(exercise);
  return course;
}

Exercise Course::weighed(const Exercise& exercise) const {
  return with_points(exercise, policies.at(exercise.id).points);
}

}  // namespace krylab
