#include "grader/instructor/exports/gradescope.hpp"

#include <iostream>

#include "cli/verb.hpp"
#include "grader/examiner.hpp"
#include "grader/instructor/seed.hpp"

namespace krylab {
namespace {

int gradescope(const Arguments& arguments) {
  const Layout& layout = arguments.layout;
  if (arguments.has("--out") + arguments.has("--prepare") + arguments.has("--autograder") != 1) {
    throw std::invalid_argument("give --out FILE.zip, or else one of --prepare and --autograder.");
  }
  const Exercise exercise = find_exercise(layout, arguments.word("EX"));
  const Course course = load_course(layout, arguments.word("--course"));
  if (arguments.has("--out")) {
    write_gradescope_zip(layout, course, exercise, arguments.word("--out"));
    std::cout << "Upload " << arguments.word("--out") << " as the autograder, and give it "
              << exercise.points()
              << " points. It holds the solutions, so keep it from the students.\n";
  } else if (arguments.has("--prepare")) {
    Examiner(layout, exercise, Sandbox(), course_seed(layout)).prepare();
  } else {
    run_autograder(layout, course, exercise, arguments.word("--autograder"),
                   arguments.has("--no-sandbox"));
  }
  return done;
}

const bool gradescope_is_enrolled = enrol(
    {"gradescope",
     "Instructors",
     "Make an autograder for Gradescope",
     {{"EX", "EX", "02-cg, cg or 2", true},
      {"--out", "FILE.zip", "The autograder to upload"},
      {"--course", "FILE", "Deadlines and penalties (default: course.toml)"},
      {"--prepare", "", "For its setup.sh: compile the checks"},
      {"--autograder", "DIR", "For its run_autograder: grade DIR/submission into DIR/results"},
      {"--no-sandbox", "", "With --autograder: go on without a sandbox if none works"}},
     {"gradescope cg --out autograder.zip"},
     gradescope});

}  // namespace
}  // namespace krylab
