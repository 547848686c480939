#include "grader/student/own_check.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "common/output/progress_line.hpp"
#include "common/text.hpp"
#include "grader/build/allowed_headers.hpp"
#include "grader/judging/examiner.hpp"
#include "grader/syntax/source_text.hpp"

namespace krylab {
namespace {

SubmissionReport examine_own(const ProjectPaths& paths, const Exercise& exercise,
                             const Scope& scope) {
  require_original_library(paths);
  const std::string source = own_source(exercise);
  const Sandbox unconfined;
  SubmissionReport report =
      Examiner(paths, exercise, unconfined, std::nullopt).examine(source, scope);
  if (scope.only.empty()) Progress::load(paths, exercise).note(paths, exercise, source, report);
  return report;
}

void note_changed_header(const Exercise& exercise, SubmissionReport& report) {
  const fs::path own = exercise.folder / exercise.header();
  const fs::path original = original_headers(exercise) / exercise.header();
  if (!fs::exists(own) || bare_code(read_text(own)) == bare_code(read_text(original))) return;
  report.notes.insert(report.notes.begin(),
                      {.message = text("you have changed ", exercise.header()),
                       .advice = "Grading uses the header as it was handed out, and so does this "
                                 "check. Put what you have added into the .cpp file."});
}

void blame_earlier_exercises(const ProjectPaths& paths, const Exercise& exercise,
                             SubmissionReport& report) {
  const auto fails = [](const CheckReport& check) { return !check.passed; };
  for (TaskReport& task : report.tasks) {
    const auto failed = std::find_if(task.checks.begin(), task.checks.end(), fails);
    if (failed == task.checks.end()) continue;
    if (!task.started && is_unwritten(exercise, failed->feedback)) continue;
    const std::optional<EarlierFault> fault =
        earlier_fault(paths, exercise, exercise.task(task.id));
    if (!fault) continue;
    const Exercise& earlier = fault->exercise;
    task.started = true;
    task.diagnosis.reset();
    task.finding = {
        .step = text("exercise ", earlier.number()),
        .text = text("This task calls ", earlier.id, ", and ", fault->words,
                     ". Mend that first: ./krylab check ", earlier.short_name(),
                     "\nGrading uses the model solution there, so this code may be right."),
        .check = failed->name};
    for (CheckReport& check : task.checks) {
      if (!check.passed) check.follows = earlier.id + ": " + fault->task;
    }
  }
}

}  // namespace

SubmissionReport check_own(const ProjectPaths& paths, const Exercise& exercise,
                           const std::string& only) {
  SubmissionReport report = examine_own(paths, exercise, {only});
  note_changed_header(exercise, report);
  blame_earlier_exercises(paths, exercise, report);
  return report;
}

Progress current_progress(const ProjectPaths& paths, const Exercise& exercise) {
  if (!Progress::load(paths, exercise).is_current) {
    print_status("checking your " + exercise.id);
    examine_own(paths, exercise, {.wants_findings = false});
  }
  return Progress::load(paths, exercise);
}

bool is_unwritten(const Exercise& exercise, const std::string& message) {
  const std::string function = message.empty() ? "" : message.substr(0, message.find(' ')) + '"';
  return fs::exists(exercise.folder / exercise.file) &&
         own_source(exercise).find("NotImplemented(\"" + function) != std::string::npos;
}

std::string fault_in(const ProjectPaths& paths, const Exercise& exercise, const std::string& task) {
  const std::string yours = "your " + exercise.id;
  if (!fs::exists(exercise.folder / exercise.file)) return yours + " has no " + exercise.file;
  if (paths.is_handout() && !is_begun(paths, exercise))
    return task.empty() ? "" : yours + " is not written yet";
  const Progress progress = current_progress(paths, exercise);
  if (!progress.compiled) return yours + " does not compile";
  for (const Task& each : exercise.tasks) {
    const auto state = progress.unfinished.find(each.id);
    if (state == progress.unfinished.end() || (task.empty() ? state->second : each.id != task))
      continue;
    return text(yours, state->second ? " still lacks its task '" : " fails its task '", each.id,
                "'");
  }
  return "";
}

std::optional<EarlierFault> earlier_fault(const ProjectPaths& paths, const Exercise& exercise,
                                          const Task& task) {
  for (const EarlierTask& called : task.may_call) {
    if (std::count(exercise.uses.begin(), exercise.uses.end(), called.exercise) == 0) continue;
    const Exercise earlier = find_exercise(paths, called.exercise);
    if (!includes_header_of(own_source(exercise), earlier)) continue;
    const std::string words = fault_in(paths, earlier, called.task);
    if (!words.empty()) return EarlierFault{earlier, called.task, words};
  }
  return std::nullopt;
}

}  // namespace krylab
