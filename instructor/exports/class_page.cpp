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
#include "instructor/exports/marking_page.hpp"
#include "instructor/exports/score_html.hpp"
#include "instructor/exports/similar_page.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr std::size_t most_mistakes = 10;
constexpr std::size_t most_examples = 4;
constexpr std::size_t most_open_changes = 15;

/// Makes links to the feedback pages, from a page that reaches the exercise's folder by `folder`.
/// They bear people's names, and an id only where two names are the same.
class FeedbackLinks {
 public:
  FeedbackLinks(const ClassView& view, std::string to_folder)
      : folder(std::move(to_folder)), results_(view.results) {
    for (const auto* rows : {&view.marks.teams, &view.marks.stored.rows}) {
      for (const GradeRow& row : *rows) names_[row.key] = name_of(row);
    }
    std::map<std::string, int> bearers;
    for (const auto& [key, name] : names_) ++bearers[name];
    for (auto& [key, name] : names_) {
      if (bearers[name] > 1) name += " (" + key + ')';
    }
  }

  std::string to(const std::string& key) const {
    return link(folder + results_.place_of(key) + '/' + feedback_file, names_.at(key));
  }

  std::string to_first(std::size_t most, const Strings& students) const {
    Strings links;
    for (const std::string& student : students) {
      if (links.size() <= most) links.push_back(links.size() < most ? to(student) : "…");
    }
    return join(links, ", ");
  }

  std::string folder;

 private:
  const ExerciseResults& results_;
  std::map<std::string, std::string> names_;  ///< By GradeRow::key.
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
    rows += html_element(
        "tr",
        element("td", change.who.name.empty() ? change.who.student : change.who.name, "first") +
            element("td", from_to(change), "whole") + element("td", change.reason, "long"));
  }
  const std::string table = html_element("table", rows, "stacks");
  return element("h2", "What the last run changed") +
         (marks.changes.size() <= most_open_changes
              ? table
              : html_element("details",
                             element("summary", counted(marks.changes.size(), "score")) + table));
}

std::string steps_section(const ClassView& view, const FeedbackLinks& links) {
  if (view.statistics.steps().empty()) return "";
  std::string rows =
      heading_row({" How many", "Task", "Step", "What the first of them was told", "Who"});
  for (const ClassStatistics::Step& step : view.statistics.steps()) {
    rows += html_element(
        "tr", element("td", counted(step.students.size(), "student"), "number") +
                  element("td", step.task) +
                  element("td", step.step, step.step.size() < 12 ? "whole" : "") +
                  element("td", step.example, "long") +
                  html_element("td", links.to_first(most_examples, step.students), "long"));
  }
  return element("h2", "The steps that go wrong") + html_element("table", rows, "stacks");
}

std::string mistakes_section(const ClassView& view, const FeedbackLinks& links) {
  std::vector<ClassStatistics::Mistake> mistakes = view.statistics.mistakes();
  const std::string heading = element("h2", "The most common mistakes");
  if (mistakes.empty()) return heading + element("p", "No known mistake was recognised.", "quiet");
  mistakes.resize(std::min(mistakes.size(), most_mistakes));
  std::string rows = heading_row({" How many", "Task", "What they were told", "Who"});
  for (const ClassStatistics::Mistake& mistake : mistakes) {
    rows += html_element(
        "tr", element("td", counted(mistake.students.size(), "student"), "number") +
                  element("td", mistake.task) + element("td", mistake.explanation, "long") +
                  html_element("td", links.to_first(most_examples, mistake.students), "long"));
  }
  return heading + html_element("table", rows, "stacks");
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
          "tr", html_element("td",
                             escape_markup(check.name) +
                                 element("span", check.hidden ? " (hidden)" : "", "quiet"),
                             "first") +
                    element("td", text(check.passed, " of ", check.tried), "number") +
                    bar_cell(static_cast<double>(check.passed) / check.tried));
    }
    if (!own.empty())
      rows += "<tr><td colspan=\"3\">" + element("b", task.title) + "</td></tr>\n" + own;
  }
  return element("h2", "Pass rate of each check") +
         element("p", "Among those whose file compiled and who started the task.", "quiet") +
         html_element("table", rows, "stacks");
}

