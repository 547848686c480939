#pragma once

#include "cli/support/verb.hpp"
#include "grader/student/doctor.hpp"

namespace krylab {

/// What `doctor` tries besides the students' requirements. May be null.
using MoreRequirements = std::vector<Requirement> (*)(const ProjectPaths&);

Verb list_verb();
Verb check_verb();
Verb hint_verb();
Verb watch_verb();
Verb run_verb();
Verb submit_verb();
Verb doctor_verb(MoreRequirements more);

/// In the order of the help.
inline std::vector<Verb> student_verbs(MoreRequirements more = nullptr) {
  return {list_verb(), check_verb(),  hint_verb(),      watch_verb(),
          run_verb(),  submit_verb(), doctor_verb(more)};
}

}  // namespace krylab
