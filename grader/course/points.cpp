#include "grader/course/points.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/files.hpp"
#include "common/output/numbers.hpp"

namespace krylab {

CoursePoints read_points(const TomlTable& section, const Exercise& exercise) {
  if (!section.has("points")) return {};
  const TomlTable table = [&] {
    try {
      return section.table("points");
    } catch (const std::invalid_argument&) {
      section.fail("points", "points are given by task, as in points = { ", exercise.tasks.at(0).id,
                   " = 5 }. For the exercise's share of the total, use 'weight'.");
    }
  }();
  CoursePoints points;
  for (const std::string& id : table.keys()) {
    const Task task = table.at(id, [&] { return exercise.task(id); });
    const double worth = points[id] = table.number(id);
    if (worth < 0 || worth > most_points)
      table.fail(id, "the points of '", id, "' must be a number from 0 to ", most_points, '.');
    if (worth > 0 && task.points == 0)
      table.fail(id, "the task '", id, "' has no check that earns points, so it cannot have any.");
  }
  if (!points.empty() && with_points(exercise, points).points() == 0) {
    section.fail("points", "that drops every task of ", exercise.id,
                 ". To leave the exercise out, use 'exercises'.");
  }
  return points;
}

CoursePoints projects_points(const ProjectPaths& paths, const Exercise& exercise) {
  const fs::path file = paths.root / (paths.is_handout() ? handouts_points_file : course_file);
  if (!fs::exists(file)) return {};
  const TomlTable top = TomlTable::parse(read_file(file), file, course_format);
  if (!top.has("exercise")) return {};
  const TomlTable sections = top.table("exercise");
  for (const std::string& name : sections.keys()) {
    if (names_exercise(name, exercise.id)) return read_points(sections.table(name), exercise);
  }
  return {};
}

std::string points_file(const std::vector<Exercise>& exercises) {
  std::string toml = text("format = ", course_format, '\n');
  for (const Exercise& exercise : exercises) {
    if (const std::string points = points_key(exercise); !points.empty())
      toml += text("\n[exercise.", exercise.id, "]\npoints = { ", points, " }\n");
  }
  return toml;
}

Exercise with_points(Exercise exercise, const CoursePoints& points) {
  for (Task& task : exercise.tasks) {
    task.course_points.reset();
    if (points.contains(task.id)) task.course_points = points.at(task.id);
  }
  return exercise;
}

std::string points_key(const Exercise& exercise) {
  Strings pairs;
  for (const Task& task : exercise.tasks) {
    if (task.course_points) pairs.push_back(fmt::format("'{}' = {}", task.id, task.worth()));
  }
  return join(pairs, ", ");
}

bool weigh(const Exercise& exercise, SubmissionReport& report) {
  bool has_changed = false;
  for (const Task& task : exercise.tasks) {
    const auto scored = std::find_if(report.tasks.begin(), report.tasks.end(),
                                     [&](const TaskReport& each) { return each.id == task.id; });
    if (scored == report.tasks.end()) continue;
    if (task.is_dropped()) {
      report.tasks.erase(scored);
      has_changed = true;
    } else if (scored->max_score != task.worth() && scored->max_score > 0) {
      const auto scale = [&](double& points) {
        points = points / scored->max_score * task.worth();
      };
      for (CheckReport& check : scored->checks) scale(check.points);
      scale(scored->score);
      scored->max_score = task.worth();
      has_changed = true;
    }
  }
  if (!has_changed) return false;
  report.score = report.max_score = 0;
  for (const TaskReport& task : report.tasks) {
    report.score += task.score;
    report.max_score += task.max_score;
  }
  return true;
}

bool lacks_a_task(const Exercise& exercise, const SubmissionReport& report) {
  const auto is_lacking = [&report](const Task& task) {
    return !task.is_dropped() &&
           std::none_of(report.tasks.begin(), report.tasks.end(),
                        [&task](const TaskReport& scored) { return scored.id == task.id; });
  };
  return !report.tasks.empty() &&
         std::any_of(exercise.tasks.begin(), exercise.tasks.end(), is_lacking);
}

std::string sheet_with_points(const Exercise& exercise) {
  const fs::path file = exercise.folder / "README.md";
  Strings lines = split(read_text(file), '\n');
  for (const Task& task : exercise.tasks) {
    bool has_row = false;
    for (std::size_t k = 0; k < lines.size(); ++k) {
      Strings cells = split(lines[k], '|');
      if (cells.size() < 4 || trim(cells[1]) != '`' + task.id + '`') continue;
      const std::string stated(trim(cells[2]));
      if (stated.empty() || stated.find_first_not_of("0123456789.") != stated.npos) continue;
      if (std::strtod(stated.c_str(), nullptr) != task.points) {
        throw std::invalid_argument(text(file.string(), ':', k + 1, ": the task '", task.id,
                                         "' has ", stated, " points here, and ", task.points,
                                         " in exercise.toml. ", how_to_reweight(exercise, task)));
      }
      has_row = true;
      if (!task.course_points) continue;
      cells[2] = task.is_dropped() ? " none: not checked, but other tasks may call it "
                                   : ' ' + points_text(task.worth()) + ' ';
      lines[k] = join(cells, "|");
    }
    if (has_row || !task.course_points) continue;
    throw std::invalid_argument(text(file.string(), " has no row such as | `", task.id, "` | ",
                                     task.points,
                                     " | … |, so it cannot show the course's points."));
  }
  return join(lines, "\n");
}

std::string how_to_reweight(const Exercise& exercise, const Task& task) {
  return text("To reweight a task, leave those as they were, and write points = { ", task.id,
              " = … } under [exercise.", exercise.id, "] in course.toml.");
}

}  // namespace krylab
