#pragma once

#include "cli/support/verb.hpp"

namespace krylab {

Verb demo_verb();
Verb handout_verb();
Verb sheets_verb();
Verb grade_verb();
Verb merge_verb();
Verb history_verb();
Verb gradescope_verb();
Verb verify_verb();
Verb new_exercise_verb();
Verb redraw_verb();
Verb record_verb();
Verb selftest_verb();

/// In the order of the help.
inline std::vector<Verb> instructor_verbs() {
  return {demo_verb(),         handout_verb(), sheets_verb(),     grade_verb(),
          merge_verb(),        history_verb(), gradescope_verb(), verify_verb(),
          new_exercise_verb(), redraw_verb(),  record_verb(),     selftest_verb()};
}

}  // namespace krylab