std::string written_answers_section(const ClassMarks& marks, const FeedbackLinks& links) {
  std::string rows;
  for (std::size_t k = 0; k < marks.written.questions.size(); ++k) {
    double sum = 0;
    std::size_t marked = 0, all = 0;
    for (const GradeRow* work : marks.works()) {
      const WrittenMark& written = marks.written.of(work->submission.student);
      if (written.parts.empty()) continue;
      ++all;
      marked += written.parts[k].marks ? 1 : 0;
      sum += written.parts[k].marks.value_or(0);
    }
    if (marked == 0) continue;
    const Question& question = marks.written.questions[k];
    rows += html_element(
        "tr", element("td", text("Question ", question.number), "first whole") +
                  element("td", text(marked, " of ", all), "number") +
                  element("td", "mean " + out_of(sum / marked, question.marks()), "number") +
                  bar_cell(sum / marked / question.marks()));
  }
  return element("h2", "Written answers") +
         html_element("p", link(links.folder + marking_file, "The marking page") +
                               " has them question by question, beside the model answers. It is "
                               "one file, for you or your markers.") +
         (rows.empty()
              ? ""
              : html_element("table", heading_row({"", " Marked", " Marks", ""}) + rows, "stacks"));
}

std::string similar_section(const SimilarWork& similar, const FeedbackLinks& links) {
  std::string items;
  std::size_t number = 0;
  for (const SimilarPair& pair : similar.pairs) {
    items += html_element(
        "li", link(text(links.folder, similar_file, "#pair-", ++number), names_of(pair)) + ": " +
                  escape_markup(what_is_shared(pair)));
  }
  if (similar.more > 0) items += element("li", text("and ", counted(similar.more, "weaker pair")));
  return element("h2", "Similar work") +
         (items.empty() ? element("p", "No two submissions stand out.", "quiet")
                        : element("p", similar_notice, "quiet") + html_element("ul", items));
}

std::string students_section(const ClassMarks& marks, const FeedbackLinks& links) {
  std::multimap<std::string, const GradeRow*> by_name;
  for (const GradeRow& row : marks.stored.rows) by_name.emplace(comparable(name_of(row)), &row);
  std::string table = heading_row({"Student", " Score", "", "Status", "Id", "Remarks"});
  for (const auto& entry : by_name) {
    const GradeRow& row = *entry.second;
    const Submission& who = row.submission;
    Strings remarks = who.remarks;
    if (!row.team.empty()) remarks.insert(remarks.begin(), "Team: " + row.team + '.');
    if (row.is_from_lms) remarks.emplace_back("The LMS's mark.");
    if (has_typed_written(row) && marks.written.of(who.student).is_begun())
      remarks.emplace_back("The column 'written' replaces the markers' marks.");
    if (row.overridden) remarks.emplace_back("Overridden.");
    if (row.days_late > 0)
      remarks.push_back(counted(static_cast<std::size_t>(row.days_late), "day") + " late.");
    if (row.days_late == 0 && who.marked_late) remarks.emplace_back("Marked late by the LMS.");
    const double share =
        row.max_score > 0 ? std::min(row.score.value_or(0) / row.max_score, 1.0) : 0;
    table += html_element(
        "tr",
        html_element("td", links.to(row.key), "first") +
            element("td", row.score ? out_of(*row.score, row.max_score) : "–", "number") +
            bar_cell(share) +
            element("td", status_of(row),
                    who.status == SubmissionStatus::graded && !row.excused ? "spare" : "bad") +
            element("td", name_of(row) == row.key ? "" : row.key, "quiet spare") +
            element("td", join(remarks, " "), "quiet long"));
  }
  return element("h2", "Students") + html_element("table", table, "stacks");
}

}  // namespace

std::string class_page(const ClassView& view, const std::string& top, const std::string& extra) {
  const FeedbackLinks links(view, top + view.results.exercise().id + '/');
  const auto to_some = [&links](const Strings& keys) {
    return links.to_first(3 * most_examples, keys);
  };
  std::string body = overview(view, top);
  if (!view.marks.notices.empty()) {
    body += html_element("div", element("b", "Before you upload") + bullet_list(view.marks.notices),
                         "note");
  }
  body += changes_section(view.marks) + steps_section(view, links) + mistakes_section(view, links) +
          view.speed.mistakes_html(links.folder) + view.speed.speed_html(links.folder, to_some) +
          written_answers_section(view.marks, links) +
          distribution_section(view.marks.stored.rows) + checks_section(view) +
          similar_section(view.similar, links) + extra + students_section(view.marks, links);
  return html_page(view.results.exercise().id + ": " + view.results.exercise().title, body);
}

}  // namespace krylab
