#include "instructor/grading/run_inputs.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "grader/system/digest.hpp"
#include "instructor/gradebook/class_index.hpp"
#include "instructor/gradebook/earlier_versions.hpp"
#include "instructor/gradebook/people.hpp"
#include "instructor/gradebook/settings.hpp"
#include "instructor/gradebook/upgrade.hpp"
#include "instructor/model/strings.hpp"
#include "instructor/written/marker_files.hpp"
#include "instructor/written/scheme.hpp"

namespace krylab {
namespace {

/// The id under which to store the work of the person or team that --student names.
std::string id_for(const std::string& student, const ExerciseResults& results,
                   const MarkingOptions& lists) {
  const std::vector<Submission> stored = results.submissions();
  const ClassList list = SeatedClass(results, stored, lists).list;
  const Strings keys = ClassIndex(list).find({student});
  if (keys.size() != 1) return student;
  for (const Seat& team : list.teams) {
    if (key_of_team(team.member.team) == keys[0]) return team.key;
  }
  const auto is_theirs = [&keys](const Seat& seat) { return seat.key == keys[0]; };
  const auto seat = std::find_if(list.seats.begin(), list.seats.end(), is_theirs);
  // A later download may bring a team with the participant's number.
  const bool may_clash =
      seat != list.seats.end() && list.has_moodle_teams && !results.find(seat->key);
  return may_clash                  ? participant_prefix + seat->member.who.student
         : seat != list.seats.end() ? seat->key
                                    : student;
}

KnownStudents known_students(const ExerciseResults& results, const MarkingOptions& lists) {
  KnownStudents known;
  const fs::path file = lists.roster.empty() ? results.folder() / kept_roster_file : lists.roster;
  if (!fs::exists(file)) return known;
  for (const Member& member : read_roster(file).members)
    known[member.who.student] = member.who.name;
  return known;
}

}  // namespace

RunInputs::RunInputs(const ProjectPaths& paths, const GradeRequest& request)
    : course(course_for(paths, request.out, request.course, notices)),
      results(request.out, course.weighed(find_exercise(paths, request.exercise))),
      lists(marking_for(request, results.exercise())),
      by_hand_(!request.student.empty()) {
  if (request.course.empty()) require_same_course(paths, request.out, course);
  if (!lists.roster.empty()) weigh_roster();
  if (!request.input.empty()) take_in(paths, request);
  const std::vector<Submission> works = weigh_against_stored();
  if (works.empty()) {
    throw std::invalid_argument(text(request.out.string(), " has no work for ",
                                     results.exercise().id,
                                     " yet. Name a download or a folder as INPUT."));
  }
  // For their refusals alone.
  adjustments_for(course, results, SeatedClass(results, works, lists).list);
  people_in({}, request.out);
  require_timeable(paths, results.exercise(), request.timing.problems);
  questions_for(results.exercise(), results.folder());
  read_marker_files(results.exercise(), request.marker_files);
}

/// An old command that is given again would bring back old times, and hide the LMS's newer marks.
void RunInputs::weigh_roster() {
  const fs::path kept = results.folder() / kept_roster_file;
  if (!fs::exists(kept) || !was_replaced(kept, read_file(lists.roster))) return;
  const bool is_older = fs::last_write_time(lists.roster) < fs::last_write_time(kept);
  notices.push_back(lists.roster.string() + " is a roster that another had replaced. " +
                    (is_older
                         ? "That other one still counts. To go back, pass a fresh copy of this one."
                         : "It counts again, so its times and marks may be out of date."));
  if (is_older) lists.roster.clear();
}

void RunInputs::take_in(const ProjectPaths& paths, const GradeRequest& request) {
  std::error_code absent;
  if (fs::equivalent(request.input, request.out, absent)) {
    throw std::invalid_argument("--out is the input itself. Choose a folder of its own.");
  }
  const Adjustments adjustments(results.folder() / adjustments_file,
                                course.policies.at(results.exercise().id), course.dates);
  intake_.emplace(
      paths, results.exercise(), request.input,
      IntakeOptions{request.platform, by_hand_ ? id_for(request.student, results, lists) : "",
                    fs::absolute(request.out),
                    [&](const Submission& owner) { return adjustments.file_for(owner); },
                    known_students(results, lists)});
  if (!intake_->strays().empty()) {
    notices.push_back("These files belong to no student, and were left out: " +
                      first_few(intake_->strays()));
  }
  if (!intake_->guesses().empty()) {
    notices.push_back("Either of two numbers could be the user's id in " +
                      first_few(intake_->guesses()) + ". Pass Canvas's gradebook as --roster.");
  }
}

/// Returns every work that will count.
std::vector<Submission> RunInputs::weigh_against_stored() {
  using Kept = ExerciseResults::Choice::Kept;
  const Strings given = intake_ ? intake_->students() : Strings();
  std::vector<Submission> works;
  std::map<Kept, Strings> kept;
  Strings gone_back;
  Strings misplaced;
  bool has_a_source = false;
  for (const std::string& student : given) {
    const SubmissionContent content = content_of(student);
    const ExerciseResults::Choice choice = results.choose(content);
    if (by_hand_ && content.submission.file.empty() && content.answers.empty() &&
        content.submission.status != SubmissionStatus::ambiguous) {
      throw std::invalid_argument("this is no work for " + results.exercise().id + ". " +
                                  content.submission.reason);
    }
    students.push_back({content.submission, digest({content.source})});
    works.push_back(choice.content.submission);
    kept[choice.kept].push_back(student);
    if (choice.goes_back) gone_back.push_back(student);
    if (content.is_for_another_exercise) misplaced.push_back(content.submission.reason);
    has_a_source = has_a_source || content.submission.status != SubmissionStatus::missing;
  }
  if (!has_a_source && misplaced.size() > 1)
    throw std::invalid_argument("this input seems to be for another exercise. " + misplaced[0]);
  for (const Submission& submission : results.submissions(given)) {
    earlier.push_back(submission.student);
    works.push_back(submission);
  }
  const auto note = [&](const std::string& before, const Strings& ids, const std::string& after) {
    if (!ids.empty()) notices.push_back(before + first_few(ids) + ". " + after);
  };
  const std::string move = " move their folder out of " + results.exercise().id + "/students.";
  note("What was given with --student still counts for: ", kept[Kept::by_hand],
       "To use this input instead," + move);
  note("This download is older than the work that still counts for: ", kept[Kept::newer],
       "To go back, pass a fresh copy of it.");
  note("This input goes back to work that had been replaced, for: ", gone_back,
       "If it is an old copy, grade the newer one again.");
  if (intake_ && intake_->platform() != Platform::single)
    note("Kept from an earlier run, though not in this input: ", earlier, "To drop one," + move);
  return works;
}

SubmissionContent RunInputs::content_of(const std::string& student) const {
  SubmissionContent content = intake_->content(student);
  content.submission.by_hand = by_hand_;
  return content;
}

MarkingOptions marking_for(const GradeRequest& request, const Exercise& exercise) {
  MarkingOptions options = request.marking;
  Settings settings = settings_of(request.out).value_or(Settings());
  if (options.canvas_column.empty()) options.canvas_column = settings.canvas_columns[exercise.id];
  return options;
}

}  // namespace krylab
