#include "exercises/support/checks.hpp"

#include <cmath>

using namespace krylab;
using namespace krylab::checks;

namespace {

const Method ilu0{.preconditioner = "ilu0"};
const Method ic0{.preconditioner = "ic0"};

Message factorise(const std::string& function, const CRSMatrix& A, double omega = 0) {
  return request(function).set("A", A).set("omega", omega);
}

/// The call throws BadPivot with this row and value. `what` describes the matrix.
void expect_bad_pivot(Exam& exam, const Message& call, const std::string& what, std::size_t row,
                      double pivot) {
  const Message reply = expect_refusal(exam, call, what);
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

/// Zero pivots and missing diagonal entries are refused, and negative pivots are not.
void expect_only_zero_refused(Exam& exam, const std::string& function, const std::string& result) {
  const auto call = [&](const std::vector<std::vector<double>>& A) {
    return factorise(function, CRSMatrix::from_dense(A));
  };
  const std::string context = "For a matrix with a negative pivot, which is no obstacle,";
  const Message indefinite = call({{1, 2}, {exam.random.uniform(2, 3), 1}});
  (result == "D" ? expect_vector : expect_matrix)(exam, context, indefinite, result);
  expect_bad_pivot(exam, call({{2, 4, 0}, {1, 2, 1}, {0, 1, 3}}),
                   "a matrix whose second pivot is zero", 1, 0);
  expect_refusal(exam, call({{2, 0, 0}, {0, 3, 1}, {1, 0, 0}}),
                 "a matrix without a last diagonal entry");
}

}  // namespace

KRYLAB_CHECK("ilu0", 2, "factors of a five-point matrix") {
  expect_matrix(exam, "A is nonsymmetric, on a grid of 5×4 points.",
                factorise("ilu0_factors", nonsymmetric_case(exam.random, 5, 4).A), "LU");
}

KRYLAB_CHECK("ilu0", 1.5, "factors on an irregular pattern") {
  expect_matrix(exam, "Here elimination also changes entries off the diagonal.",
                factorise("ilu0_factors", irregular_case(exam.random, Symmetry::nonsymmetric).A),
                "LU");
}

KRYLAB_CHECK("ilu0", 0.5, "bad pivots") {
  expect_only_zero_refused(exam, "ilu0_factors", "LU");
}

KRYLAB_CHECK("ilu0", 2, "applying the preconditioner") {
  expect_preconditioner(exam, ilu0, nonsymmetric_case(exam.random));
}

KRYLAB_CHECK("ic0", 1.5, "the factor of a five-point matrix") {
  expect_matrix(exam, "A is symmetric, on a grid of 5×4 points.",
                factorise("ic0_factor", symmetric_case(exam.random, 5, 4).A), "L");
}

KRYLAB_CHECK("ic0", 1.5, "the factor on an irregular pattern") {
  expect_matrix(exam, "Here two rows of L can share a column.",
                factorise("ic0_factor", irregular_case(exam.random, Symmetry::symmetric).A), "L");
}

KRYLAB_CHECK("ic0", 1, "breakdown on a positive definite matrix") {
  const auto kershaw = [](double d) {
    return factorise(
        "ic0_factor",
        CRSMatrix::from_dense({{d, -2, 0, 2}, {-2, d, -2, 0}, {0, -2, d, -2}, {2, 0, -2, d}}));
  };
  expect_matrix(exam, "A is Kershaw's matrix with a larger diagonal.",
                kershaw(exam.random.uniform(4, 5)), "L");
  expect_bad_pivot(exam, kershaw(3), "Kershaw's matrix", 3, -5);
}

KRYLAB_CHECK("ic0", 1, "applying the preconditioner") {
  expect_preconditioner(exam, ic0, symmetric_case(exam.random));
}

KRYLAB_CHECK("rilu", 1.5, "pivots without relaxation") {
  expect_vector(exam, "For a nonsymmetric five-point matrix and ω = 0,",
                factorise("rilu_pivots", nonsymmetric_case(exam.random, 5, 4).A, 0), "D");
}

KRYLAB_CHECK("rilu", 2, "pivots with relaxation") {
  expect_vector(exam, "For a nonsymmetric five-point matrix and ω = 0.8,",
                factorise("rilu_pivots", nonsymmetric_case(exam.random, 5, 4).A, 0.8), "D");
  expect_vector(
      exam, "For an irregular pattern and ω = 0.8,",
      factorise("rilu_pivots", irregular_case(exam.random, Symmetry::nonsymmetric).A, 0.8), "D");
}

KRYLAB_CHECK("rilu", 0.5, "bad pivots") {
  expect_only_zero_refused(exam, "rilu_pivots", "D");
}

KRYLAB_CHECK("rilu", 2, "applying the preconditioner") {
  expect_preconditioner(exam, {.preconditioner = "rilu", .omega = 0.8},
                        nonsymmetric_case(exam.random));
}
