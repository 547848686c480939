#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

KRYLAB_HIDDEN_CHECK("bicg", 1, "an irregular system") {
  const Case system =
      with_preconditioner(exam.random, irregular_case(exam.random, Symmetry::nonsymmetric));
  expect_iterates(exam, {"bicg"}, system, 5);
  expect_convergence(exam, {"bicg"}, system, 0.2);
}

KRYLAB_HIDDEN_CHECK("bicgstab", 1, "an irregular system") {
  const Case system =
      with_preconditioner(exam.random, irregular_case(exam.random, Symmetry::nonsymmetric));
  expect_iterates(exam, {"bicgstab"}, system, 5);
  expect_convergence(exam, {"bicgstab"}, system, 0.2);
}
