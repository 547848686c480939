#include "grader/judging/investigation.hpp"

#include <algorithm>

#include "grader/findings/control_flow.hpp"
#include "grader/findings/source_clues.hpp"

namespace krylab {
namespace {

using Aspect = Focus::Aspect;

/// A check that has set no focus is replayed by its last request.
Focus focus_of(const CheckResult& check) {
  Focus focus = check.focus;
  const Message& last = check.calls.back().request;
  if (focus.request == Message()) focus.request = last;
  focus.request.set("cpu_seconds", last.number("cpu_seconds", 1));
  return focus;
}

}  // namespace

Investigation::Investigation(Subject subject, const SheetReplays& sheet,
                             const std::vector<CheckResult>& checks)
    : subject_(std::move(subject)), sheet_(sheet), checks_(checks) {}

Investigation::Outcome Investigation::look_into(const CheckResult& failed, bool is_secret,
                                                bool wants_finding) {
  if (failed.not_implemented || failed.calls.empty()) return {};
  if (!file_) {
    std::optional<ProbedWorker> probed = subject_.build_probed();
    file_.emplace(probed ? subject_.source : "");
    if (probed) replayer_.emplace(std::move(*probed), subject_.file, subject_.sandbox);
  }
  try {
    return replayer_ ? replay_and_compare(failed, is_secret, wants_finding) : Outcome();
  } catch (const MalformedMessage&) {
    return {};  // the code has garbled its log
  } catch (const findings::TooMuchWork&) {
    return {};
  }
}

Investigation::Outcome Investigation::replay_and_compare(const CheckResult& failed, bool is_secret,
                                                         bool wants_finding) {
  const Focus focus = focus_of(failed);
  const bool compares = focus.compares_values();
  const ReplayPlan plan{compares, failed.crash == CrashKind::out_of_time, focus.detail};
  const auto replay = [&](const Message& request, const ReplayPlan& how) {
    replayer_->restart();
    return replayer_->replay(request, how);
  };

  const auto has_line = [](const Cause& cause) { return cause.line > 0; };
  if (std::any_of(causes_.begin(), causes_.end(), has_line)) {
    const auto path = replay(focus.request, {false, plan.is_endless});
    for (const Cause& cause : causes_) {
      if (path && path->trace.runs_line(cause.line)) return {.follows = cause.check};
    }
  }
  if (!wants_finding) return {};
  const findings::Tested tested =
      tested_apart_from(focus.aspect == Aspect::values ? focus.step : "");
  const auto search = [&](bool with_values) -> std::optional<findings::Clue> {
    const auto own = replay(focus.request, plan);
    if (!own) return std::nullopt;
    const auto contrast = focus.has_contrast() ? replay(focus.contrast, plan) : std::nullopt;
    const auto sheets = with_values ? sheet_.of(focus.request) : std::vector<findings::Trace>();
    return findings::find_clue({*file_, focus, *own, contrast ? &*contrast : nullptr, sheets,
                                tested, depends_on_earlier_calls(failed)});
  };
  std::optional<findings::Clue> clue;
  try {
    clue = search(compares);
  } catch (const findings::TooMuchWork&) {
    clue = search(false);
  }
  if (!clue) return {};
  for (const Cause& cause : causes_) {
    if (clue->line == 0 && cause.line == 0 && cause.task == failed.task)
      return {.follows = cause.check};
  }
  causes_.push_back({failed.full_name(), failed.task, clue->line});
  if (is_secret) {
    clue = {clue->step, 0, clue->line, "a check on data that you cannot see points to this place."};
  }
  return {findings::as_finding(*clue, subject_.file, subject_.source)};
}

/// Checks on the same option of a method do not count: it is only in part that they try it.
findings::Tested Investigation::tested_apart_from(const std::string& option) {
  findings::Tested tested;
  for (const CheckResult& check : checks_) {
    if (!check.passed || check.calls.empty() || (!option.empty() && check.parts.contains(option)))
      continue;
    const Message& last = check.calls.back().request;
    const bool is_long_run = last.number("cpu_seconds", 1) > 1;
    const auto [known, is_new] = passing_runs_.try_emplace(&check);
    if (is_new && !is_long_run) {
      if (auto replay = replayer_->replay(last, {.keeps_events = false}))
        known->second.emplace(std::move(replay->trace));
    }
    if (!known->second || known->second->visits().empty()) continue;
    for (const auto& visited : known->second->visits()) tested.sites.insert(visited.first);
    tested.functions.insert(findings::first_site(*known->second)->function);
  }
  return tested;
}

/// Whether a process of its own gives another reply to one of the check's last calls.
bool Investigation::depends_on_earlier_calls(const CheckResult& failed) const {
  if (findings::lasting_variables(*file_).empty()) return false;
  return std::any_of(failed.calls.begin(), failed.calls.end(), [&](const CheckResult::Call& call) {
    const auto alone = Worker(subject_.plain, subject_.file, subject_.sandbox).call(call.request);
    const Message* reply = std::get_if<Message>(&alone);
    return reply != nullptr && call.reply != *reply;
  });
}

}  // namespace krylab
