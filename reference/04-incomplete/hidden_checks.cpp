#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

CRSMatrix scaled_identity(std::size_t n, double factor) {
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < n; ++i) entries.push_back({i, i, factor});
  return {n, n, entries};
}

}  // namespace

KRYLAB_HIDDEN_CHECK("ilu0", 1, "other patterns and units") {
  Case system = irregular_case(exam.random, Symmetry::nonsymmetric, 150);
  expect_preconditioner(exam, {.preconditioner = "ilu0"}, system);
  expect_preconditioner(exam, {.preconditioner = "ilu0"}, nonsymmetric_case(exam.random, 1, 1));
  system.A = multiply(system.A, scaled_identity(150, 1e-20));
  expect_preconditioner(exam, {.preconditioner = "ilu0"}, system);
}

KRYLAB_HIDDEN_CHECK("ic0", 1, "other patterns and units") {
  Case system = irregular_case(exam.random, Symmetry::symmetric, 150);
  expect_preconditioner(exam, {.preconditioner = "ic0"}, system);
  expect_preconditioner(exam, {.preconditioner = "ic0"}, symmetric_case(exam.random, 1, 1));
  system.A = multiply(system.A, scaled_identity(150, 1e-20));
  expect_preconditioner(exam, {.preconditioner = "ic0"}, system);
  expect_refusal(exam, request("ic0_factor").set("A", CRSMatrix::from_dense({{4, 2}, {2, 1}})),
                 "a matrix whose last pivot is zero");
}

KRYLAB_HIDDEN_CHECK("rilu", 1, "other patterns and units") {
  Case system = irregular_case(exam.random, Symmetry::nonsymmetric, 150);
  const Method rilu{.preconditioner = "rilu", .omega = exam.random.uniform(0.1, 0.9)};
  expect_preconditioner(exam, rilu, system);
  expect_preconditioner(exam, rilu, nonsymmetric_case(exam.random, 1, 1));
  system.A = multiply(system.A, scaled_identity(150, 1e-20));
  expect_preconditioner(exam, {.preconditioner = "milu"}, system);
}
