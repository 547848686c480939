#include "exercises/support/checks.hpp"

#include <cmath>

#include "common/problems.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

Message prolongation(Exam& exam, const Grid& coarse, const Grid& fine) {
  Message call = request("prolong").set("coarse", to_message(coarse)).set("fine", to_message(fine));
  return call.set("p", random_vector(exam.random, (coarse.nx + 2) * (coarse.ny + 2)));
}

Message v_cycle(const std::string& problem, std::size_t sweeps, std::size_t direct_size,
                const Vector& r) {
  return request("v_cycle")
      .set("problem", problem)
      .set("sweeps", sweeps)
      .set("direct_size", direct_size)
      .set("r", r);
}

}  // namespace

KRYLAB_CHECK("starts", 1.5, "random starts") {
  const std::array names{"uniform", "exponential", "reversed_exponential"};
  Message call = request("random_start").set("n", 1000).set("m", exam.random.uniform(5, 9));
  call.set("seed", std::floor(exam.random.uniform(2, 1000)));
  for (std::size_t k = 0; k < names.size(); ++k) {
    expect_vector(exam, text("For Distribution::", names[k], ","), call.set("distribution", k),
                  "x");
  }
}

KRYLAB_CHECK("starts", 1, "the source start") {
  Message call = request("source_start").set("grid", to_message(Grid{8, 6, 7, 5}));
  call.set("pumps", Vector{5.2, 1.9, -exam.random.uniform(5, 9), 2, 4, -4});
  expect_vector(exam, "With two pumps, one of them in a river,",
                call.set("rivers", Vector{2.1, 0, 2.1, 6, 0.7}), "x");
}

KRYLAB_CHECK("two-grid", 1.5, "prolongation to any grid") {
  expect_vector(exam, "From 4×3 to 10×6 unknowns,", prolongation(exam, {3, 5, 4, 3}, {3, 5, 10, 6}),
                "x");
}

KRYLAB_CHECK("two-grid", 2, "prolongation to a nested grid") {
  expect_vector(exam, "From 3×2 to 7×5 unknowns,", prolongation(exam, {3, 5, 3, 2}, {3, 5, 7, 5}),
                "x");
}

KRYLAB_CHECK("two-grid", 1.5, "the start") {
  const std::string problem = text("lognormal:12x9:", exam.random.next() % 1000);
  expect_vector(exam, "With a coarsening factor of 3,",
                request("two_grid_start").set("problem", problem).set("factor", 3), "x");
}

KRYLAB_CHECK("transfer", 0.5, "a line of odd length") {
  expect_matrix(exam, "For n = 7:", request("line_interpolation").set("n", 7), "P");
}

KRYLAB_CHECK("transfer", 1.5, "lines of even length and short ones") {
  for (const std::size_t n : {8, 4, 3, 2, 1}) {
    expect_matrix(exam, text("For n = ", n, ":"), request("line_interpolation").set("n", n), "P");
  }
}

KRYLAB_CHECK("transfer", 1, "the Galerkin product") {
  const Vector w = random_vector(exam.random, 4);
  const auto P = CRSMatrix::from_dense({{1, 0}, {w[0], w[1]}, {w[2], w[3]}, {0, 1}});
  expect_matrix(
      exam, "A is 4×4 and nonsymmetric, and P is 4×2.",
      request("galerkin_product").set("A", nonsymmetric_case(exam.random, 2, 2).A).set("P", P),
      "the coarse matrix");
}

KRYLAB_CHECK("transfer", 0.5, "the Galerkin product of other matrices") {
  for (const CaseMaker& draw : unusual_cases({Symmetry::nonsymmetric})) {
    const Case system = draw(exam.random);
    std::vector<Triplet> entries;
    for (std::size_t i = 0; i < system.A.rows(); ++i) entries.push_back({i, i / 3, system.x[i]});
    const CRSMatrix P(system.A.rows(), system.A.rows() / 3, entries);
    expect_matrix(exam, "On " + system.kind + ":",
                  request("galerkin_product").set("A", system.A).set("P", P), "the coarse matrix");
  }
}

KRYLAB_CHECK("v-cycle", 2, "two levels") {
  const Vector r = random_vector(exam.random, 49);
  Message call = v_cycle("lognormal:7x7", 1, 30, r);
  expect_vector(exam, "With one sweep each way on 7×7 unknowns,", call, "z");
  expect_vector(exam, "The first application is right. In a second one, into the same z,",
                call.set("before", random_vector(exam.random, 49)), "z");
}

KRYLAB_CHECK("v-cycle", 2, "many levels and sweeps") {
  expect_vector(exam, "With two sweeps each way on plume:12x11,",
                v_cycle("plume:12x11", 2, 4, random_vector(exam.random, 132)), "z");
}

KRYLAB_CHECK("v-cycle", 1, "a rate that does not depend on the grid") {
  constexpr int cycles = 3;
  for (const std::size_t n : {17, 33, 65}) {
    const System system = poisson(n, n);
    Vector x(n * n);
    const Vector b = system.b + random_vector(exam.random, n * n);
    for (int k = 0; k < cycles && is_finite(x); ++k) {
      x += exam.vector(exam.call(v_cycle(system.name, 2, 9, b - system.A * x)), "z", n * n);
    }
    const double rate = std::pow(relative_residual(system.A, x, b), 1.0 / cycles);
    if (rate < 0.15) continue;
    exam.fail(text("On ", system.name, ", a cycle multiplies the residual by ", roughly(rate),
                   ". It should be below 0.15 on every grid."));
  }
}

KRYLAB_CHECK("v-cycle", 0.5, "a negative definite matrix") {
  Message call = v_cycle("lognormal:7x7", 1, 8, random_vector(exam.random, 49));
  expect_vector(exam, "With −A in place of A,", call.set("negated", 1), "z");
}

// Counted for one and for two sweeps, so that what your sweep of exercise 1 allocates drops out.
KRYLAB_CHECK("v-cycle", 0.5, "no allocation") {
  const Vector r = random_vector(exam.random, 49);
  const auto call = [&r](std::size_t sweeps) { return v_cycle("lognormal:7x7", sweeps, 8, r); };
  expect_vector(exam, "On three levels,", call(1), "z");
  const FocusScope focus(exam, {"that apply allocates nothing", call(1), Focus::Aspect::cost,
                                "section \"The V-cycle\"", "allocations"});
  const double count =
      2 * exam.call(call(1)).number("allocations") - exam.call(call(2)).number("allocations");
  if (count <= 0) return;
  exam.fail(text("A cycle allocates memory ", count,
                 " times. The header promises that it does not, ",
                 "and provides the vectors that it needs."));
}
