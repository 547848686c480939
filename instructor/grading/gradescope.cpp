#include "instructor/grading/gradescope.hpp"

#include "common/files.hpp"
#include "common/machine.hpp"
#include "common/text.hpp"
#include "grader/judging/examiner.hpp"
#include "instructor/exports/feedback_page.hpp"
#include "instructor/intake/intake.hpp"
#include "instructor/model/json_record.hpp"
#include "instructor/model/seed.hpp"
#include "instructor/sandbox/select.hpp"

namespace krylab {

namespace {

/// The time of submission, and Gradescope's due date, which includes a student's extension.
Adjustment times_of(const fs::path& metadata, const GradingPolicy& policy) {
  if (!policy.deadline) return {};
  try {
    const Json facts = Json::parse(read_text(metadata)).flatten();
    Adjustment times{.submitted = parse_timestamp(facts.at("/created_at").get<std::string>())};
    for (const char* key : {"/assignment/due_date", "/users/0/assignment/due_date"}) {
      if (facts.contains(key) && facts[key].is_string())
        times.deadline = parse_timestamp(facts[key].get<std::string>());
    }
    return times;
  } catch (const Json::exception& error) {
    throw std::runtime_error(text(metadata.string(), ": ", error.what()));
  }
}

Json test_of(const TaskReport& task, std::size_t number) {
  std::string output = task.started ? "" : "Not started.\n";
  if (task.finding || task.diagnosis) output += causes_text(task) + '\n';
  for (const CheckReport& check : task.started ? task.checks : std::vector<CheckReport>()) {
    output += text(check.passed ? "✓ " : "✗ ", check.name, check.hidden ? " (hidden)\n" : "\n");
    if (!check.follows.empty()) output += "    " + follows_text(check) + '\n';
    if (check.feedback.empty()) continue;
    for (const std::string& line : split(trim(check.feedback), '\n'))
      output += "    " + line + '\n';
  }
  return {
      {"name", task.title},      {"number", text(number)},
      {"score", task.score},     {"max_score", task.max_score},
      {"output", output},        {"output_format", "text"},
      {"visibility", "visible"}, {"status", task.score >= task.max_score ? "passed" : "failed"}};
}

class Results {
 public:
  Results(const fs::path& autograder, const Course& course, const Exercise& exercise)
      : file_(autograder / "results/results.json"),
        exercise_(exercise),
        policy_(course.policies.at(exercise.id)),
        times_(times_of(autograder / "submission_metadata.json", policy_)) {}

  void write(const Submission& submission, const SubmissionReport& report, bool is_final) const {
    const GradeRow row = mark(submission, report.score, exercise_, policy_, times_);
    std::vector<std::string> output{
        is_final ? "" : "Time ran out. The tasks below were finished, and they count.",
        explain(row),
        submission.reason,
        join(submission.remarks, "\n"),
        std::string(trim(notes_text(report))),
        hidden_checks_notice};
    std::erase(output, "");
    Json tests = Json::array();
    for (const TaskReport& task : report.tasks) tests.push_back(test_of(task, tests.size() + 1));
    const Json results{{"score", row.score.value_or(0)},
                       {"execution_time", static_cast<int>(seconds_now() - start_)},
                       {"output", join(output, "\n\n")},
                       {"output_format", "text"},
                       {"stdout_visibility", "hidden"},
                       {"extra_data", {{"sandbox", report.sandbox}}},
                       {"tests", tests}};
    write_file(file_, results.dump(1, ' ', false, Json::error_handler_t::replace) + '\n');
  }

  void withdraw() const { fs::remove(file_); }

 private:
  fs::path file_;
  Exercise exercise_;
  GradingPolicy policy_;
  Adjustment times_;
  double start_ = seconds_now();
};

/// Task by task, so that each is written down before the next can use up the time. Then as a whole,
/// if anything has failed, for the findings and for what follows from what.
void examine_tasks(const Examiner& examiner, const Exercise& exercise,
                   const SubmissionContent& content, const Results& results) {
  SubmissionReport so_far;
  results.write(content.submission, so_far, false);
  for (const Task& task : exercise.tasks) {
    if (task.is_dropped()) continue;
    SubmissionReport part =
        examiner.examine(content.source, {.only = task.id + ": ", .wants_findings = false});
    if (!part.compiled) return results.write(content.submission, part, true);
    so_far.notes = part.notes;
    so_far.sandbox = part.sandbox;
    for (TaskReport& examined : part.tasks) {
      if (examined.id != task.id) continue;
      so_far.score += examined.score;
      so_far.tasks.push_back(std::move(examined));
    }
    results.write(content.submission, so_far, so_far.tasks.size() == part.tasks.size());
  }
  so_far.compiled = true;
  if (!all_pass(so_far)) results.write(content.submission, examiner.examine(content.source), true);
}

}  // namespace

void run_autograder(const ProjectPaths& paths, const Course& course, const Exercise& exercise,
                    const fs::path& autograder, bool allow_no_sandbox) {
  const Results results(autograder, course, exercise);
  const Intake intake(paths, exercise, autograder / "submission", {.student = "student"});
  const SubmissionContent content = intake.content("student");
  if (content.submission.status != SubmissionStatus::waiting) {
    // The student can hand in again at once, so even two candidate files are theirs to sort out.
    Submission submission = content.submission;
    submission.status = SubmissionStatus::missing;
    return results.write(submission, {}, true);
  }
  try {
    const auto sandbox = select_sandbox(paths, allow_no_sandbox, {autograder / "results"});
    examine_tasks(Examiner(paths, exercise, *sandbox, course_seed(paths)), exercise, content,
                  results);
  } catch (...) {
    results.withdraw();
    throw;
  }
}

}  // namespace krylab
