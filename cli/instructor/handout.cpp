#include "instructor/authoring/handout.hpp"

#include <fmt/core.h>

#include "cli/instructor/release_flags.hpp"
#include "cli/instructor/verbs.hpp"
#include "instructor/authoring/leaks.hpp"

namespace krylab {
namespace {

int handout_command(const Arguments& arguments) {
  const ProjectPaths& paths = arguments.paths;
  paths.require_reference("a handout");
  const Course course = read_released_course(arguments);
  const fs::path out = arguments.string("--out");
  const bool as_zip = out.extension() == ".zip";
  if (!as_zip) require_harmless_folder(paths, out);

  const FileSet files = handout_files(paths, course);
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
          release_flags("DIR|FILE.zip", "Where. Work in an existing handout is kept"),
          {"handout --out week2.zip --through cg", "handout --out ../handout"},
          handout_command};
}

}  // namespace krylab
