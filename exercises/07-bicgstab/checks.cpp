#include "exercises/support/checks.hpp"
#include "exercises/support/steady_case.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

void expect_first_iterates(Exam& exam, const Method& method, bool is_preconditioned) {
  constexpr std::size_t steps = 4;
  const auto draw = [is_preconditioned](Random& random) {
    const Case plain = nonsymmetric_case(random);
    return is_preconditioned ? with_preconditioner(random, plain) : plain;
  };
  expect_iterates(exam, method, steady_case(exam, method, steps, draw), steps);
}

}  // namespace

KRYLAB_CHECK("bicg", 2.5, "iterates") {
  expect_first_iterates(exam, {"bicg"}, false);
}

KRYLAB_CHECK("bicg", 2.5, "iterates with a preconditioner") {
  expect_first_iterates(exam, {"bicg"}, true);
}

KRYLAB_CHECK("bicg", 0.5, "work per iteration") {
  expect_cost(exam, {"bicg"}, with_preconditioner(exam.random, nonsymmetric_case(exam.random)), 2,
              2);
}

KRYLAB_CHECK("bicg", 0.5, "stopping") {
  expect_stopping(exam, {"bicg"}, with_preconditioner(exam.random, nonsymmetric_case(exam.random)));
}

KRYLAB_CHECK("bicg", 1, "easy systems and a breakdown") {
  expect_edge_cases(exam, {"bicg"});
  expect_status(exam, {"bicg"}, dense_case({{0, 1}, {1, 0}}, {1, 0}), Status::breakdown,
                "A = [0 1; 1 0] and b = (1, 0)");
}

KRYLAB_CHECK("bicgstab", 4, "iterates") {
  expect_first_iterates(exam, {"bicgstab"}, false);
}

KRYLAB_CHECK("bicgstab", 3, "iterates with a preconditioner") {
  expect_first_iterates(exam, {"bicgstab"}, true);
}

KRYLAB_CHECK("bicgstab", 1, "work per iteration") {
  expect_cost(exam, {"bicgstab"}, with_preconditioner(exam.random, nonsymmetric_case(exam.random)),
              2, 2);
}

KRYLAB_CHECK("bicgstab", 1, "stopping") {
  expect_stopping(exam, {"bicgstab"},
                  with_preconditioner(exam.random, nonsymmetric_case(exam.random)));
}

KRYLAB_CHECK("bicgstab", 2, "easy systems and a breakdown") {
  expect_edge_cases(exam, {"bicgstab"});
  expect_status(exam, {"bicgstab"}, dense_case({{0, 1}, {1, 0}}, {1, 0}), Status::breakdown,
                "A = [0 1; 1 0] and b = (1, 0)");
}
