#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

const Method fast{.solver = "fast-cg-ssor", .omega = 1.3};

Case irregular(Exam& exam) {
  return irregular_case(exam.random, Symmetry::symmetric);
}

/// Each bit of `pattern` stands for one of the six possible links between four unknowns.
Case small_case(Exam& exam, unsigned pattern) {
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < 4; ++i) {
    entries.push_back({i, i, exam.random.uniform(3, 5)});
    for (std::size_t j = 0; j < i; ++j, pattern /= 2) {
      const double link = exam.random.uniform(-1, -0.2);
      if (pattern % 2 == 1) entries.insert(entries.end(), {{i, j, link}, {j, i, link}});
    }
  }
  return {CRSMatrix(4, 4, entries), random_vector(exam.random, 4), random_vector(exam.random, 4)};
}

}  // namespace

// These run first, so that code which keeps what it has found out about a band is noticed.

KRYLAB_CHECK("bands", 1.5, "iterates on a 9×7 grid") {
  expect_iterates(exam, fast, symmetric_case(exam.random, 9, 7), 4);
}

KRYLAB_CHECK("bands", 1, "iterates on matrices that are nearly banded") {
  expect_iterates(exam, fast, with_link(symmetric_case(exam.random, 9, 7), 58, 55), 4);
  Method one_step = fast;
  one_step.options.max_iterations = 1;
  for (unsigned pattern = 0; pattern < 64; ++pattern) {
    expect_vector(exam, "After one step on a 4×4 matrix with few links,",
                  solve_request(one_step, small_case(exam, pattern)), "x");
  }
}

// With this ω, SSOR does little, and the run is long.
KRYLAB_CHECK("bands", 0.5, "a run of 260 steps") {
  expect_long_run(exam, {.solver = "fast-cg-ssor", .omega = 0.05}, chain_case(exam.random, 320),
                  260, "stage 5");
}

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
