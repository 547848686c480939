#include "grader/judging/examiner.hpp"

#include <algorithm>
#include <mutex>
#include <set>
#include <utility>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/build/exercise_objects.hpp"
#include "grader/build/student_build.hpp"
#include "grader/course/points.hpp"
#include "grader/judging/investigation.hpp"
#include "grader/judging/recorder.hpp"
#include "grader/judging/scoring.hpp"
#include "grader/system/digest.hpp"
#include "grader/system/parallel.hpp"

namespace krylab {
namespace {

bool recognises_any(const CheckResult& check) {
  return std::any_of(check.recognises.begin(), check.recognises.end(),
                     [](const auto& verdict) { return verdict.second; });
}

/// Gives the task its finding, and each of its failures the earlier one that it follows from.
void add_findings(TaskReport& task, const std::vector<JudgedCheck>& checks,
                  Investigation& investigation) {
  for (std::size_t k = 0; k < checks.size(); ++k) {
    const CheckResult* failure = checks[k].failure();
    if (failure == nullptr) continue;
    const Investigation::Outcome outcome = investigation.look_into(
        *failure, failure != checks[k].open, !task.finding || !task.finding->line);
    task.checks[k].follows = outcome.follows;
    if (!outcome.finding) continue;
    task.finding = outcome.finding;
    task.finding->check = failure->name;
  }
}

}  // namespace

struct Examiner::State {
  Toolchain toolchain;
  Exercise exercise;
  const Sandbox& sandbox;
  std::optional<std::string> seed;

  SheetReplays sheet{toolchain, exercise};
  std::mutex preparing;
  bool is_prepared = false;
  fs::path judge_program;
  std::vector<fs::path> others;
  Recording open;
  Recording secret;

