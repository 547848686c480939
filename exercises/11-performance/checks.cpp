#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

const Method fast{.solver = "fast-cg-ssor", .omega = 1.3};

Case irregular(Exam& exam) {
  return irregular_case(exam.random, Symmetry::symmetric);
}

}  // namespace

KRYLAB_CHECK("general", 1, "iterates on an irregular pattern") {
  expect_iterates(exam, fast, irregular(exam), 5);
}

KRYLAB_CHECK("general", 1, "the history holds the norms of b − Ax") {
  Method method = fast;
  method.options.max_iterations = 5;
  const Message ask = solve_request(method, irregular(exam));
  expect_vector(exam, "After 5 iterations, the history should hold ‖r₀‖ to ‖r₅‖.", ask,
                "residuals");
}

KRYLAB_CHECK("general", 1, "stopping at the right iterate") {
  expect_stopping(exam, fast, irregular(exam));
}

KRYLAB_CHECK("general", 1, "an indefinite matrix is reported") {
  expect_status(exam, fast, dense_case({{1, 3}, {3, 1}}, {1, -1}), Status::not_positive_definite,
                "A = [1 3; 3 1]");
}

KRYLAB_CHECK("general", 0.5, "other matrices") {
  expect_iterates_on(exam, fast, {.symmetry = Symmetry::symmetric, .is_definite = true});
}

KRYLAB_CHECK("general", 0.5, "misuse is refused") {
  expect_refusals(exam, fast);
  expect_refusal(exam, solve_request(fast, dense_case({{2, 1}, {1, -3}}, {1, 1})),
                 "a negative diagonal entry");
}

KRYLAB_CHECK("bands", 1.5, "iterates on a 9×7 grid") {
  expect_iterates(exam, fast, symmetric_case(exam.random, 9, 7), 5);
}

KRYLAB_CHECK("bands", 1, "iterates on a grid with one extra link") {
  expect_iterates(exam, fast, with_link(symmetric_case(exam.random, 9, 7), 58, 55), 4);
}

// With this ω, SSOR does little, and the run is long.
KRYLAB_CHECK("bands", 0.5, "a run of 260 steps") {
  expect_long_run(exam, {.solver = "fast-cg-ssor", .omega = 0.05}, chain_case(exam.random, 320),
                  260, "step 5");
}
