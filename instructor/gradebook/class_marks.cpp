#include "instructor/gradebook/class_marks.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "common/output/numbers.hpp"
#include "grader/course/points.hpp"
#include "grader/system/digest.hpp"
#include "instructor/gradebook/class_index.hpp"
#include "instructor/gradebook/doubts.hpp"
#include "instructor/gradebook/earlier_versions.hpp"
#include "instructor/gradebook/lms_marks.hpp"
#include "instructor/gradebook/open_work.hpp"

namespace krylab {
namespace {

std::vector<Submission> with_gaps(std::vector<Submission> stored,
                                  const std::vector<Submission>& gaps) {
  std::map<std::string, Submission> all;
  for (const Submission& gap : gaps) all.emplace(gap.student, gap);
  for (Submission& submission : stored) all.emplace(submission.student, std::move(submission));
  stored.clear();
  for (auto& [student, submission] : all) stored.push_back(std::move(submission));
  return stored;
}

/// The rows of the last run, each of which is to be found again or reported as gone.
class EarlierRows {
 public:
  /// Without a roster, a team's work had looked like a person's.
  EarlierRows(std::vector<GradeRow> rows, const ClassList& list) : rows_(std::move(rows)) {
    std::set<std::string> teams;
    for (const Seat& team : list.teams) teams.insert(team.key);
    for (const Seat& seat : list.seats) {
      if (seat.kind == RowKind::team) teams.insert(seat.key);
      if (seat.kind != RowKind::team) teams.erase(seat.key);
    }
    for (GradeRow& row : rows_) {
      if (row.team.empty() && !row.submission.is_empty && teams.contains(row.submission.student))
        row.kind = RowKind::team;
      by_id_[{row.kind == RowKind::team, row.who.student}] = &row;
      unmatched_.insert(&row);
    }
  }

  const GradeRow* own(const GradeRow& row) {
    const GradeRow* found = find(row.kind == RowKind::team, row.who.student);
    unmatched_.erase(found);
    return found;
  }

  const GradeRow* of_team(const GradeRow& row) const { return find(true, row.submission.student); }
  const std::set<const GradeRow*>& unmatched() const { return unmatched_; }

 private:
  const GradeRow* find(bool is_team, const std::string& id) const {
    const auto found = by_id_.find({is_team, id});
    return found == by_id_.end() ? nullptr : found->second;
  }

  std::vector<GradeRow> rows_;
  std::map<std::pair<bool, std::string>, const GradeRow*> by_id_;
  std::set<const GradeRow*> unmatched_;
};

class Marker {
 public:
  Marker(const Course& course, const ExerciseResults& results, const SeatedClass& seated,
         const WrittenMarks& written, const MarkingOptions& options, Strings& notices)
      : course_(course),
        results_(results),
        roster_(seated.roster),
        written_(written),
        options_(options),
        adjustments_(adjustments_for(course, results, seated.list)),
        notices_(notices) {
    notices.insert(notices.end(), adjustments_.notices().begin(), adjustments_.notices().end());
  }

  GradeRow row_of(const Seat& seat, const std::map<std::string, double>& scores) const {
    const Member& member = seat.member;
    const std::string team = member.team.empty() ? "" : key_of_team(member.team);
    const bool is_whole_team = seat.is_shared && seat.kind == RowKind::team;
    const GradingPolicy& policy = course_.policies.at(results_.exercise().id);
    Adjustment adjustment = adjustments_.of(is_whole_team ? "" : seat.key, team);
    const WrittenMark& written = written_.of(seat.work.student);
    const bool follows_markers = !adjustment.written && policy.written_points > 0;
    const bool is_disputed = follows_markers && written.is_disputed();
    if (follows_markers && written.is_begun() && !is_disputed)
      adjustment.written = written.points_of(policy.written_points);
    Submission work = seat.work;
    std::string unreadable;
    try {
      if (!member.submitted.empty())
        work.submitted = parse_timestamp(member.submitted, course_.dates);
    } catch (const std::invalid_argument& error) {
      unreadable = error.what();
    }
    const bool is_graded = work.status == SubmissionStatus::graded && scores.contains(work.student);
    GradeRow row = mark(work, is_graded ? std::optional(scores.at(work.student)) : std::nullopt,
                        results_.exercise(), policy, adjustment);
    if (is_disputed && !is_settled(row)) row.score.reset();
    row.who = member.who;
    row.key = seat.key;
    row.kind = seat.kind;
    if (seat.is_shared) row.team = member.team;
    row.memory = memory_now(results_, row, adjustment.typed,
                            member.submitted.empty() ? "" : roster_->digest);
    if (follows_markers) row.memory.markers = join(written.markers, " and ");
    if (!unreadable.empty() && row.deadline && !row.submission.submitted && !is_whole_team)
      notice(row, "The roster's time " + unreadable);
    return row;
  }

  /// Returns whether it has a doubt that --confirm would lay to rest.
  bool compare(GradeRow& row, const Member& member, const RowMemory& before) const {
    const Strings doubts = options_.confirms ? Strings() : doubts_about(row, before, results_);
    for (const std::string& doubt : doubts) notice(row, doubt);
    notice(row, respect_lms(row, before, member.mark, roster_ ? roster_->maximum : "",
                            options_.replaces_lms_marks));
    return !doubts.empty();
  }

