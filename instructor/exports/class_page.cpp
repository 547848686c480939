#include "instructor/exports/class_page.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "common/output/escaping.hpp"
#include "common/output/html.hpp"
#include "common/output/numbers.hpp"
#include "common/text.hpp"
#include "instructor/exports/feedback_page.hpp"
#include "instructor/exports/score_html.hpp"

namespace krylab {
namespace {

constexpr std::size_t most_mistakes = 10;
constexpr std::size_t most_examples = 4;

/// Makes links to the feedback pages, from a page that reaches the exercise's folder by `folder`.
struct FeedbackLinks {
  const ExerciseResults& results;
  std::string folder;

  std::string to(const std::string& student) const {
    return link(folder + results.place_of(student) + '/' + feedback_file, student);
  }

  std::string to_first(std::size_t most, const Strings& students) const {
    Strings links;
    for (const std::string& student : students) {
      if (links.size() <= most) links.push_back(links.size() < most ? to(student) : "…");
    }
    return join(links, ", ");
  }
};

std::string overview(const ClassView& view, const std::string& top) {
  std::map<std::string, std::size_t> statuses;
  for (const GradeRow& row : view.marks.stored.rows) ++statuses[status_of(row)];
  Strings counts,
      files{link(top + "grades.csv", "grades.csv"), link(top + "totals.csv", "totals.csv")}, pages;
  for (const auto& [status, count] : statuses) counts.push_back(text(count, ' ', status));
  for (const std::string& file : view.files)
    files.push_back(link(text(top, view.results.exercise().id, '/', file), file));
  for (const std::string& id : view.exercises) {
    pages.push_back(id == view.results.exercise().id ? element("b", id)
                                                     : link(top + id + "/index.html", id));
  }
  return html_element("p", escape_markup(view.course.title) + " · " + join(pages, " · "), "quiet") +
         element("p",
                 text(counted(view.marks.stored.rows.size(), "student"), ": ", join(counts, ", "),
                      '.', view.sandboxes.empty() ? "" : " Sandbox: " + view.sandboxes + '.')) +
         html_element("p", join(files, " · "));
}

std::string changes_section(const ClassMarks& marks) {
  if (marks.is_first || marks.changes.empty()) return "";
  std::string rows = heading_row({"Student", "Score", "Why"});
  for (const Change& change : marks.changes) {
    rows += html_element("tr", element("td", label_of(change.who), "whole") +
                                   element("td", from_to(change), "whole") +
                                   element("td", change.reason));
  }
  return element("h2", "What the last run changed") + html_element("table", rows);
}

std::string steps_section(const ClassView& view, const FeedbackLinks& links) {
  if (view.statistics.steps().empty()) return "";
  std::string rows =
      heading_row({" Students", "Task", "Step", "What the first of them was told", "Who"});
  for (const ClassStatistics::Step& step : view.statistics.steps()) {
    rows += html_element(
        "tr", element("td", text(step.students.size()), "number") + element("td", step.task) +
                  element("td", step.step, step.step.size() < 12 ? "whole" : "") +
                  element("td", step.example) +
                  html_element("td", links.to_first(most_examples, step.students)));
  }
  return element("h2", "The steps that go wrong") + html_element("table", rows);
}

std::string mistakes_section(const ClassView& view, const FeedbackLinks& links) {
  std::vector<ClassStatistics::Mistake> mistakes = view.statistics.mistakes();
  const std::string heading = element("h2", "The most common mistakes");
  if (mistakes.empty()) return heading + element("p", "No known mistake was recognised.", "quiet");
  mistakes.resize(std::min(mistakes.size(), most_mistakes));
  std::string rows = heading_row({" Students", "Task", "What they were told", "Who"});
  for (const ClassStatistics::Mistake& mistake : mistakes) {
    rows +=
        html_element("tr", element("td", text(mistake.students.size()), "number") +
                               element("td", mistake.task) + element("td", mistake.explanation) +
                               html_element("td", links.to_first(most_examples, mistake.students)));
  }
  return heading + html_element("table", rows);
}

/// Of those who handed something in. Full marks have a bar of their own.
std::string distribution_section(const std::vector<GradeRow>& rows) {
  std::vector<double> scores;
  std::array<std::size_t, 11> bins{};
  for (const GradeRow& row : rows) {
    if (!row.score || row.submission.status != SubmissionStatus::graded) continue;
    scores.push_back(*row.score);
    const double tenths = row.max_score > 0 ? 10 * *row.score / row.max_score : 10;
    ++bins[static_cast<std::size_t>(std::min(tenths + 1e-9, 10.0))];
  }
  if (scores.empty()) return "";
  std::sort(scores.begin(), scores.end());
  const double median = (scores[scores.size() / 2] + scores[(scores.size() - 1) / 2]) / 2;
  const double mean = std::accumulate(scores.begin(), scores.end(), 0.0) / scores.size();
  const double tallest = *std::max_element(bins.begin(), bins.end());
  std::string bars;
  for (std::size_t k = 0; k < bins.size(); ++k) {
    const double height = std::round(130 * bins[k] / tallest);
    const std::size_t middle = 30 + 58 * k;
    bars += text("<rect x=\"", middle - 26, "\" y=\"", 152 - height, R"(" width="52" height=")",
                 height, R"(" fill="#0072b2"/><text x=")", middle, "\" y=\"", 146 - height, "\">",
                 bins[k], "</text><text x=\"", middle, R"(" y="170" fill="#566070">)",
                 k == 10 ? "100" : text(10 * k, "–", 10 * k + 9), "</text>\n");
  }
  return element("h2", "Scores") +
         element("p", text("Of ", counted(scores.size(), "graded submission"), ", the mean is ",
                           points_text(mean), " and the median ", points_text(median), " out of ",
                           points_text(rows[0].max_score), '.')) +
         R"(<svg viewBox="0 0 640 196" width="640" role="img" aria-label="Students by score" )"
         R"(font-size="13" text-anchor="middle"><path d="M0 152.5H640" stroke="#aab3c0"/>)" +
         bars +
         R"(<text x="320" y="191" fill="#566070">Students by score (% of full marks)</text></svg>)";
}

std::string checks_section(const ClassView& view) {
  if (view.statistics.checks().empty()) return "";
  std::string rows = heading_row({"Check", " Passed", ""});
  for (const Task& task : view.results.exercise().tasks) {
    std::string own;
    for (const ClassStatistics::Check& check : view.statistics.checks()) {
      if (check.task != task.title) continue;
      own += html_element(
          "tr", html_element("td", escape_markup(check.name) +
                                       element("span", check.hidden ? " (hidden)" : "", "quiet")) +
                    element("td", text(check.passed, " of ", check.tried), "number") +
                    bar_cell(static_cast<double>(check.passed) / check.tried));
    }
    if (!own.empty())
      rows += "<tr><td colspan=\"3\">" + element("b", task.title) + "</td></tr>\n" + own;
  }
  return element("h2", "Pass rate of each check") +
         element("p", "Among those whose file compiled and who started the task.", "quiet") +
         html_element("table", rows);
}

std::string lookalikes_section(const std::vector<Strings>& groups, const FeedbackLinks& links) {
  std::string items;
  for (const Strings& group : groups)
    items += html_element("li", links.to_first(group.size(), group));
  return element("h2", "Identical but for comments and spacing") +
         (items.empty()
              ? element("p", "No two submissions are.", "quiet")
              : element(
                    "p",
                    "A reason to look, not proof: short solutions that follow the sheet can agree.",
                    "quiet") +
                    html_element("ul", items));
}

std::string students_section(const std::vector<GradeRow>& rows, const FeedbackLinks& links) {
  std::string table = heading_row({"Student", "Name", " Score", "", "Status", "Remarks"});
  for (const GradeRow& row : rows) {
    const Submission& who = row.submission;
    Strings remarks = who.remarks;
    if (!row.team.empty()) remarks.insert(remarks.begin(), "Team: " + row.team + '.');
    if (row.is_from_lms) remarks.emplace_back("The LMS's mark.");
    if (row.overridden) remarks.emplace_back("Overridden.");
    if (row.days_late > 0)
      remarks.push_back(counted(static_cast<std::size_t>(row.days_late), "day") + " late.");
    if (row.days_late == 0 && who.marked_late) remarks.emplace_back("Marked late by the LMS.");
    const double share =
        row.max_score > 0 ? std::min(row.score.value_or(0) / row.max_score, 1.0) : 0;
    table += html_element(
        "tr",
        "<td style=\"white-space:nowrap\">" + links.to(row.key) + "</td>" +
            element("td", row.who.name == row.who.student ? "" : row.who.name) +
            element("td", row.score ? out_of(*row.score, row.max_score) : "–", "number") +
            bar_cell(share) +
            element("td", status_of(row), who.status == SubmissionStatus::graded ? "" : "bad") +
            element("td", join(remarks, " "), "quiet"));
  }
  return element("h2", "Students") + html_element("table", table);
}

}  // namespace

std::string class_page(const ClassView& view, const std::string& top, const std::string& extra) {
  const FeedbackLinks links{view.results, top + view.results.exercise().id + '/'};
  std::string body = overview(view, top);
  if (!view.marks.notices.empty()) {
    body += html_element("div", element("b", "Before you upload") + bullet_list(view.marks.notices),
                         "note");
  }
  body += changes_section(view.marks) + steps_section(view, links) + mistakes_section(view, links) +
          distribution_section(view.marks.stored.rows) + checks_section(view) +
          lookalikes_section(view.lookalikes, links) + extra +
          students_section(view.marks.stored.rows, links);
  return html_page(view.results.exercise().id + ": " + view.results.exercise().title, body);
}

}  // namespace krylab
