#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

KRYLAB_HIDDEN_CHECK("general", 1, "edge cases and other ω") {
  expect_edge_cases(exam, {"fast-cg-ssor"});
  for (const double omega : {exam.random.uniform(0.3, 0.9), 1.0, exam.random.uniform(1.5, 1.9)}) {
    const Method method{.solver = "fast-cg-ssor", .omega = omega};
    const Case system = irregular_case(exam.random, Symmetry::symmetric, 90);
    expect_iterates(exam, method, system, 3);
    expect_convergence(exam, method, system);
  }
}

KRYLAB_HIDDEN_CHECK("bands", 1, "grids of other shapes and other near-grids") {
  const Method method{.solver = "fast-cg-ssor", .omega = 1.5};
  const auto grid = [&](std::size_t nx, std::size_t ny) {
    return symmetric_case(exam.random, nx, ny);
  };
  // The first link joins the end of a line to the start of the next, and so lies on a band.
  for (const Case& system :
       {grid(30, 1), grid(2, 17), grid(17, 2), grid(37, 23), with_link(grid(6, 7), 18, 17),
        with_link(grid(6, 7), 41, 0), with_link(grid(6, 7), 2, 0)}) {
    expect_iterates(exam, method, system, 3);
  }
  expect_convergence(exam, method, grid(23, 37));
}
