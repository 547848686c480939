#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

KRYLAB_HIDDEN_CHECK("heavy-ball", 3, "convergence on an irregular pattern") {
  const Case system = irregular_case(exam.random, Symmetry::symmetric);
  expect_convergence(exam, {"heavy-ball"}, with_preconditioner(exam.random, system));
}
