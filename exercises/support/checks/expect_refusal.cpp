#include <cmath>

#include "exercises/support/checks.hpp"

namespace krylab::checks {
namespace {

Focus on_exception(const Message& request, const std::string& what) {
  return {"the exception for " + what, request, Focus::Aspect::exception, "", what};
}

}  // namespace

Message expect_refusal(Exam& exam, const Message& request, const std::string& what) {
  const FocusScope focus(exam, on_exception(request, what));
  Message reply = exam.attempt(request);
  if (!reply.has("thrown")) {
    exam.evidence("accepts " + what);
    exam.fail(text("Given ", what, ", your code should throw, but it returned."));
  }
  if (reply.number("x_has_changed", 0) != 0) {
    exam.fail(text("Given ", what, ", your code throws, but only after it has changed x."));
  }
  return reply;
}

void expect_bad_pivot_in(Exam& exam, const Message& request, const std::string& what,
                         std::size_t row, double pivot) {
  const Message reply = expect_refusal(exam, request, what);
  const FocusScope focus(exam, on_exception(request, what));
  if (!reply.has("row")) {
    exam.evidence("no BadPivot");
    exam.fail(text("Given ", what, ", expected BadPivot, but got: ", reply.string("what")));
  }
  const double offset = reply.number("row") - static_cast<double>(row);
  if (offset == 0 && std::abs(reply.number("pivot") - pivot) < 1e-10) return;
  exam.evidence(offset, 0.5);
  exam.fail(text("Given ", what, ", expected BadPivot with row ", row, " and pivot ", pivot,
                 ", but got row ", reply.number("row"), " and pivot ", reply.number("pivot"), "."));
}

void expect_refusals(Exam& exam, Method method) {
  const Case good = symmetric_case(exam.random, 3, 3);
  expect_convergence(exam, method, good);
  method.options.max_iterations = 5;
  Case singular = good;
  singular.A.at(8, 8) = 0;
  expect_refusal(exam, solve_request(method, dense_case({{1, 2}, {2, 0}}, {1, 1})),
                 "a zero on the diagonal");
  expect_refusal(exam, solve_request(method, singular), "a stored zero on the diagonal");
  if (!method.omega) return;
  for (const double omega : {0.0, 2.0, -0.5, 2.5}) {
    method.omega = omega;
    expect_refusal(exam, solve_request(method, good), text("ω = ", omega));
  }
}

}  // namespace krylab::checks
