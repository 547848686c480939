#include "instructor/gradebook/written_marks.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "common/encoding.hpp"
#include "common/output/numbers.hpp"
#include "grader/course/answer_figures.hpp"
#include "grader/system/digest.hpp"
#include "instructor/model/strings.hpp"
#include "instructor/written/sections.hpp"

namespace krylab {
namespace {

void add_once(const std::string& word, Strings& words) {
  if (!word.empty() && std::count(words.begin(), words.end(), word) == 0) words.push_back(word);
}

double marks_in(const Verdict& verdict, const Question& question) {
  double sum = 0;
  for (std::size_t k = 0; k < question.rubric.size(); ++k) {
    if (std::count(verdict.ticks->begin(), verdict.ticks->end(), k) > 0)
      sum += question.rubric[k].marks;
  }
  return std::round(100 * sum) / 100;  // so that 0.1 + 0.2 is no dispute with 0.3
}

void add_part(const Question& question, const ShownAnswer& answer,
              const std::vector<const Verdict*>& verdicts, WrittenMark& mark) {
  WrittenMark::Part& part =
      mark.parts.emplace_back(WrittenMark::Part{question.number, question.marks()});
  std::set<double> given;
  Strings said;
  for (const Verdict* verdict : verdicts) {
    if (verdict->question != question.number) continue;
    part.is_outdated = part.is_outdated || (verdict->ticks && verdict->basis != answer.basis);
    if (verdict->basis != answer.basis) continue;
    add_once(std::string(trim(printable(verdict->comment))), part.comments);
    if (!verdict->ticks) continue;
    add_once(printable(verdict->marker), mark.markers);
    given.insert(marks_in(*verdict, question));
    said.push_back(printable(verdict->marker) + " gives " +
                   points_text(marks_in(*verdict, question)));
  }
  part.is_outdated = part.is_outdated && given.empty();
  if (given.size() == 1) part.marks = *given.begin();
  if (given.size() > 1) part.dispute = join(said, ", ");
}

}  // namespace

std::vector<ShownAnswer> answers_of(const ExerciseResults& results, const Submission& work,
                                    const std::vector<Question>& questions) {
  const std::string whole(trim(results.answers(work.student)));
  if (whole.empty() && !work.has_unread_document) return {};
  AnswerFigures figures = results.figures(work.student);
  std::map<int, std::string> sections =
      numbered_sections(whole, static_cast<int>(questions.size()));
  std::vector<ShownAnswer> answers;
  for (const Question& question : questions) {
    const bool is_whole_file = sections[question.number].empty();
    const std::string& markdown = is_whole_file ? whole : sections[question.number];
    Strings parts{markdown};
    for (const std::string& named : figures_named_in(markdown))
      parts.push_back(digest({figures[named]}));
    for (std::size_t k = 0; is_whole_file && figures.contains(unnamed_figure(k)); ++k)
      parts.push_back(digest({figures[unnamed_figure(k)]}));
    for (const auto& [path, key] : work.documents) {
      if (is_whole_file || markdown.find(last_part(path)) != std::string::npos)
        parts.push_back(key);
    }
    for (const RubricItem& item : question.rubric) parts.push_back(item.text);
    answers.push_back({markdown, is_whole_file, digest(parts)});
  }
  return answers;
}

double WrittenMark::marks() const {
  double sum = 0;
  for (const Part& part : parts) sum += part.marks.value_or(0);
  return sum;
}

double WrittenMark::most() const {
  double sum = 0;
  for (const Part& part : parts) sum += part.most;
  return sum;
}

bool WrittenMark::is_begun() const {
  return std::any_of(parts.begin(), parts.end(), [](const Part& part) { return part.marks; });
}

bool WrittenMark::is_complete() const {
  return is_begun() &&
         std::all_of(parts.begin(), parts.end(), [](const Part& part) { return part.marks; });
}

bool WrittenMark::is_disputed() const {
  return std::any_of(parts.begin(), parts.end(),
                     [](const Part& part) { return !part.dispute.empty(); });
}

double WrittenMark::points_of(double written_points) const {
  return std::min(std::round(100 * written_points * marks() / most()) / 100, written_points);
}

WrittenMarks::WrittenMarks(const ExerciseResults& results, const std::vector<Submission>& works)
    : questions(questions_for(results.exercise(), results.folder())),
      verdicts(standing_verdicts(results.exercise(), results.folder())) {
  if (verdicts.empty()) return;
  std::map<std::string, std::vector<const Verdict*>> by_work;
  for (const Verdict& verdict : verdicts) by_work[verdict.work].push_back(&verdict);
  for (const Submission& work : works) {
    const std::vector<ShownAnswer> answers = answers_of(results, work, questions);
    for (std::size_t k = 0; k < answers.size(); ++k)
      add_part(questions[k], answers[k], by_work[work.student], by_work_[work.student]);
    by_work.erase(work.student);
  }
  for (const auto& [work, its_verdicts] : by_work) strangers.push_back(printable(work));
}

const WrittenMark& WrittenMarks::of(const std::string& work) const {
  static const WrittenMark none;
  return by_work_.contains(work) ? by_work_.at(work) : none;
}

}  // namespace krylab
