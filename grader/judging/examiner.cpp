#include "grader/judging/examiner.hpp"

#include <algorithm>
#include <mutex>
#include <set>
#include <utility>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/build/exercise_objects.hpp"
#include "grader/build/student_build.hpp"
#include "grader/judging/recorder.hpp"
#include "grader/system/digest.hpp"
#include "grader/system/parallel.hpp"

namespace krylab {
namespace {

std::string full_name(const CheckResult& result) {
  return result.task + ": " + result.name;
}

/// Nothing that the code said or printed on secret data gets through here.
std::string without_detail(const CheckResult& secret) {
  if (secret.not_implemented) return "Not implemented yet.";
  return secret.crash ? text("Your code ", to_string(*secret.crash), ".") : "The result was wrong.";
}

/// A visible check counts only if it also passes on secret data, so its answers cannot be copied.
CheckReport combined(const CheckResult& open, const CheckResult& secret) {
  CheckReport check{open.name, open.hidden, open.passed, open.points, open.feedback};
  if (!secret.ran) return check;
  check.passed = secret.passed;
  if (check.passed) return check;
  check.feedback = (open.hidden ? "" : "It passes on the visible data, but not on fresh data. ") +
                   without_detail(secret);
  return check;
}

TaskReport score(const Task& task, const std::vector<CheckResult>& in_open,
                 const std::vector<CheckResult>& in_secret) {
  TaskReport report{task.id, task.title, 0, task.points};
  bool any_written = false;
  for (std::size_t k = 0; k < in_open.size(); ++k) {
    const CheckResult& result = in_open[k];
    if (result.task != task.id) continue;
    const CheckResult& twin = in_secret.empty() ? CheckResult() : in_secret.at(k);
    if (!result.ran && !twin.ran) continue;
    const CheckReport& check = report.checks.emplace_back(combined(result, twin));
    if (check.passed) report.score += check.points;
    any_written = any_written || (result.ran && !result.not_implemented);
  }
  report.started = any_written || report.checks.empty();
  std::stable_partition(report.checks.begin(), report.checks.end(),
                        [](const CheckReport& check) { return !check.hidden; });
  return report;
}

}  // namespace

struct Examiner::State {
  Toolchain toolchain;
  Exercise exercise;
  const Sandbox& sandbox;
  std::optional<std::string> seed;

  std::mutex preparing;
  bool is_prepared = false;
  fs::path judge_program;
  std::vector<fs::path> others;
  Recording open;
  Recording secret;

