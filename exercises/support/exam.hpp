#pragma once

// How a check reaches the code that it examines. docs/authors.md has the whole picture.

#include <doctest/doctest.h>

#include <exception>
#include <optional>

#include "common/random.hpp"
#include "exercises/support/focus.hpp"
#include "exercises/support/requests.hpp"

namespace krylab::checks {

struct CheckInfo {
  const char* task;
  double points;
  const char* name;
  bool hidden;
};

/// One run of one check.
class Exam {
 public:
  Exam(std::string check, const std::string& seed)
      : random(seed + check), check_(std::move(check)) {}

  /// Draw all data from here. The seed is public in `krylab check`, and secret in grading.
  Random random;

  /// The student's reply. A crash, a hang or an exception fails the check, with its own report.
  Message call(const Message& request);

  /// The same, but a std::invalid_argument comes back as a reply with `thrown` and `what`.
  Message attempt(const Message& request);

  /// The solution's reply, from a recording. The n-th request of a check must be the same
  /// whatever the student has replied.
  Message reference_reply(const Message& request);
  /// The same for a request that the recordings in earlier handouts lack. It leaves the numbers of
  /// the other requests as they are.
  std::optional<Message> reference_reply_if_recorded(const Message& request);
  /// An older name for `reference_reply`.
  Message solution(const Message& request) { return reference_reply(request); }

  /// A vector from a reply. Fails the check unless it has `size` entries.
  Vector vector(const Message& reply, const std::string& name, std::size_t size);

  // Evidence is what a failure is recognised by: a known mistake is named only if it leaves the
  // same. Record what rounding cannot change, before `fail`. No evidence means no name.

  /// A wrong vector. It is so specific that it names a mistake on its own.
  void evidence(const Vector& values);
  /// The same for numbers that a faulty solver's rounding may move, such as where it stopped.
  void rough_evidence(const Vector& values);
  /// Weaker signs. They name a mistake only if the task's other checks agree with it too.
  void evidence(double value, double tolerance);
  void evidence(const std::string& symptom);

  /// For findings. The `expect_` functions see to it; a check of your own can use a FocusScope.
  const Focus& focus() const { return focus_; }
  void set_focus(Focus focus);
  /// The first wrong number in a reply.
  void note_wrong_number(double actual, double expected);

  /// Whether a solver has been seen to be the sheet's method, if a faulty one. Once this has been
  /// said of a solver, the checks that run it earn points only if one of them has recognised it.
  void recognise(const std::string& solver, bool is_recognised);

  /// Ends the check. Say what was done, then what was observed and expected.
  [[noreturn]] void fail(const std::string& feedback);

  /// CPU seconds for each call. The solution should need less than a tenth of it.
  double cpu_seconds = 1;

  Message evidence() const;

 private:
  std::string check_;
  std::size_t solutions_asked_ = 0;
  std::size_t extras_asked_ = 0;
  std::vector<double> values_;
  std::vector<double> tolerances_;
  std::string symptoms_;
  bool specific_ = false;
  bool is_exact_ = false;
  Focus focus_;
};

/// Sets the focus while it lives. If the check fails meanwhile, the focus stays.
class FocusScope {
 public:
  FocusScope(Exam& exam, Focus focus) : exam_(exam) { exam.set_focus(std::move(focus)); }
  FocusScope(const FocusScope&) = delete;
  FocusScope& operator=(const FocusScope&) = delete;
  ~FocusScope() {
    if (std::uncaught_exceptions() == 0) exam_.set_focus({});
  }

 private:
  Exam& exam_;
};

void run_check(const CheckInfo& info, void (*body)(Exam&));

/// Passes a question to whoever runs the checks. judge_main.cpp sends it to the grader, and
/// direct_main.cpp answers it in the same process.
Message consult(const Message& question);

/// Runs doctest with the listener that reports each check's end through `consult`.
int run_checks(int argc, char** argv);

}  // namespace krylab::checks

#define KRYLAB_DEFINE_CHECK(body, task, points, name, hidden)      \
  static void body(krylab::checks::Exam& exam);                    \
  TEST_CASE(task ": " name) {                                      \
    krylab::checks::run_check({task, points, name, hidden}, body); \
  }                                                                \
  static void body(krylab::checks::Exam& exam)

/// A doctest test case that earns `points` for a task. Its body sees `exam`.
#define KRYLAB_CHECK(task, points, name) \
  KRYLAB_DEFINE_CHECK(DOCTEST_ANONYMOUS(krylab_check_), task, points, name, false)

#define KRYLAB_HIDDEN_CHECK(task, points, name) \
  KRYLAB_DEFINE_CHECK(DOCTEST_ANONYMOUS(krylab_check_), task, points, name, true)
