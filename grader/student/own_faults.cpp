#include "grader/student/own_faults.hpp"

#include <algorithm>
#include <map>

#include "grader/course/exported_names.hpp"
#include "grader/student/own_check.hpp"

namespace krylab {

Strings fault_warnings(const ProjectPaths& paths, const std::vector<Exercise>& exercises) {
  std::map<std::string, std::string> faults;  // by exercise
  const auto note = [&faults](const Exercise& exercise, const std::string& fault) {
    if (fault.empty()) return;
    faults[exercise.id] =
        text(fault, ", so what uses it may go wrong. See: ./krylab check ", exercise.short_name());
  };
  for (const Exercise& exercise : exercises) {
    if (!is_begun(paths, exercise) || !fs::exists(exercise.folder / exercise.file)) continue;
    bool calls_a_fault = false;
    for (const Task& task : exercise.tasks) {
      const std::optional<EarlierFault> fault = earlier_fault(paths, exercise, task);
      if (fault) note(fault->exercise, fault->words);
      calls_a_fault = calls_a_fault || fault;
    }
    // Its own checks fail too then, however right it is.
    if (!calls_a_fault) note(exercise, fault_in(paths, exercise));
  }
  Strings sentences;
  for (const auto& fault : faults) sentences.push_back(fault.second);
  return sentences;
}

std::vector<Exercise> exercises_behind(const ProjectPaths& paths, const MethodRegistry& registry,
                                       const Method& method, const std::string& scheme,
                                       const std::string& closure, bool steps) {
  const auto entry = registry.solvers.find(method.solver);
  const bool has_other_form = entry != registry.solvers.end() && method.preconditioner != "none" &&
                              method.side == "implicit" &&
                              !entry->second.preconditioned_form.empty();
  const std::map<std::string, std::string> parts{
      {"solvers", has_other_form ? entry->second.preconditioned_form : method.solver},
      {"preconditioners", method.preconditioner},
      {"sides", method.side},
      {"starts", method.start},
      {"stencils", scheme},
      {"closures", closure}};
  std::vector<Exercise> exercises = all_exercises(paths);
  std::erase_if(exercises, [&](const Exercise& exercise) {
    if (steps && exports_march(exercise.internal)) return false;
    return std::none_of(parts.begin(), parts.end(), [&](const auto& part) {
      const Strings names = exported_names(exercise.internal, part.first);
      const bool may_be_any =
          method.solver == "auto" && is_one_of(part.first, "solvers|preconditioners");
      return may_be_any ? !names.empty() : std::count(names.begin(), names.end(), part.second) > 0;
    });
  });
  return exercises;
}

Strings unwritten_among(const std::vector<Exercise>& exercises, const std::string& message) {
  Strings ids;
  for (const Exercise& exercise : exercises) {
    if (is_unwritten(exercise, message)) ids.push_back(exercise.id);
  }
  return ids;
}

}  // namespace krylab