  /// Throws unless the solution can be built and run in the sandbox right now.
  void require_solution_runs() const;
  std::vector<CheckResult> run_checks(Worker& worker, const std::string& source, bool secretly,
                                      const std::function<bool(const CheckResult&)>& wanted) const;
  SubmissionReport assess(Worker& worker, const std::string& source, const std::string& only) const;
};

void Examiner::State::require_solution_runs() const {
  if (!seed) return;
  const StudentBuild built(toolchain, exercise, read_text(exercise.reference / exercise.file),
                           others, BuildProfile::checked, sandbox);
  if (built.compiled() &&
      std::holds_alternative<Message>(
          Worker(built.worker(), exercise.file, sandbox).call(Message().set("call", "")))) {
    return;
  }
  throw std::runtime_error(text("even the solution cannot be ", built.compiled() ? "run" : "built",
                                " in the sandbox '", sandbox.name(),
                                "'. Check the free disk space and memory."));
}

std::vector<CheckResult> Examiner::State::run_checks(
    Worker& worker, const std::string& source, bool secretly,
    const std::function<bool(const CheckResult&)>& wanted) const {
  const Recording& recording = secretly ? secret : open;
  const auto solution = [&](const std::string& key, const Message&) {
    return recording.reply(key);
  };
  return judge(judge_program, worker,
               {secretly ? *seed : "", wanted, solution, exercise.file, source});
}

Examiner::Examiner(const ProjectPaths& paths, const Exercise& exercise, const Sandbox& sandbox,
                   const std::optional<std::string>& seed)
    : state_(new State{Toolchain(paths), exercise, sandbox, seed}) {
  if (seed) paths.require_reference("grading");
}

Examiner::~Examiner() = default;

std::string Examiner::fingerprint() const {
  return digest({fingerprint_of(state_->toolchain, state_->exercise), state_->seed.value_or("")});
}

void Examiner::prepare() const {
  State& s = *state_;
  const std::lock_guard lock(s.preparing);
  if (s.is_prepared) return;
  in_parallel(2, [&s](std::size_t k) {
    if (k == 0) s.judge_program = build_judge(s.toolchain, s.exercise);
    const Implementation implementation = s.seed ? Implementation::reference : Implementation::mine;
    if (k == 1)
      s.others = objects_to_link(s.toolchain, s.exercise, implementation, BuildProfile::checked);
  });
  s.open = Recording::read(public_recording(s.toolchain, s.exercise));
  if (s.seed) s.secret = Recording::read(secret_recording(s.toolchain, s.exercise, *s.seed));
  // Without a sandbox, the recordings have just shown the same.
  if (s.sandbox.confines()) s.require_solution_runs();
  s.is_prepared = true;
}

SubmissionReport Examiner::State::assess(Worker& worker, const std::string& source,
                                         const std::string& only) const {
  // The visible checks come first: afterwards the worker knows secrets, and could print them.
  const auto chosen = [&only](const CheckResult& check) {
    return full_name(check).find(only) != std::string::npos;
  };
  const std::vector<CheckResult> in_open =
      run_checks(worker, source, false,
                 [&](const CheckResult& check) { return !check.hidden && chosen(check); });
  std::set<std::string> passed;
  for (const CheckResult& result : in_open) {
    if (result.passed) passed.insert(full_name(result));
  }
  std::vector<CheckResult> in_secret;
  if (seed) {
    in_secret = run_checks(worker, source, true, [&](const CheckResult& check) {
      return check.hidden ? chosen(check) : passed.contains(full_name(check));
    });
  }
  SubmissionReport report{
      .exercise = exercise.id, .compiled = true, .max_score = exercise.points()};
  const auto diagnoses = diagnose(exercise.tasks, behaviours_in(in_open), open.mistakes);
  for (const Task& task : exercise.tasks) {
    TaskReport& scored = report.tasks.emplace_back(score(task, in_open, in_secret));
    if (diagnoses.contains(task.id)) scored.diagnosis = diagnoses.at(task.id);
    report.score += scored.score;
  }
  return report;
}

SubmissionReport Examiner::examine(const std::string& source, const std::string& only) const {
  prepare();
  const State& s = *state_;
  const StudentBuild built(s.toolchain, s.exercise, source, s.others, BuildProfile::checked,
                           s.sandbox);
  SubmissionReport report = empty_report(s.exercise, "");
  if (built.compiled()) {
    Worker worker(built.worker(), s.exercise.file, s.sandbox, [&s, done = false]() mutable {
      if (!std::exchange(done, true)) s.require_solution_runs();
    });
    report = s.assess(worker, source, only);
  } else {
    s.require_solution_runs();
  }
  report.sandbox = s.sandbox.name();
  report.notes = built.notes();
  return report;
}

SubmissionReport Examiner::examine_variant(const VariantWorker& variant,
                                           const std::string& source) const {
  if (variant.program.empty()) return empty_report(state_->exercise, variant.error);
  prepare();
  Worker worker(variant, state_->exercise.file);
  return state_->assess(worker, source, "");
}

SubmissionReport empty_report(const Exercise& exercise, const std::string& reason) {
  SubmissionReport report{.exercise = exercise.id,
                          .max_score = exercise.points(),
                          .notes = {{.is_error = true, .message = reason}}};
  for (const Task& task : exercise.tasks)
    report.tasks.push_back({task.id, task.title, 0, task.points});
  return report;
}

}  // namespace krylab
