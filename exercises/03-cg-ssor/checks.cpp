#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

const Method cg_ssor{.solver = "pcg", .preconditioner = "ssor", .omega = 1.3};

/// The checks of pcg bring their own M, so they do not depend on your preconditioners.
Case preconditioned_case(Exam& exam) {
  return with_preconditioner(exam.random, symmetric_case(exam.random));
}

}  // namespace

KRYLAB_CHECK("pcg", 3, "iterates with a given preconditioner") {
  expect_iterates(exam, {"pcg"}, preconditioned_case(exam), 6);
}

KRYLAB_CHECK("pcg", 1, "stopping at the right iterate") {
  expect_stopping(exam, {"pcg"}, preconditioned_case(exam));
}

KRYLAB_CHECK("pcg", 1, "one product with A and one with M⁻¹ per step") {
  expect_cost(exam, {"pcg"}, preconditioned_case(exam), 1, 1);
}

KRYLAB_CHECK("pcg", 1, "an indefinite matrix or preconditioner is reported") {
  expect_status(exam, {"pcg"}, dense_case({{1, 0}, {0, -3}}, {1, 1}), Status::not_positive_definite,
                "A = diag(1, −3)");
  Case system = dense_case({{4, 1}, {1, 3}}, {1, 2});
  system.M = CRSMatrix::from_dense({{1, 0}, {0, -1}});
  expect_status(exam, {"pcg"}, system, Status::not_positive_definite, "M = diag(1, −1)");
  system.b = {2, 1};
  expect_status(exam, {"pcg"}, system, Status::not_positive_definite,
                "M = diag(1, −1) and b = (2, 1), where only the second ρ is negative");
}

KRYLAB_CHECK("pcg", 0.5, "other matrices") {
  expect_iterates_on(
      exam, {"pcg"},
      {.symmetry = Symmetry::symmetric, .is_definite = true, .has_preconditioner = true});
  expect_new_start(exam, {"pcg"}, preconditioned_case(exam), "step 1");
}

KRYLAB_CHECK("pcg", 0.5, "a run of 260 steps") {
  expect_long_run(exam, {"pcg"}, chain_case(exam.random, 320), 260, "step 7");
}

KRYLAB_CHECK("jacobi", 1.5, "z for an uneven diagonal") {
  expect_preconditioner(exam, {.preconditioner = "jacobi"}, symmetric_case(exam.random));
}

KRYLAB_CHECK("jacobi", 0.5, "other matrices") {
  for (const CaseMaker& draw : unusual_cases({Symmetry::nonsymmetric})) {
    expect_preconditioner(exam, {.preconditioner = "jacobi"}, draw(exam.random));
  }
}

KRYLAB_CHECK("ssor", 3, "z for an uneven diagonal and ω = 1.3") {
  expect_preconditioner(exam, cg_ssor, symmetric_case(exam.random), UpTo::positive_factor);
}

KRYLAB_CHECK("ssor", 1, "z for a nonsymmetric matrix") {
  expect_preconditioner(exam, cg_ssor, nonsymmetric_case(exam.random), UpTo::positive_factor);
}

KRYLAB_CHECK("ssor", 1, "M is symmetric and positive definite") {
  expect_symmetric_definite(exam, cg_ssor, symmetric_case(exam.random));
}

KRYLAB_CHECK("ssor", 1, "other matrices") {
  for (const CaseMaker& draw : unusual_cases({Symmetry::nonsymmetric})) {
    expect_preconditioner(exam, cg_ssor, draw(exam.random), UpTo::positive_factor);
  }
}

KRYLAB_CHECK("classic", 1, "cgssor_solve") {
  expect_classic(exam, "cgssor_solve", cg_ssor, symmetric_case(exam.random));
}
