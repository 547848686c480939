#include "instructor/grading/grade.hpp"

#include <algorithm>
#include <iostream>

#include "common/files.hpp"
#include "common/output/numbers.hpp"
#include "common/text.hpp"
#include "grader/judging/examiner.hpp"
#include "grader/system/digest.hpp"
#include "instructor/exports/write_exports.hpp"
#include "instructor/gradebook/earlier_versions.hpp"
#include "instructor/gradebook/folder_lock.hpp"
#include "instructor/gradebook/record_marks.hpp"
#include "instructor/gradebook/settings.hpp"
#include "instructor/gradebook/upgrade.hpp"
#include "instructor/grading/run_inputs.hpp"
#include "instructor/grading/shards.hpp"
#include "instructor/model/seed.hpp"
#include "instructor/sandbox/select.hpp"
#include "instructor/speed/timings.hpp"
#include "instructor/written/marker_files.hpp"

namespace krylab {
namespace {

std::unique_ptr<Sandbox> sandbox_for(const ProjectPaths& paths, const GradeRequest& request) {
  std::vector<fs::path> hidden{request.input, request.out, request.marking.roster};
  if (request.marking.teams != no_teams) hidden.push_back(request.marking.teams);
  std::erase(hidden, fs::path());
  return select_sandbox(paths, request.allow_no_sandbox, hidden);
}

/// Stores the run's share of the input, and returns those whose reports are to be brought up to
/// date.
Strings store_input(const GradeRequest& request, const RunInputs& inputs, const Judge& judge) {
  const ExerciseResults& results = inputs.results;
  const MarkingOptions& lists = inputs.lists;
  if (!lists.roster.empty())
    replace_keeping(results.folder() / kept_roster_file, read_file(lists.roster));
  if (!lists.teams.empty())
    replace_keeping(results.folder() / kept_teams_file, teams_to_keep(lists.teams));
  const Shard shard = request.shard.value_or(Shard());
  Strings students = request.shard ? Strings() : inputs.earlier;
  for (std::size_t k = shard.index - 1; k < inputs.students.size(); k += shard.count) {
    students.push_back(inputs.students[k].submission.student);
    results.receive(inputs.content_of(students.back()));
  }
  if (request.shard) {
    store_shard(results,
                {shard.index, shard.count, judge.fingerprint, judge.seed_digest, inputs.students});
  } else if (!inputs.students.empty() && request.student.empty()) {
    forget_shards(results);
  }
  return students;
}

GradingSummary grade_with(const ProjectPaths& paths, const GradeRequest& request,
                          const RunInputs& inputs, const Judge& judge, Strings notices) {
  prepare_gradebook(paths, inputs.course, request);
  const Strings students = store_input(request, inputs, judge);
  const Strings faults =
      update_reports(inputs.results, judge, students, request.jobs, request.regrade);
  if (!request.shard)
    return time_and_export(paths, inputs.course, inputs.results, request, notices,
                           awaited_from_shards(inputs.results));
  notices.insert(notices.end(), faults.begin(), faults.end());
  return {.notices = notices, .faults = faults.size()};
}

}  // namespace

GradingSummary grade_class(const ProjectPaths& paths, const GradeRequest& request,
                           const Judge* judge) {
  const std::string seed = judge == nullptr ? course_seed(paths) : "";
  const RunInputs inputs(paths, request);
  const FolderLock lock(request.out,
                        request.shard ? FileLock::Mode::shared : FileLock::Mode::exclusive);
  Strings notices = inputs.notices;
  if (!lock.notice().empty()) notices.push_back(lock.notice());
  if (judge != nullptr) return grade_with(paths, request, inputs, *judge, notices);

  const Exercise& exercise = inputs.results.exercise();
  const auto sandbox = sandbox_for(paths, request);
  const Examiner examiner(paths, exercise, *sandbox, seed);
  std::cerr << exercise.id << ": "
            << (inputs.students.empty() ? counted(inputs.earlier.size(), "stored submission")
                                        : text(counted(inputs.students.size(), "submission"),
                                               " (read as ", inputs.platform(), ')'))
            << ", sandbox " << sandbox->name() << '\n';
  return grade_with(paths, request, inputs, judge_of(examiner, digest({seed})), notices);
}

void prepare_gradebook(const ProjectPaths& paths, const Course& course,
                       const GradeRequest& request) {
  upgrade_marks(paths, request.out, course);
  keep_course(paths, request.out, course);
  if (request.marking.canvas_column.empty() || request.exercise.empty()) return;
  Settings settings = settings_of(request.out).value();
  settings.canvas_columns[find_exercise(paths, request.exercise).id] =
      request.marking.canvas_column;
  store_settings(request.out, settings);
}

GradingSummary time_and_export(const ProjectPaths& paths, const Course& course,
                               const ExerciseResults& results, const GradeRequest& request,
                               Strings notices, const std::vector<Submission>& gaps) {
  MarkingOptions marking = marking_for(request, results.exercise());
  marking.roster = marking.teams = "";  // they have been kept
  ExportOptions options{request.out, marking.canvas_column, request.extra_html};
  keep_marker_files(results.exercise(), results.folder(), request.marker_files);
  if (request.timing.is_wanted || results.exercise().is_marked_by_speed()) {
    // Nothing else runs now, and nothing has been exported.
    for (const std::string& notice :
         time_class(paths, results, *sandbox_for(paths, request), request.timing, request.jobs))
      notices.push_back(notice);
  } else if (request.timing.is_named) {
    name_leaderboard(results.folder());
  }

  ClassMarks marks = mark_class(course, results, marking, gaps);
  marks.notices.insert(marks.notices.begin(), notices.begin(), notices.end());
  if (request.announce) request.announce(results.exercise(), marks);
  record_marks(course, results, marks, request.command);
  const std::vector<fs::path> uploads = write_exports(paths, course, results, marks, options);
  std::vector<GradeRow>& rows = marks.stored.rows;
  const std::size_t faults = std::count_if(rows.begin(), rows.end(), [](const GradeRow& row) {
    return row.submission.status == SubmissionStatus::fault && !is_settled(row);
  });
  return {std::move(rows), std::move(marks.notices), uploads, faults};
}

}  // namespace krylab
