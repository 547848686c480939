#include "grader/examiner.hpp"

#include <algorithm>
#include <mutex>
#include <set>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/digest.hpp"
#include "grader/parallel.hpp"
#include "grader/recording.hpp"
#include "grader/student_build.hpp"

namespace krylab {
namespace {

std::string full_name(const Verdict& verdict) {
  return verdict.task + ": " + verdict.name;
}

/// Nothing that the code said or printed on secret data gets through here.
std::string without_detail(const Verdict& secret) {
  if (secret.not_implemented) return "Not implemented yet.";
  return secret.crash_kind.empty() ? "The result was wrong."
                                   : "Your code " + secret.crash_kind + ".";
}

/// A visible check counts only if it also passes on secret data, so its answers cannot be copied.
CheckReport combined(const Verdict& open, const Verdict& secret) {
  CheckReport check{open.name, open.hidden, open.passed, open.points, open.feedback};
  if (!secret.ran) return check;
  check.passed = secret.passed;
  if (check.passed) return check;
  check.feedback = (open.hidden ? "" : "It passes on the visible data, but not on fresh data. ") +
                   without_detail(secret);
  return check;
}

TaskReport score(const Task& task, const std::vector<Verdict>& in_open,
                 const std::vector<Verdict>& in_secret) {
  TaskReport report{task.id, task.title, 0, task.points};
  bool any_written = false;
  for (std::size_t k = 0; k < in_open.size(); ++k) {
    const Verdict& verdict = in_open[k];
    if (verdict.task != task.id) continue;
    const Verdict& twin = in_secret.empty() ? Verdict() : in_secret.at(k);
    if (!verdict.ran && !twin.ran) continue;
    const CheckReport& check = report.checks.emplace_back(combined(verdict, twin));
    if (check.passed) report.score += check.points;
    any_written = any_written || (verdict.ran && !verdict.not_implemented);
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
  void control() const;
  std::vector<Verdict> sit(Worker& worker, const std::string& source, bool secretly,
                           const std::function<bool(const Verdict&)>& wanted) const;
  Report assess(const StudentBuild& built, const std::string& source,
                const std::string& only) const;
};

void Examiner::State::control() const {
  if (!seed) return;
  const StudentBuild built(toolchain, exercise, read_text(exercise.reference / exercise.file),
                           others, Profile::checked, sandbox);
  if (built.compiled() &&
      std::holds_alternative<Message>(
          Worker(built.worker(), exercise.file, sandbox).call(Message().set("call", "")))) {
    return;
  }
  throw std::runtime_error(text("even the solution cannot be ", built.compiled() ? "run" : "built",
                                " in the sandbox '", sandbox.name(),
                                "'. Check the free disk space and memory."));
}

std::vector<Verdict> Examiner::State::sit(Worker& worker, const std::string& source, bool secretly,
                                          const std::function<bool(const Verdict&)>& wanted) const {
  const Recording& recording = secretly ? secret : open;
  const auto solution = [&](const std::string& key, const Message&) {
    return recording.reply(key);
  };
  return judge(judge_program, worker,
               {secretly ? *seed : "", wanted, solution, exercise.file, source});
}

Examiner::Examiner(const Layout& layout, const Exercise& exercise, const Sandbox& sandbox,
                   const std::optional<std::string>& seed)
    : state_(new State{Toolchain(layout), exercise, sandbox, seed}) {
  if (seed) layout.require_reference("grading");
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
    const Whose whose = s.seed ? Whose::reference : Whose::mine;
    if (k == 1) s.others = companions(s.toolchain, s.exercise, whose, Profile::checked);
  });
  s.open = Recording::read(public_recording(s.toolchain, s.exercise));
  if (s.seed) s.secret = Recording::read(secret_recording(s.toolchain, s.exercise, *s.seed));
  s.control();
  s.is_prepared = true;
}

Report Examiner::State::assess(const StudentBuild& built, const std::string& source,
                               const std::string& only) const {
  Report report = empty_report(exercise, "");
  report.sandbox = sandbox.name();
  report.notes = built.notes();
  report.compiled = built.compiled();
  if (!report.compiled) {
    control();
    return report;
  }

  // The visible checks come first: afterwards the worker knows secrets, and could print them.
  Worker worker(built.worker(), exercise.file, sandbox, [this, done = false]() mutable {
    if (!std::exchange(done, true)) control();
  });
  const auto chosen = [&only](const Verdict& check) {
    return full_name(check).find(only) != std::string::npos;
  };
  const std::vector<Verdict> in_open = sit(
      worker, source, false, [&](const Verdict& check) { return !check.hidden && chosen(check); });
  std::set<std::string> passed;
  for (const Verdict& verdict : in_open) {
    if (verdict.passed) passed.insert(full_name(verdict));
  }
  std::vector<Verdict> in_secret;
  if (seed) {
    in_secret = sit(worker, source, true, [&](const Verdict& check) {
      return check.hidden ? chosen(check) : passed.contains(full_name(check));
    });
  }
  report.tasks.clear();
  const auto diagnoses = diagnose(exercise.tasks, behaviours_in(in_open), open.mistakes);
  for (const Task& task : exercise.tasks) {
    TaskReport& scored = report.tasks.emplace_back(score(task, in_open, in_secret));
    if (diagnoses.contains(task.id)) scored.diagnosis = diagnoses.at(task.id);
    report.score += scored.score;
  }
  return report;
}

Report Examiner::examine(const std::string& source, const std::string& only) const {
  prepare();
  const State& s = *state_;
  return s.assess({s.toolchain, s.exercise, source, s.others, Profile::checked, s.sandbox}, source,
                  only);
}

Report Examiner::examine_variant(const std::string& source) const {
  prepare();
  const State& s = *state_;
  return s.assess({s.toolchain, s.exercise, source, s.others}, source, "");
}

Report empty_report(const Exercise& exercise, const std::string& reason) {
  Report report{.exercise = exercise.id,
                .max_score = exercise.points(),
                .notes = {{.is_error = true, .message = reason}}};
  for (const Task& task : exercise.tasks)
    report.tasks.push_back({task.id, task.title, 0, task.points});
  return report;
}

}  // namespace krylab
