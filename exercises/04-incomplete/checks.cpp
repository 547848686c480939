#include "exercises/support/factorisation.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

const Factorisation ilu0{"ilu0_factors", "LU"};
const Factorisation ic0{"ic0_factor", "L"};
const Factorisation rilu{"rilu_pivots", "D", 0.8};

const Family any_matrix{Symmetry::nonsymmetric};
const Family definite_matrix{.symmetry = Symmetry::symmetric, .is_definite = true};

void expect_unusual_factors(Exam& exam, const Factorisation& method, const Family& family) {
  for (const CaseMaker& draw : unusual_cases(family)) {
    const Case system = draw(exam.random);
    method.expect_factors(exam, "On " + system.kind + ":", system.A);
  }
}

void expect_applications(Exam& exam, const Factorisation& method, const Case& first,
                         const Family& family) {
  method.expect_apply(exam, first);
  for (const CaseMaker& draw : unusual_cases(family)) method.expect_apply(exam, draw(exam.random));
}

void expect_diagonal_tested(Exam& exam, const Factorisation& method) {
  expect_refusal(exam, method.of(CRSMatrix::from_dense({{2, 0, 0}, {0, 3, 1}, {1, 0, 0}})),
                 "a matrix without a last diagonal entry");
  expect_refusal(exam, method.of(CRSMatrix(2, 2, {{0, 0, 2}, {0, 1, 1}, {1, 0, 1}, {1, 1, 0}})),
                 "a stored zero on the diagonal");
}

/// Zero pivots and zero diagonal entries are refused, and negative pivots are not.
void expect_only_zero_refused(Exam& exam, Factorisation method) {
  method.omega = 0;
  method.expect_factors(exam, "For a matrix with a negative pivot, which is no obstacle,",
                        CRSMatrix::from_dense({{1, 2}, {exam.random.uniform(2, 3), 1}}));
  expect_bad_pivot_in(exam, method.of(CRSMatrix::from_dense({{2, 4, 0}, {1, 2, 1}, {0, 1, 3}})),
                      "a matrix whose second pivot is zero", 1, 0);
  expect_bad_pivot_in(exam, method.of(CRSMatrix::from_dense({{2, 4}, {1, 2}})),
                      "a matrix whose last pivot is zero", 1, 0);
  expect_diagonal_tested(exam, method);
}

}  // namespace

KRYLAB_CHECK("ilu0", 1.5, "factors of a five-point matrix") {
  ilu0.expect_factors(exam, "A is nonsymmetric, on a grid of 5×4 points.",
                      nonsymmetric_case(exam.random, 5, 4).A);
}

KRYLAB_CHECK("ilu0", 1.5, "factors on an irregular pattern") {
  ilu0.expect_factors(exam, "Here elimination also changes entries off the diagonal.",
                      irregular_case(exam.random, Symmetry::nonsymmetric).A);
}

KRYLAB_CHECK("ilu0", 0.5, "factors of other matrices") {
  expect_unusual_factors(exam, ilu0, any_matrix);
}

KRYLAB_CHECK("ilu0", 0.5, "bad pivots") {
  expect_only_zero_refused(exam, ilu0);
}

KRYLAB_CHECK("ilu0", 2, "applying the preconditioner") {
  expect_applications(exam, ilu0, nonsymmetric_case(exam.random), any_matrix);
}

KRYLAB_CHECK("ic0", 1.5, "the factor of a five-point matrix") {
  ic0.expect_factors(exam, "A is symmetric, on a grid of 5×4 points.",
                     symmetric_case(exam.random, 5, 4).A);
}

KRYLAB_CHECK("ic0", 1, "the factor on an irregular pattern") {
  ic0.expect_factors(exam, "Here two rows of L can share a column.",
                     irregular_case(exam.random, Symmetry::symmetric).A);
}

KRYLAB_CHECK("ic0", 0.5, "the factor of other matrices") {
  expect_unusual_factors(exam, ic0, definite_matrix);
}

KRYLAB_CHECK("ic0", 1, "breakdown on a positive definite matrix") {
  const auto kershaw = [](double d) {
    return CRSMatrix::from_dense({{d, -2, 0, 2}, {-2, d, -2, 0}, {0, -2, d, -2}, {2, 0, -2, d}});
  };
  ic0.expect_factors(exam, "A is Kershaw's matrix with a larger diagonal.",
                     kershaw(exam.random.uniform(4, 5)));
  expect_bad_pivot_in(exam, ic0.of(kershaw(3)), "Kershaw's matrix", 3, -5);
  expect_bad_pivot_in(exam, ic0.of(CRSMatrix::from_dense({{4, 2}, {2, 1}})),
                      "a matrix whose last pivot is zero", 1, 0);
  expect_bad_pivot_in(exam, ic0.of(CRSMatrix::from_dense({{-4, 1}, {1, -3}})),
                      "a negative definite matrix", 0, -4);
  expect_diagonal_tested(exam, ic0);
}

KRYLAB_CHECK("ic0", 1, "applying the preconditioner") {
  expect_applications(exam, ic0, symmetric_case(exam.random), definite_matrix);
}

KRYLAB_CHECK("rilu", 1.5, "pivots without relaxation") {
  Factorisation unrelaxed = rilu;
  unrelaxed.omega = 0;
  unrelaxed.expect_factors(exam, "For a nonsymmetric five-point matrix and ω = 0,",
                           nonsymmetric_case(exam.random, 5, 4).A);
}

KRYLAB_CHECK("rilu", 1.5, "pivots with relaxation") {
  rilu.expect_factors(exam, "For a nonsymmetric five-point matrix and ω = 0.8,",
                      nonsymmetric_case(exam.random, 5, 4).A);
  rilu.expect_factors(exam, "For an irregular pattern and ω = 0.8,",
                      irregular_case(exam.random, Symmetry::nonsymmetric).A);
}

KRYLAB_CHECK("rilu", 0.5, "pivots of other matrices") {
  expect_unusual_factors(exam, rilu, any_matrix);
}

KRYLAB_CHECK("rilu", 0.5, "bad pivots") {
  expect_only_zero_refused(exam, rilu);
}

KRYLAB_CHECK("rilu", 2, "applying the preconditioner") {
  expect_applications(exam, rilu, nonsymmetric_case(exam.random), any_matrix);
}
