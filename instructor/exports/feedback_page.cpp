#include "instructor/exports/feedback_page.hpp"

#include <fmt/core.h>

#include "common/output/escaping.hpp"
#include "common/output/html.hpp"
#include "common/output/numbers.hpp"
#include "common/text.hpp"
#include "instructor/exports/score_html.hpp"

namespace krylab {
namespace {

std::string check_row(const CheckReport& check) {
  std::string about = escape_markup(check.name);
  if (check.hidden) about += ' ' + element("span", "(hidden)", "quiet");
  if (!check.follows.empty()) about += "<br>" + element("span", follows_text(check), "quiet");
  if (!check.feedback.empty()) about += element("pre", std::string(trim(check.feedback)));
  return html_element(
      "tr", element("td", check.passed ? "✓" : "✗", check.passed ? "good" : "bad") +
                "<td style=\"width:100%;overflow-wrap:anywhere\">" + about + "</td>" +
                element("td", out_of(check.passed ? check.points : 0, check.points), "number"));
}

std::string task_section(const TaskReport& task) {
  std::string html = element("h2", task.title + ": " + out_of(task.score, task.max_score));
  if (!task.started) return html + element("p", "Not started.", "quiet");
  std::string causes;
  if (const auto& finding = task.finding) {
    causes += element("b", finding->text);
    if (finding->line)
      causes += element("pre", fmt::format("{} | {}", *finding->line, finding->source_line));
  }
  if (task.diagnosis) {
    causes += html_element("div", element("b", task.diagnosis->explanation) + ' ' +
                                      escape_markup(task.diagnosis->hint));
  }
  if (!causes.empty()) html += html_element("div", causes, "note");
  std::string rows;
  for (const CheckReport& check : task.checks) rows += check_row(check);
  return html + html_element("table", rows);
}

std::string speed_section(const Speed& speed) {
  const std::string finding =
      speed.speedup > 0
          ? fmt::format("Your solver ran at {:.2f} times the speed of the plain solution. ",
                        speed.speedup)
          : "";
  return element("h2", "Speed") + element("p", finding + speed.note);
}

std::string report_sections(const SubmissionReport& report) {
  std::string html;
  if (!report.notes.empty()) {
    html += element("h2", report.compiled ? "The compiler's remarks" : "Your file did not compile");
    html += element("pre", std::string(trim(notes_text(report))));
  }
  if (!report.compiled) return html;
  for (const TaskReport& task : report.tasks) html += task_section(task);
  return report.speed ? html + speed_section(*report.speed) : html;
}

std::string whose(const GradeRow& row) {
  std::string name = row.who.name.empty() ? row.who.student : row.who.name;
  if (row.team.empty()) return name;
  return row.kind == RowKind::team ? name + ". A member's own score may differ from the team's."
                                   : name + ", with the team " + row.team;
}

std::string numbered(const std::string& source) {
  std::string listing;
  std::size_t number = 0;
  for (const std::string& line : split(source, '\n'))
    listing += fmt::format("{:4}  {}\n", ++number, line);
  return listing;
}

}  // namespace

std::string notes_text(const SubmissionReport& report) {
  std::string all;
  for (const CompilerNote& note : report.notes) {
    all += text(note.is_error ? "Error" : "Warning",
                note.line > 0 ? text(" in line ", note.line) : "", ": ", note.message, '\n');
    if (!note.source_line.empty()) all += text("    ", trim(note.source_line), '\n');
    if (!note.advice.empty()) all += note.advice + '\n';
    all += '\n';
  }
  return all;
}

std::string causes_text(const TaskReport& task) {
  std::string all;
  if (const auto& finding = task.finding) {
    all += finding->text + '\n';
    if (finding->line) all += text("    ", *finding->line, " | ", finding->source_line, '\n');
  }
  if (task.diagnosis) all += task.diagnosis->explanation + ' ' + task.diagnosis->hint + '\n';
  return all;
}

std::string feedback_page(const Exercise& exercise, const GradeRow& row,
                          const std::optional<SubmissionReport>& report,
                          const std::string& source) {
  const Submission& submission = row.submission;
  std::string body = element("p", whose(row), "quiet");
  if (row.score)
    body += "<p style=\"font-size:2rem;margin:0\">" +
            element("b", out_of(*row.score, row.max_score)) + "</p>\n";
  body += element("p", explain(row));
  if (!row.written && !is_settled(row) && row.max_score > exercise.points()) {
    body +=
        element("p", text("No marks have been entered for the written answers, which are worth ",
                          points_text(row.max_score - exercise.points()), '.'));
  }
  if (!row.comment.empty())
    body += html_element("div", element("b", "From your instructor: ") + escape_markup(row.comment),
                         "note");
  // A fault's message is for the instructor: it may quote a hidden check.
  if (!submission.reason.empty() && submission.status != SubmissionStatus::fault) {
    body += element("div", submission.reason, "note");
  }
  body += bullet_list(submission.remarks);
  if (report) {
    body += element("p", hidden_checks_notice, "quiet") + report_sections(*report);
    body += element("h2", "What was graded") +
            html_element("details",
                         element("summary", submission.file) + element("pre", numbered(source)));
  }
  return html_page(exercise.id + ": " + exercise.title, body);
}

}  // namespace krylab
