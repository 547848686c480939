#include "instructor/grading/demo.hpp"

#include <fmt/core.h>

#include "cli/instructor/verbs.hpp"

namespace krylab {
namespace {

std::string remark_on(const SubmissionReport& report) {
  if (!report.compiled) return "does not compile";
  for (const TaskReport& task : report.tasks) {
    if (task.diagnosis) return "diagnosis: " + task.diagnosis->name;
    if (task.finding)
      return "finding: " + task.finding->text.substr(0, task.finding->text.find(": "));
    for (const CheckReport& check : task.checks) {
      if (!check.passed) return check.feedback.substr(0, check.feedback.find_first_of(".\n"));
    }
  }
  if (!report.speed || report.speed->speedup == 0) return "";
  return fmt::format("{:.2f} times the solution's speed{}", report.speed->speedup,
                     report.speed->settled ? "" : ", on a noisy machine");
}

int demo_command(const Arguments& arguments) {
  const fs::path out = arguments.string("--out", "out/demo");
  const GradingSummary outcome = run_demo(arguments.paths, out);
  const ExerciseResults results(out, find_exercise(arguments.paths, demo_exercise));
  for (const GradeRow& row : outcome.rows) {
    const std::optional<SubmissionReport> report = results.load(row.submission.student).report;
    fmt::print("{:<25}{:>3g} / {:g}  {}\n", row.who.student, row.score.value_or(0), row.max_score,
               report ? remark_on(*report) : row.submission.reason);
  }
  for (const std::string& notice : outcome.notices) fmt::print("{}\n", notice);
  fmt::print("\nOpen {}\n", (out / "index.html").string());
  return outcome.faults == 0 ? done : fault;
}

}  // namespace

Verb demo_verb() {
  return {"demo",
          "Grade and time a synthetic class, and draw the comparisons",
          {{"--out", "DIR", "Where the results go (out/demo)"}},
          {"demo"},
          demo_command};
}

}  // namespace krylab
