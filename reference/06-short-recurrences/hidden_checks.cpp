#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

KRYLAB_HIDDEN_CHECK("cr", 1, "an irregular system") {
  const Case system =
      with_preconditioner(exam.random, irregular_case(exam.random, Symmetry::symmetric));
  expect_iterates(exam, {"cr"}, system, 8);
  expect_convergence(exam, {"cr"}, system, 0.1);
}

KRYLAB_HIDDEN_CHECK("craig", 1, "an irregular system") {
  const Case system =
      with_preconditioner(exam.random, irregular_case(exam.random, Symmetry::nonsymmetric));
  expect_iterates(exam, {"craig"}, system, 8);
  expect_convergence(exam, {"craig"}, system, 0.1);
}

KRYLAB_HIDDEN_CHECK("cgnr", 1, "an irregular system") {
  const Case system =
      with_preconditioner(exam.random, irregular_case(exam.random, Symmetry::nonsymmetric));
  expect_iterates(exam, {"cgnr"}, system, 8);
  expect_convergence(exam, {"cgnr"}, system, 0.1);
}
