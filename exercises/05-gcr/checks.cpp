#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

const Family any_matrix{.symmetry = Symmetry::nonsymmetric, .has_preconditioner = true};
const std::string limits_part = "section \"Three ways to bound the store\"";

Case preconditioned_case(Exam& exam) {
  return with_preconditioner(exam.random, nonsymmetric_case(exam.random));
}

}  // namespace

KRYLAB_CHECK("minimal-residual", 1, "iterates with a preconditioner") {
  expect_iterates(exam, {"minimal-residual"}, preconditioned_case(exam), 4);
}

KRYLAB_CHECK("minimal-residual", 1, "iterates without one") {
  expect_iterates(exam, {"minimal-residual"}, nonsymmetric_case(exam.random), 4);
}

KRYLAB_CHECK("minimal-residual", 0.5, "a breakdown is reported") {
  expect_status(exam, {"minimal-residual"}, dense_case({{1, 0}, {0, 0}}, {0, 1}), Status::breakdown,
                "A = diag(1, 0) and b = (0, 1)");
}

KRYLAB_CHECK("minimal-residual", 0.5, "other matrices and a long run") {
  expect_iterates_on(exam, {"minimal-residual"}, any_matrix);
  expect_long_run(exam, {"minimal-residual"}, chain_case(exam.random, 60), 520, "step 4");
}

KRYLAB_CHECK("gcr", 1.5, "iterates with a preconditioner") {
  expect_iterates(exam, {"gcr"}, preconditioned_case(exam), 6);
}

KRYLAB_CHECK("gcr", 1.5, "iterates without one") {
  expect_iterates(exam, {"gcr"}, nonsymmetric_case(exam.random), 8);
}

KRYLAB_CHECK("gcr", 1, "one product with A and one with M⁻¹ per step") {
  expect_cost(exam, {"gcr"}, preconditioned_case(exam), 1, 1);
}

KRYLAB_CHECK("gcr", 1, "a breakdown is reported") {
  expect_status(exam, {"gcr"}, dense_case({{0, 1}, {-1, 0}}, {1, 0}), Status::breakdown,
                "A = [0 1; −1 0] and b = (1, 0)");
}

KRYLAB_CHECK("gcr", 0.5, "other matrices") {
  expect_iterates_on(exam, {"gcr"}, any_matrix);
  expect_new_start(exam, {"gcr"}, nonsymmetric_case(exam.random), "section \"Your tools\"");
}

KRYLAB_CHECK("gcr", 0.5, "a run of 110 steps") {
  expect_long_run(exam, {"gcr"}, chain_case(exam.random, 130, -1, 1, 0), 110, "step 7");
}

KRYLAB_CHECK("restart", 1.5, "iterates past two restarts with l₁ = 3") {
  expect_iterates(exam, {.solver = "gcr", .restart = 3}, nonsymmetric_case(exam.random), 8,
                  limits_part);
}

KRYLAB_CHECK("restart", 0.5, "a long run with l₁ = 40") {
  expect_long_run(exam, {.solver = "gcr", .restart = 40}, chain_case(exam.random, 150, -1, 1, 0),
                  130, limits_part);
}

KRYLAB_CHECK("truncate", 1.5, "iterates with l₂ = 2") {
  expect_iterates(exam, {.solver = "gcr", .truncate = 2}, nonsymmetric_case(exam.random), 7,
                  limits_part);
}

KRYLAB_CHECK("truncate", 0.5, "together with restarting") {
  expect_iterates(exam, {.solver = "gcr", .restart = 4, .truncate = 2},
                  nonsymmetric_case(exam.random), 9, limits_part);
}

KRYLAB_CHECK("nest", 1.5, "iterates with a preconditioner and l₃ = 2") {
  expect_iterates(exam, {.solver = "gcr", .nest = 2}, preconditioned_case(exam), 3, limits_part);
}

KRYLAB_CHECK("nest", 0.5, "other matrices, and an inner solve that ends early") {
  const Method nested{.solver = "gcr", .nest = 2};
  expect_iterates_on(exam, nested, any_matrix);
  expect_edge_cases(exam, nested);
}
