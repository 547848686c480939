#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

KRYLAB_HIDDEN_CHECK("steepest-descent", 1, "stopping, edge cases and an indefinite matrix") {
  const Method method{"steepest-descent"};
  expect_stopping(exam, method,
                  with_preconditioner(exam.random, symmetric_case(exam.random, 5, 5)));
  expect_edge_cases(exam, method);
  expect_status(exam, method, dense_case({{-2, 1}, {1, -2}}, random_vector(exam.random, 2)),
                Status::not_positive_definite, "a negative definite matrix");
}

KRYLAB_HIDDEN_CHECK("cg", 2, "iterates on an irregular pattern") {
  expect_iterates(exam, {"cg"}, irregular_case(exam.random, Symmetry::symmetric, 150), 12);
}

KRYLAB_HIDDEN_CHECK("cg", 1, "convergence on a larger system") {
  expect_convergence(exam, {.solver = "cg", .options = {.tolerance = 1e-11}},
                     symmetric_case(exam.random, 31, 23));
}
