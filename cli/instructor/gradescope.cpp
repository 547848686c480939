#include "instructor/grading/gradescope.hpp"

#include <iostream>

#include "cli/instructor/verbs.hpp"
#include "grader/judging/examiner.hpp"
#include "instructor/authoring/gradescope_zip.hpp"
#include "instructor/model/seed.hpp"

namespace krylab {
namespace {

int gradescope_command(const Arguments& arguments) {
  const ProjectPaths& paths = arguments.paths;
  if (arguments.has("--out") + arguments.has("--prepare") + arguments.has("--autograder") != 1) {
    throw std::invalid_argument("give --out FILE.zip, or else one of --prepare and --autograder.");
  }
  const Course course = load_course(paths, arguments.string("--course"));
  const Exercise exercise = course.weighed(find_exercise(paths, arguments.string("EX")));
  if (arguments.has("--out")) {
    write_gradescope_zip(paths, course, exercise, arguments.string("--out"));
    std::cout << "Upload " << arguments.string("--out") << " as the autograder, and give it "
              << exercise.points()
              << " points. It holds the solutions, so keep it from the students.\n";
  } else if (arguments.has("--prepare")) {
    Examiner(paths, exercise, Sandbox(), course_seed(paths)).prepare();
  } else {
    run_autograder(paths, course, exercise, arguments.string("--autograder"),
                   arguments.has("--no-sandbox"));
  }
  return done;
}

}  // namespace

Verb gradescope_verb() {
  return {"gradescope",
          "Make an autograder for Gradescope",
          {{"EX", "EX", "02-cg, cg or 2", true},
           {"--out", "FILE.zip", "The autograder to upload"},
           {"--course", "FILE", "Deadlines and penalties (default: course.toml)"},
           {"--prepare", "", "For its setup.sh: compile the checks"},
           {"--autograder", "DIR", "For its run_autograder: grade DIR/submission into DIR/results"},
           {"--no-sandbox", "", "With --autograder: go on without a sandbox if none works"}},
          {"gradescope cg --out autograder.zip"},
          gradescope_command};
}

}  // namespace krylab
