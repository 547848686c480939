#include "instructor/authoring/verify.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/course/points.hpp"
#include "grader/course/variants.hpp"
#include "grader/judging/examiner.hpp"
#include "grader/syntax/step_comments.hpp"
#include "grader/system/parallel.hpp"
#include "instructor/written/scheme.hpp"

namespace krylab {
namespace {

bool same_points(double a, double b) {
  return std::abs(a - b) < 1e-9;
}

std::string first_failure(const SubmissionReport& report) {
  if (!report.compiled) return "it does not compile: " + report.notes.front().message;
  for (const TaskReport& task : report.tasks) {
    for (const CheckReport& check : task.checks) {
      if (!check.passed) return text("'", task.id, ": ", check.name, "' says: ", check.feedback);
    }
  }
  return "no check fails.";
}

void verify_checks(const Exercise& exercise, const SubmissionReport& solution,
                   Verification& result) {
  for (const TaskReport& task : solution.tasks) {
    std::set<std::string> names;
    for (const CheckReport& check : task.checks) {
      if (!names.insert(check.name).second) {
        result.problems.push_back(text("two checks are called '", task.id, ": ", check.name, "'."));
      }
    }
    if (task.id != exercise.speed_task()) result.checked_points += task.max_score;
  }
}

/// Each names a numbered step, an equation or a heading that the sheet has.
void verify_step_comments(const Exercise& exercise, Verification& result) {
  const std::string sheet = read_text(exercise.folder / "README.md");
  for (const auto& [line, comment] :
       syntax::step_comments(read_text(exercise.reference / exercise.file))) {
    const std::string kind = comment.step.substr(0, comment.step.find(' '));
    const std::string name = comment.step.substr(kind.size() + 1);
    const std::string sign = kind == "step"       ? text('\n', name, ". ")
                             : kind == "equation" ? text("\\tag{", name, '}')
                             : kind == "section" ? text("# ", name.substr(1, name.size() - 2), '\n')
                                                 : "";
    if (sheet.find(sign) != std::string::npos) continue;
    result.problems.push_back(text("line ", line, " of the solution speaks of ", comment.step,
                                   ", which the sheet does not have."));
  }
}

void verify_mistake(const Variant& mistake, const SubmissionReport& report, Verification& result) {
  const std::string& name = mistake.diagnosis.name;
  std::vector<std::string> given;
  for (const TaskReport& task : report.tasks) {
    if (task.diagnosis) given.push_back(task.diagnosis->name);
  }
  const bool caught = report.score < result.checked_points - 1e-9;
  const bool named = given == std::vector{name};
  result.caught += caught ? 1 : 0;
  result.named += named ? 1 : 0;
  if (!caught) result.problems.push_back(text("the mistake ", name, " loses no points."));
  if (!caught || named) return;
  result.problems.push_back(
      text("the mistake ", name,
           given.empty() ? " gets no name: its first visible failure in its task leaves no "
                           "evidence, or the same as another mistake's"
                         : " is called " + join(given, " and "),
           ". First, ", first_failure(report)));
}

}  // namespace

Verification verify(const ProjectPaths& paths, const Exercise& exercise, const std::string& seed) {
  const Variants variants = read_variants(exercise);
  std::vector<std::string> sources{read_text(exercise.folder / exercise.file), variants.solution};
  for (const Variant& mistake : variants.mistakes) sources.push_back(mistake.source);
  for (const Variant& alternative : variants.alternatives) sources.push_back(alternative.source);
  const Sandbox unconfined;
  const Examiner examiner(paths, exercise, unconfined, seed);
  try {
    examiner.prepare();
    sheet_with_points(exercise);
    read_questions(exercise.folder / "README.md", exercise.reference / answers_file);
  } catch (const std::invalid_argument& flaw) {
    return {.problems = {flaw.what()}};
  }
  const Toolchain toolchain(paths);
  std::vector<VariantWorker> workers;
  for (const auto* kind : {&variants.mistakes, &variants.alternatives}) {
    const auto built = build_variants(toolchain, exercise, variants.solution, *kind);
    workers.insert(workers.end(), built.begin(), built.end());
  }
  std::vector<SubmissionReport> reports(sources.size());
  in_parallel(sources.size(), [&](std::size_t k) {
    reports[k] = k < 2 ? examiner.examine(sources[k])
                       : examiner.examine_variant(sources[k], workers[k - 2], {},
                                                  {.wants_exact_score = false});
  });

  Verification result{.skeleton_score = reports[0].score,
                      .solution_score = reports[1].score,
                      .mistakes = variants.mistakes.size(),
                      .alternatives = variants.alternatives.size()};
  verify_checks(exercise, reports[1], result);
  verify_step_comments(exercise, result);
  if (!reports[0].compiled || reports[0].score != 0) {
    result.problems.push_back(
        "the skeleton must compile and score 0, but " +
        (reports[0].compiled ? "it earns points." : first_failure(reports[0])));
  }
  if (!same_points(reports[1].score, result.checked_points)) {
    result.problems.push_back("the solution loses points: " + first_failure(reports[1]));
  }
  for (std::size_t k = 0; k < 2; ++k) {
    if (!reports[k].compiled || reports[k].notes.empty()) continue;
    result.problems.push_back(
        text(k == 0 ? "the skeleton" : "the solution", " warns: ", reports[k].notes[0].message));
  }
  std::size_t next = 2;
  for (const Variant& mistake : variants.mistakes) verify_mistake(mistake, reports[next++], result);
  for (const Variant& alternative : variants.alternatives) {
    const SubmissionReport& report = reports[next++];
    if (same_points(report.score, result.checked_points)) {
      ++result.accepted;
    } else {
      result.problems.push_back(text("the alternative ", alternative.diagnosis.name,
                                     " loses points: ", first_failure(report)));
    }
  }
  return result;
}

}  // namespace krylab
