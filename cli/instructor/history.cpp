#include "instructor/gradebook/history.hpp"

#include <iostream>

#include "cli/instructor/verbs.hpp"
#include "common/encoding.hpp"

namespace krylab {
namespace {

int history_command(const Arguments& arguments) {
  std::cout << printable(
      history_of(arguments.paths, arguments.string("--out"), arguments.string("STUDENT")));
  return done;
}

}  // namespace

Verb history_verb() {
  return {"history",
          "Show how each of a student's marks came about",
          {{"STUDENT", "WHO", "An id, an email address, a team, or a name or a part of it", true},
           {"--out", "DIR", "The gradebook", true}},
          {"history 1042 --out grades", "history student@example.org --out grades"},
          history_command};
}

}  // namespace krylab
