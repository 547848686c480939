#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

KRYLAB_CHECK("heavy-ball", 5, "iterates with a preconditioner") {
  const Case system = with_preconditioner(exam.random, symmetric_case(exam.random));
  expect_iterates(exam, {"heavy-ball"}, system, 5);
}

KRYLAB_CHECK("heavy-ball", 2, "stopping at the right iterate") {
  const Case system = with_preconditioner(exam.random, symmetric_case(exam.random, 5, 5));
  expect_stopping(exam, {"heavy-ball"}, system);
}