 private:
  void notice(const GradeRow& row, const std::string& sentence) const {
    if (!sentence.empty()) notices_.push_back(label_of(row.who) + ": " + sentence);
  }

  const Course& course_;
  const ExerciseResults& results_;
  const std::optional<Roster>& roster_;
  const WrittenMarks& written_;
  const MarkingOptions& options_;
  Adjustments adjustments_;
  Strings& notices_;
};

StoredMarks last_marks(const ExerciseResults& results, Strings& notices) {
  const fs::path file = results.folder() / marks_file;
  try {
    if (fs::exists(file)) return read_marks(file);
  } catch (const DamagedRecord&) {
    notices.push_back(file.string() + " was damaged, so every mark is listed as new.");
  }
  StoredMarks none;
  while (fs::exists(results.file_of_run(none.run + 1))) ++none.run;
  return none;
}

std::vector<Member> members_of(const ClassList& list) {
  std::vector<Member> members;
  for (const Seat& seat : list.seats) {
    if (!seat.member.team.empty()) members.push_back(seat.member);
  }
  return members;
}

}  // namespace

SeatedClass::SeatedClass(const ExerciseResults& results, const std::vector<Submission>& works,
                         const MarkingOptions& options) {
  const fs::path file =
      options.roster.empty() ? results.folder() / kept_roster_file : options.roster;
  if (!options.roster.empty() || fs::exists(file)) roster = read_roster(file, works);
  if (roster && roster->kind == Roster::Kind::canvas)
    choose_assignment(*roster, results.exercise(), options.canvas_column);
  teams = teams_of(results, roster, options.teams);
  if (options.confirms) teams.former_groups.clear();
  list = list_class(works, roster, teams);
}

std::vector<const GradeRow*> ClassMarks::works() const {
  std::vector<const GradeRow*> all;
  for (const std::vector<GradeRow>* rows : {&teams, &stored.rows}) {
    for (const GradeRow& row : *rows) {
      if (rows == &teams || row.team.empty()) all.push_back(&row);
    }
  }
  return all;
}

Adjustments adjustments_for(const Course& course, const ExerciseResults& results,
                            const ClassList& list) {
  Adjustments adjustments(results.folder() / adjustments_file,
                          course.policies.at(results.exercise().id), course.dates);
  const ClassIndex index(list);
  adjustments.assign([&index](const Who& who) { return index.find(who); });
  return adjustments;
}

std::string terms_of(const Course& course, const ExerciseResults& results) {
  const GradingPolicy& policy = course.policies.at(results.exercise().id);
  const LatePolicy& late = policy.late;
  const std::string lateness = policy.deadline
                                   ? text(describe(*policy.deadline), late.percent_per_day, ' ',
                                          late.most_percent, ' ', late.grace_minutes)
                                   : "";
  return digest({lateness,
                 text(policy.written_points, points_key(course.weighed(results.exercise())),
                      marker_files_key(results.folder())),
                 bytes_if_present(results.folder() / adjustments_file)});
}

ClassMarks mark_class(const Course& course, const ExerciseResults& results,
                      const MarkingOptions& options, const std::vector<Submission>& gaps) {
  std::map<std::string, double> scores;
  const std::vector<Submission> works = with_gaps(results.submissions(scores), gaps);
  SeatedClass seated(results, works, options);
  const ClassList& list = seated.list;
  ClassMarks marks{.written = {results, works},
                   .notices = list.notices,
                   .has_moodle_teams = list.has_moodle_teams};
  StoredMarks last = last_marks(results, marks.notices);
  marks.is_first = last.rows.empty();
  marks.stored = {.run = last.run, .roster = seated.roster ? seated.roster->digest : ""};
  EarlierRows earlier(std::move(last.rows), list);
  const Marker marker(course, results, seated, marks.written, options, marks.notices);

  bool has_doubts = false;
  for (const Seat& seat : list.seats) {
    GradeRow& row = marks.stored.rows.emplace_back(marker.row_of(seat, scores));
    const GradeRow* own = earlier.own(row);
    const GradeRow* before = own != nullptr || row.team.empty() ? own : earlier.of_team(row);
    has_doubts |=
        marker.compare(row, seat.member, before != nullptr ? before->memory : RowMemory());
    if (const auto change = change_between(own, &row)) marks.changes.push_back(*change);
  }
  for (const GradeRow* gone : earlier.unmatched())
    marks.changes.push_back(*change_between(gone, nullptr));
  for (const Seat& team : list.teams) marks.teams.push_back(marker.row_of(team, scores));

  if (has_doubts)
    marks.notices.emplace_back(
        "What may be out of date stays listed until it is mended, or until you pass --confirm.");
  marks.members = members_of(list);
  marks.passes_teams_on = seated.teams.is_given && list.follows_teams;
  marks.roster = std::move(seated.roster);
  const bool has_same_roster = last.roster == marks.stored.roster;
  for (const std::string& notice :
       open_work(marks, results, course.policies.at(results.exercise().id), has_same_roster))
    marks.notices.push_back(notice);
  return marks;
}

}  // namespace krylab
