#include "instructor/authoring/handout.hpp"

#include <fmt/core.h>

#include "cli/instructor/verbs.hpp"
#include "instructor/authoring/leaks.hpp"
#include "instructor/model/course.hpp"

namespace krylab {
namespace {

int handout_command(const Arguments& arguments) {
  const ProjectPaths& paths = arguments.paths;
  paths.require_reference("a handout");
  Course course = load_course(paths, arguments.string("--course"));
  if (arguments.has("--through")) {
    course.exercises =
        exercises_through(course.exercises, find_exercise(paths, arguments.string("--through")));
  }
  if (course.exercises.empty()) throw std::invalid_argument("that leaves no exercise to hand out.");
  const fs::path out = arguments.string("--out");
  if (out.empty()) throw std::invalid_argument("--out is empty.");
  const bool as_zip = out.extension() == ".zip";
  if (!as_zip) require_harmless_folder(paths, out);

  const FileSet files = handout_files(paths, course.title, course.exercises);
  if (as_zip) {
    FileSet in_folder;
    for (const auto& [name, file] : files) in_folder["krylab-course/" + name] = file;
    write_zip(out, in_folder);
  } else {
    write_handout_folder(out, files);
  }
  fmt::print("Wrote {}, through {}. It holds no solution, hidden check or seed.\n", out.string(),
             course.exercises.back().id);
  if (!as_zip) {
    fmt::print(
        "A folder is for a first start: copied over a student's, it would replace their work. "
        "For later weeks, give them a .zip.\n");
  }
  return done;
}

}  // namespace

Verb handout_verb() {
  return {"handout",
          "Write what students get, as a folder or a zip",
          {{"--out", "DIR|FILE.zip", "Where. Work in an existing handout is kept", true},
           {"--through", "EX", "The last exercise to release (all that the course chooses)"},
           {"--course", "FILE", "Another course.toml"}},
          {"handout --out week2.zip --through cg", "handout --out ../handout"},
          handout_command};
}

}  // namespace krylab
