#include "stepping.hpp"

#include <cmath>
#include <cstddef>
#include <limits>
#include <memory>
#include <numbers>
#include <vector>

#include "common/banded_lu.hpp"
#include "tests/reference/solvers/methods.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

StepSolve by_elimination(const CRSMatrix& B) {
  return [inverse = std::make_shared<BandedLu>(B)](Vector& x, const Vector& c) {
    inverse->apply(c, x);
    return Result{.status = Status::converged};
  };
}

Vector marched(const System& system, const Vector& m, Vector p, const TimeSteps& steps) {
  REQUIRE(reference().march(system.A, m, system.b, p, steps, by_elimination, {}) == steps.count);
  return p;
}

/// The mode of `poisson(n, n)` with k half waves each way, and its eigenvalue.
struct SineMode {
  SineMode(std::size_t n, std::size_t k) : v(n * n) {
    const double angle = std::numbers::pi * k / (n + 1);
    lambda = 4 - 4 * std::cos(angle);
    for (std::size_t j = 0; j < n; ++j) {
      for (std::size_t i = 0; i < n; ++i) {
        v[j * n + i] = std::sin(angle * (i + 1)) * std::sin(angle * (j + 1));
      }
    }
  }

  Vector v;
  double lambda;
};

System poisson_without_source(std::size_t n) {
  System system = poisson(n, n);
  system.b.fill(0);
  return system;
}

}  // namespace

TEST_CASE("a step has the matrix and the right-hand side that pencil and paper give") {
  const CRSMatrix A = CRSMatrix::from_dense({{4, -2}, {-8, 12}});
  const Vector m{3, 0};
  const CRSMatrix B = step_matrix(A, m, 0.5, 0.75);
  CHECK(Vector{B(0, 0), B(0, 1), B(1, 0), B(1, 1)} == Vector{9, -1.5, -6, 9});
  CHECK(step_rhs(A, m, {10, 20}, {2, 1}, 0.5, 0.75) == Vector{20.5, 21});
  CHECK(step_matrix(A, m, 0.5, 0).nonzeros() == A.nonzeros());
}

TEST_CASE("a march approaches the exact decay of a mode with the order of its method") {
  const System system = poisson_without_source(5);
  const SineMode mode(5, 1);
  const Vector m(25, 2);
  const Vector exact = std::exp(-3 * mode.lambda / 2) * mode.v;
  for (const double theta : {0.0, 0.5, 0.7, 1.0}) {
    const auto error = [&](std::size_t count) {
      return max_norm(marched(system, m, mode.v, {3, count, theta}) - exact);
    };
    CHECK(error(50) / error(100) == doctest::Approx(theta == 0.5 ? 4 : 2).epsilon(0.01));
  }
}

TEST_CASE("the stable step is safe and a slightly longer one is not") {
  const System system = poisson_without_source(15);
  const Vector fastest = SineMode(15, 15).v, m(225, 0.3);
  for (const double theta : {0.0, 0.25}) {
    const double dt = stable_step(system.A, m, theta);
    CHECK(norm(marched(system, m, fastest, {10 * dt, 10, theta})) < norm(fastest));
    CHECK(norm(marched(system, m, fastest, {10 * 1.02 * dt, 10, theta})) > norm(fastest));
  }
  CHECK(stable_step(system.A, m, 0.5) == std::numeric_limits<double>::infinity());
  CHECK(stable_step(system.A, Vector(225), 0.25) == 0);
}

TEST_CASE("a plume ends in its steady state and needs one step for that without storage") {
  const System plume = problem("plume:20x18");
  const Vector steady = solve_directly(plume.A, plume.b), clean(steady.size());
  CHECK(max_norm(marched(plume, Vector(clean.size(), 3), clean, {1e6, 20}) - steady) < 1e-10);
  CHECK(max_norm(marched(plume, clean, clean, {1, 1}) - steady) < 1e-10);
}

// The values are those of equation 6 on the sheet, from SciPy's exp1.
TEST_CASE("a pumping test follows Theis until it feels the boundary") {
  Site site{.width = 2000, .height = 2000, .kx = 100, .ky = 100, .pumps = {{{1000, 1000}, -500}}};
  for (const Side side : sides) site.boundary.push_back({side, Condition::dirichlet(0)});
  const System system = flow_system(site, 39, 39);
  const Vector m(system.b.size(), 1e-3);
  const Vector p = marched(system, m, Vector(m.size()), {1, 50, 0.5});
  const Grid& grid = system.equation->grid;
  CHECK(-p[grid.index(24, 20)] / 0.72532 == doctest::Approx(1).epsilon(0.005));
  CHECK(-p[grid.index(28, 20)] / 0.27947 == doctest::Approx(1).epsilon(0.005));
}

TEST_CASE("a march refuses what makes no step before it changes the state") {
  const System system = poisson(2, 2);
  const double nan = std::numeric_limits<double>::quiet_NaN();
  const Vector start(4, 1);
  Vector p = start;
  for (const TimeSteps& steps :
       std::vector<TimeSteps>{{0, 1}, {-1, 1}, {nan, 1}, {1, 0}, {1, 1, 1.1}, {1, 1, nan}}) {
    CHECK_THROWS_AS(march(system.A, start, system.b, p, steps, by_elimination, {}),
                    std::invalid_argument);
  }
  const Vector too_short(3, 1);
  CHECK_THROWS_AS(march(system.A, too_short, system.b, p, {}, by_elimination, {}), SizeMismatch);
  CHECK_THROWS_AS(march(system.A, start, too_short, p, {}, by_elimination, {}), SizeMismatch);
  CHECK(p == start);
}
