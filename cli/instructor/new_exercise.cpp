#include <fmt/core.h>

#include "cli/instructor/verbs.hpp"
#include "cli/support/terminal.hpp"
#include "instructor/authoring/scaffold.hpp"

namespace krylab {
namespace {

int new_exercise_command(const Arguments& arguments) {
  const Exercise exercise = new_exercise(arguments.paths, arguments.string("NAME"));
  fmt::print(
      "Made {} and {}.\nThey hold a small working exercise. docs/authors.md says how to make it "
      "yours.\nNext: ./krylab verify {}\n",
      as_typed(exercise.folder), as_typed(exercise.reference), exercise.short_name());
  return done;
}

}  // namespace

Verb new_exercise_verb() {
  return {"new-exercise",
          "Make the two folders of a new exercise",
          {{"NAME", "NAME", "chebyshev, or with its number, 20-chebyshev", true}},
          {"new-exercise chebyshev"},
          new_exercise_command};
}

}  // namespace krylab
