#include "instructor/gradebook/lms_marks.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "common/output/numbers.hpp"
#include "common/text.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

/// A cell of the LMS, in the form of RowMemory::uploaded.
class HeldMark {
 public:
  HeldMark(const std::string& cell, double maximum) : form_(cell) {
    const std::optional<double> points = read_decimal(cell);
    if (!points) return;
    percent_ = 100 * *points / maximum;
    form_ = text(*percent_, '%');
    // The upload has two decimals, and the LMS may show fewer.
    const std::size_t decimals =
        is_digits(cell) ? 0 : cell.size() - cell.find_last_not_of(digits) - 1;
    slack_ = 100 * (decimals < 2 ? 0.5 * std::pow(0.1, decimals) + 0.0051 : 0.0051) / maximum;
  }

  const std::string& form() const { return form_; }
  std::optional<double> percent() const { return percent_; }
  bool is_excuse() const { return is_one_of(lower_case(form_), "ex|n/a"); }

  bool is(const std::string& uploaded) const {
    if (!percent_ || !uploaded.ends_with('%')) return lower_case(uploaded) == lower_case(form_);
    const double other = read_decimal(uploaded.substr(0, uploaded.size() - 1)).value_or(NAN);
    // Moodle got full marks for an override above them.
    return std::abs(other - *percent_) <= slack_ || (other > 100 && *percent_ == 100);
  }

 private:
  std::string form_;
  std::optional<double> percent_;
  double slack_ = 0;
};

std::string leave_alone(GradeRow& row, const HeldMark& held, const std::string& shown) {
  row.is_for_upload = false;
  const bool is_decided_here = row.memory.decisions.contains("override");
  const bool has_no_work =
      row.submission.file.empty() && row.submission.status != SubmissionStatus::ambiguous;
  if (is_decided_here || !(held.is_excuse() || (held.percent() && has_no_work))) {
    if (uploaded_form(row).empty()) return "";
    return text("The LMS has ", shown,
                ", which krylab did not write, so the upload leaves it. The mark here is ",
                mark_text(row), row.excused ? "" : " of " + points_text(row.max_score),
                ". Set a new override, or pass --replace-lms-marks.");
  }
  row.is_from_lms = true;
  row.excused = held.is_excuse();
  row.penalty_percent = 0;
  row.score =
      row.excused ? std::nullopt : std::optional(std::round(*held.percent() * row.max_score) / 100);
  return text("The LMS has ", shown, ", which stays, and counts here too.");
}

}  // namespace

std::string uploaded_form(const GradeRow& row) {
  if (!row.score) return row.excused ? "EX" : "";
  return text(row.max_score > 0 ? 100 * *row.score / row.max_score : 0, '%');
}

std::string respect_lms(GradeRow& row, const RowMemory& before, const std::string& held,
                        const std::string& maximum, bool may_replace) {
  Strings& uploaded = row.memory.uploaded = before.uploaded;
  const std::string ours = uploaded_form(row);
  const double most = read_decimal(maximum).value_or(0);
  const HeldMark theirs(held, most > 0 ? most : row.max_score);
  const auto is_held = [&theirs](const std::string& mark) { return theirs.is(mark); };
  if (!held.empty() && !is_held(ours)) {
    const std::string typed = typed_in(row.memory.decisions, "override");
    const bool is_new_override = !typed.empty() && typed != typed_in(before.decisions, "override");
    if (std::none_of(uploaded.begin(), uploaded.end(), is_held)) {
      if (!may_replace && !is_new_override) {
        return leave_alone(row, theirs,
                           theirs.percent() && most > 0 ? held + " of " + maximum : held);
      }
      uploaded = {theirs.form()};
    }
  }
  if (!ours.empty()) {
    std::erase(uploaded, ours);
    uploaded.push_back(ours);
  }
  // The LMS has got past the older ones, so if one comes back, somebody has typed it.
  const auto shown = std::find_if(uploaded.begin(), uploaded.end(), is_held);
  if (shown != uploaded.end()) uploaded.erase(uploaded.begin(), shown);
  return "";
}

/// No library knows the word for "no". In most languages it starts with an n. Otherwise a locked
/// row nearly always has a grade, and most rows are not locked.
Strings notices_of_locks(const Roster& worksheet) {
  struct Answer {
    bool may_be_yes = true;
    std::size_t ungraded = 0;
    Strings students;

    auto likeness_to_yes() const { return std::tuple(may_be_yes, ungraded > 0, students.size()); }
  };
  std::map<std::string, Answer> answers;
  for (const Member& member : worksheet.members) {
    const std::string word = worksheet.table.rows[member.row].at(worksheet.lock_column);
    Answer& answer = answers[word];
    answer.may_be_yes = !comparable(word).starts_with('n') && !comparable(word).starts_with("н");
    answer.ungraded += member.mark.empty() ? 1 : 0;
    answer.students.push_back(label_of(member.who));
  }
  Strings notices;
  for (const auto& [word, answer] : answers) {
    const Answer& other =
        word == answers.begin()->first ? answers.rbegin()->second : answers.begin()->second;
    if (answers.size() == 2 ? answer.likeness_to_yes() > other.likeness_to_yes()
                            : answer.may_be_yes)
      continue;
    notices.push_back(text("Moodle skips a row whose grade is locked. The column '",
                           worksheet.table.header.at(worksheet.lock_column), "' says '", word,
                           "' for ", first_few(answer.students), '.'));
  }
  return notices;
}

}  // namespace krylab
