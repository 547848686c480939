#include "grader/student/own_faults.hpp"

#include <algorithm>
#include <map>

#include "common/files.hpp"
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
                                       const Method& method) {
  const auto entry = registry.solvers.find(method.solver);
  const bool has_other_form = entry != registry.solvers.end() && method.preconditioner != "none" &&
                              method.side == "implicit" &&
                              !entry->second.preconditioned_form.empty();
  const Strings offers{
      text("solvers[\"", has_other_form ? entry->second.preconditioned_form : method.solver, '"'),
      text("preconditioners[\"", method.preconditioner, '"'), text("sides[\"", method.side, '"'),
      text("starts[\"", method.start, '"')};
  std::vector<Exercise> exercises = all_exercises(paths);
  std::erase_if(exercises, [&offers](const Exercise& exercise) {
    const std::string exports = read_text(exercise.internal / "exports.cpp");
    return std::none_of(offers.begin(), offers.end(), [&exports](const std::string& offer) {
      return exports.find(offer) != std::string::npos;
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
