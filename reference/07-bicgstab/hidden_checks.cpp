#include "exercises/support/checks.hpp"
#include "exercises/support/steady_case.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

void expect_irregular(Exam& exam, const Method& method) {
  constexpr std::size_t steps = 5;
  const Case system = steady_case(exam, method, steps, [](Random& random) {
    return with_preconditioner(random, irregular_case(random, Symmetry::nonsymmetric));
  });
  expect_iterates(exam, method, system, steps);
  expect_convergence(exam, method, system, 0.2);
}

}  // namespace

KRYLAB_HIDDEN_CHECK("bicg", 1, "an irregular system") {
  expect_irregular(exam, {"bicg"});
}

KRYLAB_HIDDEN_CHECK("bicgstab", 1, "an irregular system") {
  expect_irregular(exam, {"bicgstab"});
}
