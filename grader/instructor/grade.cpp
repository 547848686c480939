#include "grader/instructor/grade.hpp"

#include <iostream>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/digest.hpp"
#include "grader/instructor/containment/choose.hpp"
#include "grader/instructor/exports/lms.hpp"
#include "grader/instructor/exports/publish.hpp"
#include "grader/instructor/gradebook/register.hpp"
#include "grader/instructor/intake/intake.hpp"
#include "grader/instructor/seed.hpp"
#include "grader/instructor/speed/class_timing.hpp"
#include "grader/instructor/verdicts.hpp"
#include "grader/instructor/words.hpp"

namespace krylab {
namespace {

using Words = std::vector<std::string>;

constexpr std::size_t most_listed = 8;

std::string first_few(Words words) {
  if (words.size() > most_listed)
    words.insert(words.erase(words.begin() + most_listed, words.end()), "…");
  return join(words, ", ");
}

Intake take_in(const Layout& layout, const GradeRequest& request, const Course& course,
               const Book& book) {
  std::error_code absent;
  if (fs::equivalent(request.input, request.out, absent)) {
    throw std::invalid_argument("--out is the input itself. Choose a folder of its own.");
  }
  const Adjustments adjustments(book.folder() / adjustments_file,
                                course.terms.at(book.exercise().id), course.dates);
  return {layout,
          book.exercise(),
          request.input,
          {request.platform, request.student, fs::absolute(request.out),
           [&](const std::string& student) { return adjustments.of(student).file; }}};
}

/// All of a request's input, read and found to fit together.
struct Inputs {
  Course course;
  Book book;
  Intake intake;
  std::vector<ShardRecord::Student> students;
  Words earlier;  ///< Those in the book who are not in the input.
  Words kept;     ///< Those in the input whose work was replaced by hand.
  bool by_hand;

  Inputs(const Layout& layout, const GradeRequest& request)
      : course(load_course(layout, request.course)),
        book(request.out, find_exercise(layout, request.exercise)),
        intake(take_in(layout, request, course, book)),
        by_hand(!request.student.empty()) {
    std::vector<HandIn> everyone;
    for (const std::string& student : intake.students()) {
      const Delivery delivery = delivery_of(student);
      if (delivery.submission.by_hand && !by_hand) kept.push_back(student);
      students.push_back({delivery.submission, digest({delivery.source})});
      everyone.push_back(delivery.submission);
    }
    for (const HandIn& submission : book.submissions(intake.students())) {
      earlier.push_back(submission.student);
      everyone.push_back(submission);
    }
    const Register people(book, course, everyone, request.roster);
    if (people.roster() && people.roster()->kind == Roster::Kind::canvas) {
      canvas_column(*people.roster(), book.exercise(), request.canvas_column);
    }
  }

  /// Work that is given by hand takes the place of the LMS's, and keeps what the LMS said of it.
  Delivery delivery_of(const std::string& student) const {
    Delivery delivery = intake.delivery(student);
    HandIn& now = delivery.submission;
    now.by_hand = by_hand;
    const auto before = book.find(student);
    if (before && by_hand) {
      now.name = before->submission.name;
      now.platform = before->submission.platform;
      now.submitted = before->submission.submitted;
      now.marked_late = before->submission.marked_late;
    } else if (before && before->submission.by_hand) {
      HandIn given = before->submission;
      given.name = now.name;
      given.platform = now.platform;
      if (!given.file.empty()) {
        given.standing = Standing::waiting;
        given.reason.clear();
      }
      return {given, book.source(student), book.answers(student)};
    }
    return delivery;
  }

  Words notices() const {
    Words all;
    const std::string remedy = text(" delete their folder in ", book.exercise().id, "/students.");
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

std::size_t check_request(const Layout& layout, const GradeRequest& request) {
  return Inputs(layout, request).students.size();
}

GradeOutcome grade_class(const Layout& layout, const GradeRequest& request) {
  const std::string seed = course_seed(layout);
  const Inputs inputs(layout, request);
  const Book& book = inputs.book;
  const FolderLock lock(request.out, request.shard.has_value());
  std::vector<fs::path> hidden{request.input, request.out};
  if (!request.roster.empty()) hidden.push_back(request.roster);
  const auto sandbox = choose_sandbox(layout, request.allow_no_sandbox, hidden);
  const Examiner examiner(layout, book.exercise(), *sandbox, seed);
  const std::string fingerprint = examiner.fingerprint();
  std::cerr << book.exercise().id << ": " << counted(inputs.students.size(), "submission")
            << " (read as " << name_of(inputs.intake.platform()) << "), sandbox " << sandbox->name()
            << '\n';

  if (!request.roster.empty())
    write_file(book.folder() / kept_roster_file, read_file(request.roster));
  const Shard shard = request.shard.value_or(Shard());
  Words students = request.shard ? Words() : inputs.earlier;
  for (std::size_t k = shard.index - 1; k < inputs.students.size(); k += shard.count) {
    students.push_back(inputs.students[k].submission.student);
    book.receive(inputs.delivery_of(students.back()));
  }
  if (request.shard) {
    write_file(book.folder() / "shards" / text(shard.index, "-of-", shard.count, ".json"),
               json_text(ShardRecord{shard.index, shard.count, fingerprint, digest({seed}),
                                     inputs.students}));
  } else {
    fs::remove_all(book.folder() / "shards");
  }

  const Words faults = update_verdicts(book, examiner, fingerprint, students, request.jobs);
  if (!request.shard) return conclude(layout, inputs.course, book, request, inputs.notices());
  GradeOutcome outcome{.notices = inputs.notices(), .faults = faults.size()};
  outcome.notices.insert(outcome.notices.end(), faults.begin(), faults.end());
  return outcome;
}

GradeOutcome conclude(const Layout& layout, const Course& course, const Book& book,
                      const GradeRequest& request, std::vector<std::string> notices,
                      const std::vector<HandIn>& gaps) {
  if (!request.time && !book.exercise().is_marked_by_speed()) {
    return publish(layout, course, book, request, std::move(notices), gaps);
  }
  // Nothing else runs now, and nothing has been exported.
  std::vector<fs::path> hidden{request.out};
  if (!request.input.empty()) hidden.push_back(request.input);
  const auto sandbox = choose_sandbox(layout, request.allow_no_sandbox, hidden);
  for (const std::string& notice : time_class(layout, book, *sandbox)) notices.push_back(notice);
  GradeRequest with_board = request;
  with_board.sections = [&](const Book& marked, const std::vector<GradeRow>& rows) {
    const std::string board = leaderboard_section(layout, marked, request.named);
    return request.sections ? board + request.sections(marked, rows) : board;
  };
  return publish(layout, course, book, with_board, std::move(notices), gaps);
}

}  // namespace krylab
