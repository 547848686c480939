#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

KRYLAB_HIDDEN_CHECK("richardson", 0.5, "convergence on an irregular pattern") {
  const Case system = irregular_case(exam.random, Symmetry::symmetric);
  expect_convergence(exam, {.solver = "richardson", .omega = 0.7},
                     with_preconditioner(exam.random, system));
}

KRYLAB_HIDDEN_CHECK("jacobi", 1, "an irregular pattern and the edge cases") {
  expect_iterates(exam, {"jacobi"}, irregular_case(exam.random, Symmetry::nonsymmetric), 3);
  expect_edge_cases(exam, {"jacobi"});
}

KRYLAB_HIDDEN_CHECK("sor", 1, "an irregular pattern, a small ω and the edge cases") {
  const Case system = irregular_case(exam.random, Symmetry::nonsymmetric);
  const Method slow{.solver = "sor", .omega = exam.random.uniform(0.3, 0.5)};
  expect_iterates(exam, slow, system, 3);
  expect_convergence(exam, slow, system);
  expect_edge_cases(exam, slow);
  expect_edge_cases(exam, {"gauss-seidel"});
}

KRYLAB_HIDDEN_CHECK("ssor", 1, "an irregular pattern, stopping and the edge cases") {
  const Method ssor{.solver = "ssor", .omega = exam.random.uniform(1.1, 1.4)};
  expect_iterates(exam, ssor, irregular_case(exam.random, Symmetry::nonsymmetric), 3);
  expect_stopping(exam, ssor, symmetric_case(exam.random, 5, 5));
  expect_edge_cases(exam, ssor);
}
