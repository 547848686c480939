#include "instructor/grading/grade.hpp"

#include <algorithm>
#include <iostream>

#include "common/files.hpp"
#include "common/output/numbers.hpp"
#include "common/text.hpp"
#include "grader/system/digest.hpp"
#include "instructor/exports/canvas.hpp"
#include "instructor/exports/write_exports.hpp"
#include "instructor/gradebook/class_list.hpp"
#include "instructor/gradebook/folder_lock.hpp"
#include "instructor/grading/class_timing.hpp"
#include "instructor/grading/leaderboard.hpp"
#include "instructor/grading/update_reports.hpp"
#include "instructor/intake/intake.hpp"
#include "instructor/model/seed.hpp"
#include "instructor/sandbox/select.hpp"

namespace krylab {
namespace {

constexpr std::size_t most_listed = 8;

std::string first_few(Strings words) {
  if (words.size() > most_listed)
    words.insert(words.erase(words.begin() + most_listed, words.end()), "…");
  return join(words, ", ");
}

Intake take_in(const ProjectPaths& paths, const GradeRequest& request, const Course& course,
               const ExerciseResults& results) {
  std::error_code absent;
  if (fs::equivalent(request.input, request.out, absent)) {
    throw std::invalid_argument("--out is the input itself. Choose a folder of its own.");
  }
  const Adjustments adjustments(results.folder() / adjustments_file,
                                course.policies.at(results.exercise().id), course.dates);
  return {paths,
          results.exercise(),
          request.input,
          {request.platform, request.student, fs::absolute(request.out),
           [&](const std::string& student) { return adjustments.of(student).file; }}};
}

/// All of a request's input, read and found to fit together.
struct Inputs {
  Course course;
  ExerciseResults results;
  Intake intake;
  std::vector<ShardRecord::Student> students;
  Strings earlier;  ///< Those in the gradebook who are not in the input.
  Strings kept;     ///< Those in the input whose work was replaced by hand.
  bool by_hand;

  Inputs(const ProjectPaths& paths, const GradeRequest& request)
      : course(load_course(paths, request.course)),
        results(request.out, find_exercise(paths, request.exercise)),
        intake(take_in(paths, request, course, results)),
        by_hand(!request.student.empty()) {
    std::vector<Submission> everyone;
    for (const std::string& student : intake.students()) {
      const SubmissionContent content = content_of(student);
      if (content.submission.by_hand && !by_hand) kept.push_back(student);
      students.push_back({content.submission, digest({content.source})});
      everyone.push_back(content.submission);
    }
    for (const Submission& submission : results.submissions(intake.students())) {
      earlier.push_back(submission.student);
      everyone.push_back(submission);
    }
    const ClassList people(results, course, everyone, request.roster);
    if (people.roster() && people.roster()->kind == Roster::Kind::canvas) {
      canvas_column(*people.roster(), results.exercise(), request.canvas_column);
    }
  }

  /// Work that is given by hand takes the place of the LMS's, and keeps what the LMS said of it.
  SubmissionContent content_of(const std::string& student) const {
    SubmissionContent content = intake.content(student);
    Submission& now = content.submission;
    now.by_hand = by_hand;
    const auto before = results.find(student);
    if (before && by_hand) {
      now.name = before->submission.name;
      now.platform = before->submission.platform;
      now.submitted = before->submission.submitted;
      now.marked_late = before->submission.marked_late;
    } else if (before && before->submission.by_hand) {
      Submission given = before->submission;
      given.name = now.name;
      given.platform = now.platform;
      if (!given.file.empty()) {
        given.status = SubmissionStatus::waiting;
        given.reason.clear();
      }
      return {given, results.source(student), results.answers(student)};
    }
    return content;
  }

