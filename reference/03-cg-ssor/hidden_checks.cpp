#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

KRYLAB_HIDDEN_CHECK("pcg", 1, "iterates and convergence on an irregular pattern") {
  const Case system =
      with_preconditioner(exam.random, irregular_case(exam.random, Symmetry::symmetric, 150));
  expect_iterates(exam, {"pcg"}, system, 8);
  expect_convergence(exam, {"pcg"}, system);
}

KRYLAB_HIDDEN_CHECK("pcg", 1, "edge cases") {
  expect_edge_cases(exam, {"pcg"});
}

KRYLAB_HIDDEN_CHECK("ssor", 2, "z for irregular patterns and other ω") {
  for (const double omega : {exam.random.uniform(0.3, 0.9), 1.0, exam.random.uniform(1.5, 1.9)}) {
    const Method method{.preconditioner = "ssor", .omega = omega};
    expect_preconditioner(exam, method, irregular_case(exam.random, Symmetry::nonsymmetric),
                          UpTo::positive_factor);
    expect_preconditioner(exam, method, symmetric_case(exam.random, 1, 1), UpTo::positive_factor);
  }
}