  /// Throws unless the solution can be built and run in the sandbox right now.
  void require_solution_runs() const;
  std::vector<CheckResult> run_checks(Worker& worker, const std::string& source, bool secretly,
                                      const Scope& scope,
                                      const std::function<bool(const CheckResult&)>& wanted) const;
  SubmissionReport assess(const Investigation::Subject& subject, const Scope& scope) const;
};

void Examiner::State::require_solution_runs() const {
  if (!seed) return;
  const StudentBuild built(toolchain, exercise, read_text(exercise.reference / exercise.file),
                           others, BuildProfile::checked, sandbox);
  if (built.compiled() &&
      std::holds_alternative<Message>(
          Worker({built.worker()}, exercise.file, sandbox).call(Message().set("call", "")))) {
    return;
  }
  throw std::runtime_error(text("even the solution cannot be ", built.compiled() ? "run" : "built",
                                " in the sandbox '", sandbox.name(),
                                "'. Check the free disk space and memory."));
}

std::vector<CheckResult> Examiner::State::run_checks(
    Worker& worker, const std::string& source, bool secretly, const Scope& scope,
    const std::function<bool(const CheckResult&)>& wanted) const {
  const Recording& recording = secretly ? secret : open;
  const auto solution = [&](const std::string& key, const Message&) {
    return recording.reply(key);
  };
  return judge(
      judge_program, worker,
      {secretly ? *seed : "", wanted, solution, exercise.file, source, {}, scope.stops_at_failure});
}

Examiner::Examiner(const ProjectPaths& paths, const Exercise& exercise, const Sandbox& sandbox,
                   const std::optional<std::string>& seed)
    : state_(new State{Toolchain(paths), exercise, sandbox, seed}) {
  if (seed) paths.require_reference("grading");
}

Examiner::~Examiner() = default;

std::string Examiner::fingerprint() const {
  const State& s = *state_;
  return digest({fingerprint_of(s.toolchain, s.exercise), s.seed.value_or(""),
                 read_file(s.exercise.internal / "exercise.toml"),
                 read_file(s.toolchain.paths().program)});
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
  Worker idle({}, s.exercise.file, Sandbox());
  require_points_agree(
      s.exercise, judge(s.judge_program, idle, {"", [](const CheckResult&) { return false; }}));
  s.open = Recording::read(public_recording(s.toolchain, s.exercise));
  if (s.seed) s.secret = Recording::read(secret_recording(s.toolchain, s.exercise, *s.seed));
  // Without a sandbox, the recordings have just shown the same.
  if (s.sandbox.confines()) s.require_solution_runs();
  s.is_prepared = true;
}

SubmissionReport Examiner::State::assess(const Investigation::Subject& subject,
                                         const Scope& scope) const {
  Worker worker(subject.plain, exercise.file, subject.sandbox, Worker::Reports::sanitizers,
                [this, done = false]() mutable {
                  if (!std::exchange(done, true)) require_solution_runs();
                });
  // The visible checks come first: afterwards the worker knows secrets, and could print them.
  const auto chosen = [&scope](const CheckResult& check) {
    return check.full_name().find(scope.only) != std::string::npos;
  };
  const std::vector<CheckResult> in_open =
      run_checks(worker, subject.source, false, scope,
                 [&](const CheckResult& check) { return !check.hidden && chosen(check); });
  std::set<std::string> to_confirm;
  for (const CheckResult& result : in_open) {
    if (result.passed || recognises_any(result)) to_confirm.insert(result.full_name());
  }
  std::vector<CheckResult> in_secret;
  const auto has_failed = [](const CheckResult& check) { return check.ran && !check.passed; };
  if (seed &&
      (scope.wants_exact_score || std::none_of(in_open.begin(), in_open.end(), has_failed))) {
    in_secret = run_checks(worker, subject.source, true, scope, [&](const CheckResult& check) {
      return check.hidden ? chosen(check) : to_confirm.contains(check.full_name());
    });
  }

  SubmissionReport report{.exercise = exercise.id, .compiled = true};
  const std::vector<JudgedCheck> checks = paired(in_open, in_secret);
  const auto diagnoses = diagnose(exercise.tasks, behaviours_in(in_open), open.mistakes);
  Investigation investigation(subject, sheet, in_open);
  for (const Task& task : exercise.tasks) {
    TaskReport& scored = report.tasks.emplace_back(score(exercise, task, checks));
    if (diagnoses.contains(task.id)) scored.diagnosis = diagnoses.at(task.id);
    if (scope.wants_findings) add_findings(scored, checks_of(task, checks), investigation);
    report.score += scored.score;
    report.max_score += scored.max_score;
  }
  weigh(exercise, report);
  return report;
}

SubmissionReport Examiner::examine(const std::string& source, const Scope& scope) const {
  prepare();
  const State& s = *state_;
  const StudentBuild built(s.toolchain, s.exercise, source, s.others, BuildProfile::checked,
                           s.sandbox);
  SubmissionReport report = empty_report(s.exercise, "");
  if (built.compiled()) {
    const auto probed = [&] {
      return build_probed(s.toolchain, s.exercise, source, s.others, s.sandbox);
    };
    report = s.assess({s.exercise.file, source, s.sandbox, {built.worker()}, probed}, scope);
  } else {
    s.require_solution_runs();
  }
  report.sandbox = s.sandbox.name();
  report.notes = built.notes();
  return report;
}

SubmissionReport Examiner::examine_variant(const std::string& source, const VariantWorker& plain,
                                           const ProbedWorker& probed, const Scope& scope) const {
  if (plain.program.empty()) return empty_report(state_->exercise, plain.error);
  prepare();
  const auto if_built = [&probed] {
    return probed.worker.program.empty() ? std::nullopt : std::optional(probed);
  };
  return state_->assess({state_->exercise.file, source, Sandbox(), plain, if_built}, scope);
}

SubmissionReport empty_report(const Exercise& exercise, const std::string& reason) {
  SubmissionReport report{.exercise = exercise.id,
                          .max_score = exercise.points(),
                          .notes = {{.is_error = true, .message = reason}}};
  for (const Task& task : exercise.tasks) {
    if (!task.is_dropped()) report.tasks.push_back({task.id, task.title, 0, task.worth()});
  }
  return report;
}

}  // namespace krylab
