#include <fmt/core.h>

#include "cli/student/print_report.hpp"
#include "cli/support/verb.hpp"
#include "instructor/authoring/scaffold.hpp"

namespace krylab {
namespace {

int new_exercise_verb(const Arguments& arguments) {
  const Exercise exercise = new_exercise(arguments.paths, arguments.string("NAME"));
  fmt::print(
      "Made {} and {}.\nThey hold a small working exercise. docs/authors.md says how to make it "
      "yours.\nNext: ./krylab verify {}\n",
      as_typed(exercise.folder), as_typed(exercise.reference), exercise.short_name());
  return done;
}

const bool new_exercise_is_enrolled =
    register_verb({"new-exercise",
                   "Instructors",
                   "Make the two folders of a new exercise",
                   {{"NAME", "NAME", "minres, or with its number, 12-minres", true}},
                   {"new-exercise minres"},
                   new_exercise_verb});

}  // namespace
}  // namespace krylab
