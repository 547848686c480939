#pragma once

#include "cli/support/verb.hpp"

namespace krylab {

Verb solve_verb();
Verb export_verb();
Verb compare_verb();
Verb study_verb();

/// In the order of the help.
inline std::vector<Verb> solving_verbs() {
  return {solve_verb(), export_verb(), compare_verb(), study_verb()};
}

}  // namespace krylab
