#include "instructor/exports/answers_page.hpp"

#include "common/output/escaping.hpp"
#include "common/output/html.hpp"
#include "common/output/numbers.hpp"
#include "common/text.hpp"

namespace krylab {

std::string answers_page(const ExerciseResults& results,
                         const std::vector<const GradeRow*>& works) {
  std::string body = element(
      "p", "Enter the marks in the column 'written' of adjustments.csv, and grade again.", "quiet");
  Strings silent;
  for (const GradeRow* work : works) {
    const GradeRow& row = *work;
    const std::string answers = results.answers(row.submission.student);
    if (answers.empty()) {
      silent.push_back(label_of(row.who));
      continue;
    }
    const std::string state = row.written ? " marked " + points_text(*row.written) : " not marked";
    body += html_element("h2", escape_markup(label_of(row.who)) + " ·" +
                                   element("span", state, row.written ? "good" : "bad")) +
            element("pre", std::string(trim(answers)));
  }
  if (!silent.empty())
    body += element("h2", "No written answers") + element("p", join(silent, ", "));
  return html_page(results.exercise().id + ": written answers", body);
}

}  // namespace krylab
