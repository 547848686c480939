#include "instructor/exports/junit.hpp"

#include <map>

#include "common/output/escaping.hpp"
#include "common/text.hpp"
#include "instructor/exports/feedback_page.hpp"

namespace krylab {

std::string junit_suite(const std::string& id, const Submission& submission,
                        const std::optional<SubmissionReport>& report) {
  const std::string student = escape_markup(id);
  std::string cases;
  std::map<std::string, int> counts;
  const auto add = [&](const std::string& name, const std::string& outcome,
                       const std::string& message) {
    ++counts["tests"];
    ++counts[outcome];
    cases += text("  <testcase classname=\"", student, "\" name=\"", escape_markup(name), "\">");
    if (!outcome.empty()) {
      cases +=
          text('<', outcome, " message=\"", escape_markup(message.substr(0, message.find('\n'))),
               "\">", escape_markup(message), "</", outcome, '>');
    }
    cases += "</testcase>\n";
  };
  if (!report) {
    add("submission", submission.status == SubmissionStatus::fault ? "error" : "skipped",
        submission.reason);
  } else {
    add("compiles", report->compiled ? "" : "failure", notes_text(*report));
    for (const TaskReport& task : report->tasks) {
      for (const CheckReport& check : task.checks) {
        add(task.id + ": " + check.name, check.passed ? "" : "failure", check.feedback);
      }
    }
  }
  return text(" <testsuite name=\"", student, "\" tests=\"", counts["tests"], "\" failures=\"",
              counts["failure"], "\" errors=\"", counts["error"], "\" skipped=\"",
              counts["skipped"], "\">\n", cases, " </testsuite>\n");
}

std::string junit_document(const std::string& name, const std::string& suites) {
  return text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"",
              escape_markup(name), "\">\n", suites, "</testsuites>\n");
}

}  // namespace krylab
