// Expected values come from an independent implementation in SciPy: see docs/problems.md.

#include "groundwater.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bicgstab.hpp"
#include "common/banded_lu.hpp"
#include "common/manufactured.hpp"
#include "multigrid.hpp"
#include "tests/reference/solvers/methods.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

Vector solve_accurately(const CRSMatrix& A, const Vector& b, const Grid& grid) {
  const Lattice lattice{grid.nx, grid.ny};
  Vector x(b.size());
  REQUIRE(bicgstab(A, Multigrid(A, lattice), x, b, {.tolerance = 1e-12}).converged());
  return x;
}

/// `values` are the least, the greatest and the mean value, and then those nearest to the probes.
/// `budget` is supplied, withdrawn and reacted, and then the outflow west, east, south and north.
void check_solution(const char* spec, const std::vector<Point>& probes, const Vector& values,
                    const Vector& budget) {
  const System system = problem(spec);
  INFO(system.name);
  const Grid& grid = system.equation->grid;
  const Vector x = solve_accurately(system.A, system.b, grid);
  std::vector<double> found{*std::min_element(x.begin(), x.end()), max_norm(x),
                            std::accumulate(x.begin(), x.end(), 0.0) / x.size()};
  for (const Point probe : probes) found.push_back(Field(grid, x)(grid.nearest(probe)));
  CHECK(max_norm(Vector(found) - values) < 1e-9 * max_norm(x));
  const Balance balance = reference().balance(*system.equation, x);
  const Vector terms{balance.supplied,   balance.withdrawn,  balance.reacted,   balance.outflow[0],
                     balance.outflow[1], balance.outflow[2], balance.outflow[3]};
  CHECK(max_norm(terms - budget) < 1e-8 * max_norm(budget));
  CHECK(std::abs(balance.imbalance()) < 1e-8 * max_norm(budget));
}

/// The largest nodal error for the solution exp(x + y/2) on the unit square.
double nodal_error(std::size_t n, bool is_robin, ClosureRule closure) {
  Manufactured problem;
  if (is_robin) problem.robin = Side::west;
  const Equation equation = problem.equation(n, n);
  const LinearSystem system = assemble(equation, central_stencil, closure);
  return Manufactured::error(equation.grid, solve_accurately(system.A, system.b, equation.grid));
}

}  // namespace

TEST_CASE("the head of the aquifer and its water balance") {
  const std::vector<Point> probes{{2400, 1800}, {1550, 600}, {900, 1400}, {2700, 2700}};
  check_solution(
      "aquifer:50x48", probes,
      {211.2457166, 385.8076016, 292.7441803, 231.9615797, 261.6799733, 328.3078228, 253.4826125},
      {2057.142857, 2400, 0, -1899.237221, 1556.380078, 0, 0});
  check_solution(
      "aquifer:100x98", probes,
      {205.7527716, 393.9266337, 295.3970881, 228.9752403, 260.0924823, 332.4123904, 253.5984053},
      {2078.787879, 2400, 0, -2046.222777, 1725.010656, 0, 0});
  check_solution(
      "aquifer:200x198", probes,
      {202.498838, 396.6498892, 294.2805315, 224.3152354, 255.0305251, 331.7195336, 252.3778534},
      {2089.447236, 2400, 0, -2104.441723, 1793.888959, 0, 0});
}

TEST_CASE("the head under the plume and its water balance") {
  const std::vector<Point> probes{{1000, 700}, {1900, 900}, {1450, 800}};
  check_solution("plume-flow:40x38", probes,
                 {138.0221333, 199.4905406, 187.0945265, 173.0396845, 184.7162654, 182.9752255},
                 {496.0626034, 1200, 0, -1906.613939, -925.4659072, 1094.232625, 1033.909825});
  check_solution("plume-flow:100x98", probes,
                 {132.9860506, 199.7945021, 187.3801842, 170.4960038, 184.8835645, 183.2614165},
                 {503.9742877, 1200, 0, -1932.977272, -929.3724747, 1113.25538, 1053.068654});
  check_solution("plume-flow:200x198", probes,
                 {130.5519804, 199.8980318, 187.4160722, 168.4418592, 184.8965684, 183.3427583},
                 {506.5585062, 1200, 0, -1945.589372, -924.9430621, 1119.753409, 1057.337531});
}

TEST_CASE("the concentration of the plume and its mass balance") {
  const std::vector<Point> probes{{1000, 700}, {1450, 800}};
  check_solution(
      "plume:40x38", probes,
      {2.363884129e-7, 1.355448826, 0.02450049228, 0.00464612338, 0.05035347229},
      {240, 0, 209.6102154 + 5.575348056, -0.0009457102, -0.01822351985, 3.403224203, 21.43038161});
  check_solution(
      "plume:100x98", probes,
      {1.892145009e-7, 1.798641172, 0.02376956115, 0.004342864656, 0.04603184576},
      {240, 0, 209.6684962 + 5.211437587, -0.0008374236, -0.01513009287, 3.026684414, 22.1093493});
  check_solution(
      "plume:200x198", probes,
      {1.757248877e-7, 2.130151442, 0.02353962933, 0.004187808806, 0.04430141849},
      {240, 0, 209.7433409 + 5.025370567, -0.0008012008, -0.01317384076, 2.909988787, 22.3352748});
}

TEST_CASE("a Robin side costs an order of accuracy and the three-point closure restores it") {
  struct Row {
    std::size_t n;
    double dirichlet, two_point, three_point;
  };
  const auto close_to = [](double value) { return doctest::Approx(value).epsilon(1e-4).scale(0); };
  for (const Row& row :
       {Row{15, 5.6207e-5, 8.1425e-3, 2.8634e-4}, Row{31, 1.4115e-5, 4.2762e-3, 7.7343e-5},
        Row{63, 3.5319e-6, 2.1918e-3, 2.0096e-5}, Row{127, 8.8335e-7, 1.1092e-3, 5.1207e-6},
        Row{255, 2.2085e-7, 5.5796e-4, 1.2924e-6}}) {
    CHECK(nodal_error(row.n, false, first_order_closure) == close_to(row.dirichlet));
    CHECK(nodal_error(row.n, true, first_order_closure) == close_to(row.two_point));
    CHECK(nodal_error(row.n, true, reference().closures.at("second-order")) ==
          close_to(row.three_point));
  }
}

TEST_CASE("upwinding keeps the plume positive where central differences do not") {
  const Equation equation = *problem("plume:20x19").equation;
  const auto least = [&](StencilRule stencil) {
    const LinearSystem system = assemble(equation, stencil);
    const Vector x = solve_directly(system.A, system.b);
    return *std::min_element(x.begin(), x.end());
  };
  CHECK(least(central_stencil) < -3e-4);
  CHECK(least(reference().stencils.at("upwind")) > 0);
}

TEST_CASE("every discretisation conserves mass") {
  const Equation equation = *problem("plume:23x17").equation;
  for (const Convection convection : {Convection::central, Convection::upwind}) {
    for (const ClosureRule closure : {first_order_closure, second_order_closure}) {
      const LinearSystem system = assemble(
          equation, convection == Convection::upwind ? upwind_stencil : central_stencil, closure);
      const Vector x = solve_directly(system.A, system.b);
      CHECK(std::abs(mass_balance(equation, x, convection, closure).imbalance()) < 1e-10);
    }
  }
}
