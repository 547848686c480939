#pragma once

#include <memory>

#include "cli/support/verb.hpp"
#include "grader/system/sandbox.hpp"

namespace krylab {

/// `select_sandbox`, or null in a handout, which has no sandbox.
using ChooseSandbox = std::unique_ptr<Sandbox> (*)(const ProjectPaths&, bool allow_none,
                                                   const std::vector<fs::path>& also_hidden);

Verb solve_verb();
Verb export_verb();
Verb compare_verb(ChooseSandbox choose_sandbox);
Verb study_verb();

/// In the order of the help.
inline std::vector<Verb> solving_verbs(ChooseSandbox choose_sandbox = nullptr) {
  return {solve_verb(), export_verb(), compare_verb(choose_sandbox), study_verb()};
}

}  // namespace krylab
