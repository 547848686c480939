#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

/// The student's factors and the student's `apply` together.
void expect_whole(Exam& exam, const Method& method, Symmetry symmetry) {
  expect_preconditioner(exam, method, irregular_case(exam.random, symmetry, 150));
  expect_preconditioner(exam, method, symmetric_case(exam.random, 1, 1));
}

}  // namespace

KRYLAB_HIDDEN_CHECK("ilu0", 1, "factorising and applying on other patterns") {
  expect_whole(exam, {.preconditioner = "ilu0"}, Symmetry::nonsymmetric);
}

KRYLAB_HIDDEN_CHECK("ic0", 1, "factorising and applying on other patterns") {
  expect_whole(exam, {.preconditioner = "ic0"}, Symmetry::symmetric);
}

KRYLAB_HIDDEN_CHECK("rilu", 1, "factorising and applying on other patterns") {
  expect_whole(exam, {.preconditioner = "rilu", .omega = exam.random.uniform(0.1, 0.9)},
               Symmetry::nonsymmetric);
  expect_whole(exam, {.preconditioner = "milu"}, Symmetry::nonsymmetric);
}
