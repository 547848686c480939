#include "cli/instructor/release_flags.hpp"

#include <stdexcept>

namespace krylab {

std::vector<Flag> release_flags(const std::string& out_value, const std::string& out_help) {
  return {{"--out", out_value, out_help, true},
          {"--through", "EX", "The last exercise to release (all that the course chooses)"},
          {"--course", "FILE", "Another course.toml"}};
}

Course read_released_course(const Arguments& arguments) {
  const ProjectPaths& paths = arguments.paths;
  Course course = load_course(paths, arguments.string("--course"));
  if (arguments.has("--through")) {
    course.exercises =
        exercises_through(course.exercises, find_exercise(paths, arguments.string("--through")));
  }
  if (course.exercises.empty()) throw std::invalid_argument("that leaves no exercise to hand out.");
  if (arguments.string("--out").empty()) throw std::invalid_argument("--out is empty.");
  return course;
}

}  // namespace krylab
