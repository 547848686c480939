#include "grader/course/exercise.hpp"

#include <algorithm>
#include <cctype>

#include "common/files.hpp"
#include "common/toml_files/toml_table.hpp"
#include "grader/course/points.hpp"

namespace krylab {
namespace {

/// `others` are the table's keys that are no part of the method.
Method method_in(const TomlTable& table, Strings others = {}) {
  others.insert(others.end(),
                {"solver", "preconditioner", "side", "omega", "restart", "truncate", "nest"});
  table.allow(others);
  const auto limit = [&table](const char* key) {
    return static_cast<std::size_t>(
        table.has(key) ? table.number(key, TomlTable::Range::not_negative) : 0);
  };
  Method method{.solver = table.string("solver"),
                .restart = limit("restart"),
                .truncate = limit("truncate"),
                .nest = limit("nest")};
  if (table.has("preconditioner")) method.preconditioner = table.string("preconditioner");
  if (table.has("side")) method.side = table.string("side");
  if (table.has("omega")) method.omega = table.number("omega");
  return method;
}

SpeedPlan read_timing(const TomlTable& table) {
  table.allow({"method", "baseline", "problem", "task", "bands"});
  SpeedPlan plan{method_in(table.table("method")),
                 method_in(table.table(table.has("baseline") ? "baseline" : "method")),
                 table.string("problem"), table.has("task") ? table.string("task") : ""};
  for (const TomlTable& band : table.tables("bands", {"speedup", "share"})) {
    plan.bands.push_back({band.number("speedup", TomlTable::Range::not_negative),
                          std::min(1.0, band.number("share", TomlTable::Range::not_negative))});
  }
  return plan;
}

Task read_task(const TomlTable& table, const std::string& exercise) {
  Task task{table.string("id"), table.string("title"),
            table.number("points", TomlTable::Range::not_negative), table.list("hints")};
  for (const std::string& name : table.list("may_call")) {
    const Strings parts = split(name, ':');
    if (parts.size() != 2 || parts[0] >= exercise) {
      table.fail("may_call", "'", name,
                 "' is no task of an earlier exercise, like \"01-stationary: sweep\".");
    }
    task.may_call.push_back({parts[0], std::string(trim(parts[1]))});
  }
  if (table.has("history")) {
    const TomlTable history = table.table("history");
    task.history = {method_in(history, {"problem"}), history.string("problem")};
  }
  return task;
}

bool is_in_course(const ProjectPaths& paths, const std::string& id) {
  return fs::is_directory(paths.root / "exercises" / id) &&
         fs::exists(paths.internal / "exercises" / id / "exercise.toml");
}

Exercise read_exercise(const ProjectPaths& paths, const std::string& id) {
  const fs::path file = paths.internal / "exercises" / id / "exercise.toml";
  const TomlTable top = TomlTable::parse(read_file(file), file, exercise_format);
  const std::string rule = "other_methods_earn_nothing";
  top.allow({"format", "title", "file", "uses", rule, "task", "timing"});
  Exercise exercise{id,
                    top.string("title"),
                    top.string("file"),
                    top.list("uses"),
                    top.list("uses"),
                    top.has(rule) && top.flag(rule)};
  for (const TomlTable& table :
       top.tables("task", {"id", "title", "points", "hints", "may_call", "history"})) {
    for (const EarlierTask& earlier : exercise.tasks.emplace_back(read_task(table, id)).may_call) {
      const bool is_listed =
          std::count(exercise.uses.begin(), exercise.uses.end(), earlier.exercise) > 0;
      if (!is_listed && is_in_course(paths, earlier.exercise))
        exercise.uses.push_back(earlier.exercise);
    }
  }
  for (const std::string& used : exercise.uses) {
    if (used < id) continue;
    top.fail("uses", "'uses' may name only earlier exercises.");
  }
  if (top.has("timing")) exercise.timing = read_timing(top.table("timing"));
  exercise.folder = paths.root / "exercises" / id;
  exercise.internal = file.parent_path();
  if (!paths.is_handout()) exercise.reference = paths.reference / id;
  return with_points(exercise, projects_points(paths, exercise));
}

std::vector<std::string> exercise_ids(const ProjectPaths& paths) {
  std::vector<std::string> ids;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(paths.root / "exercises", error)) {
    const std::string id = entry.path().filename();
    const bool numbered = id.size() > 3 && std::isdigit(static_cast<unsigned char>(id[0])) != 0 &&
                          std::isdigit(static_cast<unsigned char>(id[1])) != 0 && id[2] == '-';
    // A file manager's "02-cg copy" is not an exercise.
    const bool plain = id.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") == id.npos;
    if (numbered && plain && is_in_course(paths, id)) ids.push_back(id);
  }
  if (error) throw std::invalid_argument(paths.root.string() + " holds no exercises folder.");
  std::sort(ids.begin(), ids.end());
  return ids;
}

}  // namespace

double Exercise::points() const {
  double sum = 0;
  for (const Task& task : tasks) sum += task.worth();
  return sum;
}

std::string Exercise::speed_task() const {
  for (const Task& each : tasks) {
    if (timing && each.id == timing->task && !each.is_dropped()) return each.id;
  }
  return "";
}

const Task& Exercise::task(const std::string& task_id) const {
  Strings ids;
  for (const Task& each : tasks) {
    if (each.id == task_id) return each;
    ids.push_back(each.id);
  }
  throw std::invalid_argument(unknown_name("task", task_id, ids));
}

bool names_exercise(const std::string& name, const std::string& id) {
  // The shell completes a folder's name to "exercises/02-cg/".
  const fs::path path = name;
  const std::string wanted = (path.has_filename() ? path : path.parent_path()).filename();
  const std::string number = id.substr(0, 2);
  return wanted == id || wanted == id.substr(3) || wanted == number || "0" + wanted == number;
}

fs::path original_headers(const Exercise& exercise) {
  const fs::path kept = exercise.internal / skeleton_folder;
  return fs::exists(kept / exercise.header()) ? kept : exercise.folder;
}

bool includes_header_of(const std::string& source, const Exercise& exercise) {
  return source.find(exercise.header()) != std::string::npos;
}

std::vector<Exercise> all_exercises(const ProjectPaths& paths) {
  std::vector<Exercise> exercises;
  for (const std::string& id : exercise_ids(paths)) exercises.push_back(read_exercise(paths, id));
  return exercises;
}

std::vector<Exercise> exercises_through(std::vector<Exercise> exercises, const Exercise& last) {
  std::erase_if(exercises, [&last](const Exercise& exercise) { return exercise.id > last.id; });
  return exercises;
}

Exercise find_exercise(const ProjectPaths& paths, const std::string& name) {
  const std::vector<std::string> ids = exercise_ids(paths);
  std::vector<std::string> named = ids;
  std::erase_if(named, [&name](const std::string& id) { return !names_exercise(name, id); });
  if (named.empty()) throw std::invalid_argument(unknown_name("exercise", name, ids));
  if (named.size() == 1) return read_exercise(paths, named[0]);
  // A new release can bring an exercise with the number of an instructor's own.
  throw std::invalid_argument(
      text("'", name, "' may mean ", join(named, " or "), ". Give the whole name."));
}

}  // namespace krylab
