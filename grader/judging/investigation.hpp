#pragma once

#include "grader/judging/judge.hpp"
#include "grader/judging/sheet_replays.hpp"

namespace krylab {

/// Looks for the finding behind each failed check of one file, in the order of the checks.
class Investigation {
 public:
  struct Subject {
    std::string file;
    std::string source;
    const Sandbox& sandbox;
    VariantWorker plain;
    /// Called once, and only if it is needed.
    std::function<std::optional<ProbedWorker>()> build_probed;
  };

  struct Outcome {
    std::optional<Finding> finding;
    /// In place of a finding: the earlier check whose faulty line it runs too.
    std::string follows;
  };

  /// `checks` are the visible ones. It refers to them and to the sheet.
  Investigation(Subject subject, const SheetReplays& sheet, const std::vector<CheckResult>& checks);

  /// Without `wants_finding`, it only says whether the failure follows from an earlier one. The
  /// finding for a check on secret data has a step and a line, and no value.
  Outcome look_into(const CheckResult& failed, bool is_secret, bool wants_finding);

 private:
  struct Cause {
    std::string check;
    std::string task;
    int line;
  };

  Outcome replay_and_compare(const CheckResult& failed, bool is_secret, bool wants_finding);
  findings::Tested tested_apart_from(const std::string& option);
  bool depends_on_earlier_calls(const CheckResult& failed) const;

  Subject subject_;
  const SheetReplays& sheet_;
  const std::vector<CheckResult>& checks_;
  std::optional<syntax::File> file_;  // set at the first failure
  std::optional<Replayer> replayer_;
  std::map<const CheckResult*, std::optional<findings::Trace>> passing_runs_;
  std::vector<Cause> causes_;
};

}  // namespace krylab
