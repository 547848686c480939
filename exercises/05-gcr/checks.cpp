#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

Case preconditioned_case(Exam& exam) {
  return with_preconditioner(exam.random, nonsymmetric_case(exam.random));
}

}  // namespace

KRYLAB_CHECK("minimal-residual", 2, "iterates on a nonsymmetric system") {
  expect_iterates(exam, {"minimal-residual"}, nonsymmetric_case(exam.random), 4);
}

KRYLAB_CHECK("minimal-residual", 1, "iterates with a preconditioner") {
  expect_iterates(exam, {"minimal-residual"}, preconditioned_case(exam), 4);
}

KRYLAB_CHECK("gcr", 2, "iterates on a nonsymmetric system") {
  expect_iterates(exam, {"gcr"}, nonsymmetric_case(exam.random), 8);
}

KRYLAB_CHECK("gcr", 2, "iterates with a preconditioner") {
  expect_iterates(exam, {"gcr"}, preconditioned_case(exam), 6);
}

KRYLAB_CHECK("gcr", 1, "one product with A and one with M⁻¹ per step") {
  expect_cost(exam, {"gcr"}, preconditioned_case(exam), 1, 1);
}

KRYLAB_CHECK("gcr", 1, "a breakdown is reported") {
  expect_status(exam, {"gcr"}, dense_case({{0, 1}, {-1, 0}}, {1, 0}), Status::breakdown,
                "A = [0 1; −1 0] and b = (1, 0)");
}

KRYLAB_CHECK("restart", 2, "iterates past two restarts with l₁ = 3") {
  expect_iterates(exam, {.solver = "gcr", .restart = 3}, nonsymmetric_case(exam.random), 8);
}

KRYLAB_CHECK("truncate", 1.5, "iterates with l₂ = 2") {
  expect_iterates(exam, {.solver = "gcr", .truncate = 2}, nonsymmetric_case(exam.random), 7);
}

KRYLAB_CHECK("truncate", 0.5, "together with restarting") {
  expect_iterates(exam, {.solver = "gcr", .restart = 4, .truncate = 2},
                  nonsymmetric_case(exam.random), 9);
}

KRYLAB_CHECK("nest", 2, "iterates with a preconditioner and l₃ = 2") {
  expect_iterates(exam, {.solver = "gcr", .nest = 2}, preconditioned_case(exam), 3);
}
