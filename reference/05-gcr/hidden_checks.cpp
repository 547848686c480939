#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

const std::string limits_part = "section \"Three ways to bound the store\"";

Case irregular(Exam& exam) {
  return with_preconditioner(exam.random, irregular_case(exam.random, Symmetry::nonsymmetric));
}

}  // namespace

KRYLAB_HIDDEN_CHECK("minimal-residual", 1, "stopping, cost and edge cases") {
  expect_stopping(exam, {"minimal-residual"}, irregular(exam));
  expect_cost(exam, {"minimal-residual"}, irregular(exam), 1, 1);
  expect_edge_cases(exam, {"minimal-residual"});
}

KRYLAB_HIDDEN_CHECK("gcr", 1, "stopping, a long run and edge cases") {
  expect_stopping(exam, {"gcr"}, irregular(exam));
  expect_iterates(exam, {"gcr"}, nonsymmetric_case(exam.random, 11, 9), 14);
  expect_edge_cases(exam, {"gcr"});
  exam.cpu_seconds = 20;
  expect_long_run(exam, {"gcr"}, chain_case(exam.random, 290, -1, 1, 0), 260, "step 7");
}

KRYLAB_HIDDEN_CHECK("restart", 1, "other values of l₁") {
  expect_iterates(exam, {.solver = "gcr", .restart = 1}, irregular(exam), 3, limits_part);
  const Case system = nonsymmetric_case(exam.random, 11, 9);
  expect_iterates(exam, {.solver = "gcr", .restart = 10}, system, 12, limits_part);
  expect_convergence(exam, {.solver = "gcr", .restart = 5}, system);
}

KRYLAB_HIDDEN_CHECK("truncate", 1, "other values of l₂") {
  expect_iterates(exam, {.solver = "gcr", .truncate = 1}, irregular(exam), 4, limits_part);
  const Case system = nonsymmetric_case(exam.random, 11, 9);
  expect_iterates(exam, {.solver = "gcr", .truncate = 4}, system, 10, limits_part);
  expect_convergence(exam, {.solver = "gcr", .truncate = 3}, system);
}

KRYLAB_HIDDEN_CHECK("nest", 1, "other values of l₃, with other limits, and edge cases") {
  const Case system = nonsymmetric_case(exam.random, 11, 9);
  expect_iterates(exam, {.solver = "gcr", .nest = 4}, system, 3, limits_part);
  expect_iterates(exam, {.solver = "gcr", .restart = 3, .truncate = 1, .nest = 2}, system, 6,
                  limits_part);
  expect_convergence(exam, {.solver = "gcr", .nest = 3}, system);
  expect_edge_cases(exam, {.solver = "gcr", .nest = 3});
}