  Strings notices() const {
    Strings all;
    const std::string remedy =
        text(" delete their folder in ", results.exercise().id, "/students.");
    if (!kept.empty()) {
      all.push_back(text("What was given with --student still counts for: ", first_few(kept),
                         ". To use this input instead,", remedy));
    }
    if (!intake.strays().empty()) {
      all.push_back("These files belong to no student, and were left out: " +
                    first_few(intake.strays()));
    }
    if (!earlier.empty() && intake.platform() != Platform::single) {
      all.push_back(text("Kept from an earlier run, though not in this input: ", first_few(earlier),
                         ". To drop one,", remedy));
    }
    return all;
  }
};

}  // namespace

std::size_t check_request(const ProjectPaths& paths, const GradeRequest& request) {
  return Inputs(paths, request).students.size();
}

GradingSummary grade_class(const ProjectPaths& paths, const GradeRequest& request) {
  const std::string seed = course_seed(paths);
  const Inputs inputs(paths, request);
  const ExerciseResults& results = inputs.results;
  const FolderLock lock(request.out,
                        request.shard ? FileLock::Mode::shared : FileLock::Mode::exclusive);
  std::vector<fs::path> hidden{request.input, request.out};
  if (!request.roster.empty()) hidden.push_back(request.roster);
  const auto sandbox = select_sandbox(paths, request.allow_no_sandbox, hidden);
  const Examiner examiner(paths, results.exercise(), *sandbox, seed);
  const std::string fingerprint = examiner.fingerprint();
  std::cerr << results.exercise().id << ": " << counted(inputs.students.size(), "submission")
            << " (read as " << name_of(inputs.intake.platform()) << "), sandbox " << sandbox->name()
            << '\n';

  if (!request.roster.empty())
    write_file(results.folder() / kept_roster_file, read_file(request.roster));
  const Shard shard = request.shard.value_or(Shard());
  Strings students = request.shard ? Strings() : inputs.earlier;
  for (std::size_t k = shard.index - 1; k < inputs.students.size(); k += shard.count) {
    students.push_back(inputs.students[k].submission.student);
    results.receive(inputs.content_of(students.back()));
  }
  if (request.shard) {
    write_file(results.folder() / "shards" / text(shard.index, "-of-", shard.count, ".json"),
               json_text(ShardRecord{shard.index, shard.count, fingerprint, digest({seed}),
                                     inputs.students}));
  } else {
    fs::remove_all(results.folder() / "shards");
  }

  const Strings faults = update_reports(results, examiner, fingerprint, students, request.jobs);
  if (!request.shard)
    return time_and_export(paths, inputs.course, results, request, inputs.notices());
  GradingSummary outcome{.notices = inputs.notices(), .faults = faults.size()};
  outcome.notices.insert(outcome.notices.end(), faults.begin(), faults.end());
  return outcome;
}

GradingSummary time_and_export(const ProjectPaths& paths, const Course& course,
                               const ExerciseResults& results, const GradeRequest& request,
                               Strings notices, const std::vector<Submission>& gaps) {
  ExportOptions options{request.out, request.canvas_column, request.extra_html};
  if (request.time || results.exercise().is_marked_by_speed()) {
    // Nothing else runs now, and nothing has been exported.
    std::vector<fs::path> hidden{request.out};
    if (!request.input.empty()) hidden.push_back(request.input);
    const auto sandbox = select_sandbox(paths, request.allow_no_sandbox, hidden);
    for (const std::string& notice : time_class(paths, results, *sandbox))
      notices.push_back(notice);
    options.extra_html = [&] {
      const std::string board = leaderboard_section(paths, results, request.named);
      return request.extra_html ? board + request.extra_html() : board;
    };
  }

  ClassMarks marks = mark_class(course, results, std::move(notices), gaps);
  const std::vector<fs::path> uploads = write_exports(paths, course, results, marks, options);
  const std::size_t faults = std::count_if(
      marks.rows.begin(), marks.rows.end(),
      [](const GradeRow& row) { return row.submission.status == SubmissionStatus::fault; });
  return {std::move(marks.rows), std::move(marks.notices), uploads, faults};
}

}  // namespace krylab
