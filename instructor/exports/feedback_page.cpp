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

std::string speed_section(const Feedback& feedback) {
  const std::optional<Speed>& speed = feedback.report->speed;
  std::string html = feedback.speed_html;
  if (html.empty() && speed && speed->speedup > 0)
    html =
        element("p", fmt::format("Your solver ran at {:.2f} times the speed of the plain solution.",
                                 speed->speedup));
  if (speed && html.find(escape_markup(speed->note)) == std::string::npos)
    html += element("p", speed->note);
  return html.empty() ? "" : element("h2", "Speed") + html;
}

/// The rubric stays with the markers, since it gives the answers away. A mark that the instructor
/// has set replaces theirs, and leaves their comments.
std::string written_section(const GradeRow& row, const WrittenMark& written,
                            double written_points) {
  const bool shows_marks = !has_typed_written(row) && !is_settled(row) && written.is_begun();
  std::string rows;
  for (const WrittenMark::Part& part : written.parts) {
    const std::string comments = part.dispute.empty() ? join(part.comments, "\n") : "";
    if (!shows_marks && comments.empty()) continue;
    const std::string marks = !shows_marks ? ""
                              : part.marks ? out_of(*part.marks, part.most)
                                           : "not marked yet";
    rows += html_element("tr", element("td", text("Question ", part.question), "whole first") +
                                   element("td", marks, "number") +
                                   R"(<td class="long" style="white-space:pre-wrap">)" +
                                   escape_markup(comments) + "</td>");
  }
  if (rows.empty()) return "";
  const bool earns_points = shows_marks && row.written;
  return element("h2", "Written answers" +
                           (earns_points ? ": " + out_of(*row.written, written_points) : "")) +
         html_element("table", rows, "stacks") +
         (earns_points
              ? element("p",
                        text("That is your share of the marks: ", points_text(written.marks()),
                             " of ", points_text(written.most()), '.'),
                        "quiet")
              : "");
}

std::string report_sections(const SubmissionReport& report) {
  std::string html;
  if (!report.notes.empty()) {
    html += element("h2", report.compiled ? "The compiler's remarks" : "Your file did not compile");
    html += element("pre", std::string(trim(notes_text(report))));
  }
  if (!report.compiled) return html;
  for (const TaskReport& task : report.tasks) html += task_section(task);
  return html;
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

std::string feedback_page(const Exercise& exercise, const GradeRow& row, const Feedback& feedback) {
  const Submission& submission = row.submission;
  const double written_points = row.max_score - exercise.points();
  std::string body = element("p", whose(row), "quiet");
  if (row.score)
    body += "<p style=\"font-size:2rem;margin:0\">" +
            element("b", out_of(*row.score, row.max_score)) + "</p>\n";
  body += element("p", explain(row));
  if (!row.written && !is_settled(row) && row.score && written_points > 0) {
    body +=
        element("p", text("No marks have been entered for the written answers, which are worth ",
                          points_text(written_points), '.'));
  }
  if (!row.comment.empty())
    body += html_element("div", element("b", "From your instructor: ") + escape_markup(row.comment),
                         "note");
  // A fault's message is for the instructor: it may quote a hidden check.
  if (!submission.reason.empty() && submission.status != SubmissionStatus::fault) {
    body += element("div", submission.reason, "note");
  }
  body += bullet_list(submission.remarks);
  if (feedback.report)
    body += element("p", hidden_checks_notice, "quiet") + report_sections(*feedback.report);
  body += written_section(row, feedback.written, written_points);
  if (feedback.report) {
    body += speed_section(feedback) + element("h2", "What was graded") +
            html_element("details", element("summary", submission.file) +
                                        element("pre", numbered(feedback.source)));
  }
  return html_page(exercise.id + ": " + exercise.title, body);
}

}  // namespace krylab
