#include <cmath>

#include "common/banded_lu.hpp"
#include "common/between_nodes.hpp"
#include "common/manufactured.hpp"
#include "common/random.hpp"
#include "common/system.hpp"
#include "tests/support/harness.hpp"

namespace krylab::testing {
namespace {

double steepest_step(const Ruler& ruler) {
  double steepest = 1;
  for (std::size_t i = 1; i <= ruler.count(); ++i) {
    const double ratio = ruler.link(i) / ruler.link(i - 1);
    steepest = std::max({steepest, ratio, 1 / ratio});
  }
  return steepest;
}

double head_at(const System& system, Point at) {
  return value_at(system.equation->grid,
                  with_boundary(*system.equation, solve_directly(system.A, system.b)), at);
}

/// A strip of 1000 × 200 with k = 10, and a head of 0 on its west side.
Site graded_strip() {
  return {.name = "strip",
          .width = 1000,
          .height = 200,
          .kx = 10,
          .ky = 10,
          .boundary = {{Side::west, Condition::dirichlet(0)}},
          .fine_points = {{{130, 60}, 2}}};
}

TEST_CASE("a graded grid has a node at its point and widens by one factor from there") {
  const Grid grid = graded_grid({20000, 20000, 151, 151}, {{{10000, 10000}, 5}});
  const Ruler ruler = grid.along_x();
  CHECK(grid.x(76) == 10000);
  CHECK(grid.x(152) == 20000);
  CHECK(ruler.link(76) == doctest::Approx(5));
  for (std::size_t i = 77; i < 151; ++i) {
    CHECK(ruler.link(i) / ruler.link(i - 1) == doctest::Approx(ruler.link(77) / 5));
    CHECK(ruler.link(i) == doctest::Approx(ruler.link(151 - i)));
  }
  CHECK(grid.nearest({10002, 10003}).i == 76);
  CHECK(grid.nearest({10002, 10003}).j == 77);
}

TEST_CASE("any fine points get their nodes and their spacings") {
  Random random(17);
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<FinePoint> points;
    for (int k = 0; k <= trial % 4; ++k) {
      const double x = trial % 7 == 0 ? 1000 * (k % 2) : random.uniform(0, 1000);
      points.push_back({{x, random.uniform(0, 500)}, random.uniform(0.05, 3)});
    }
    const Node size = nodes_needed(1000, 500, points, random.uniform(1.15, 1.9));
    const Grid grid = graded_grid({1000, 500, size.i, size.j}, points);
    const Ruler ruler = grid.along_x();
    INFO("trial ", trial);
    REQUIRE(grid.in_x.nodes.size() == size.i + 2);
    CHECK(ruler.shortest_link() > 0);
    CHECK(steepest_step(ruler) < 2.7);
    for (const FinePoint& point : points) {
      const double index = std::round(ruler.index_at(point.at.x));
      CHECK(std::abs(ruler.at(index) - point.at.x) <= point.spacing / 2);
      CHECK(ruler.spacing_at(point.at.x) <= point.spacing * (1 + 1e-9));
    }
  }
}

TEST_CASE("a fine point that is close to a side keeps its distance") {
  CHECK(graded_grid({1000, 1000, 40, 40}, {{{2, 500}, 5}}).x(1) == 2);
}

TEST_CASE("the grid that a refusal advises reaches the spacing") {
  const std::vector<FinePoint> points{{{300, 100}, 0.01}};
  CHECK(contains(refusal([&] { graded_grid({1000, 500, 20, 20}, points); }), "--grid 100x91"));
  CHECK(steepest_step(graded_grid({1000, 500, 100, 91}, points).along_x()) <= gentle_growth);
  CHECK(contains(refusal([] {
                   graded_grid({1000, 500, 99, 99}, {{{1, 1}, 11}});
                 }),
                 "only 10 apart"));
  CHECK(contains(refusal([] { graded_grid({1000, 500, 99, 99}, {{{-1, 1}, 1}}); }), "must lie in"));
}

TEST_CASE("the scheme is of second order on a graded grid with and without flow") {
  for (const double speed : {0.0, 3.0}) {
    const auto error_with = [speed](std::size_t n) {
      const Grid grid = graded_grid({1, 1, n, n}, {{{0.3, 0.6}, 0.1 / (n + 1.0)}});
      Equation equation = Manufactured{.speed = speed}.equation_on(grid);
      CHECK(contains(refusal([&] { assemble(equation); }), "scale_to_mean_cell"));
      scale_to_mean_cell(equation);
      const LinearSystem system = assemble(equation);
      CHECK(system.A.is_symmetric() == (speed == 0));
      return Manufactured::error(grid, solve_directly(system.A, system.b));
    };
    CHECK(std::log2(error_with(39) / error_with(79)) == doctest::Approx(2).epsilon(0.05));
  }
}

TEST_CASE("uniform recharge gives the parabola") {
  Site site = graded_strip();
  site.recharge.elsewhere = 0.001;
  SUBCASE("between two heads on even and graded grids") {
    site.boundary.push_back({Side::east, Condition::dirichlet(0)});
    for (int pass = 0; pass < 2; ++pass, site.fine_points.clear()) {
      const System system = flow_system(site, 30, 15);
      const Vector head = solve_directly(system.A, system.b);
      const Grid& grid = system.equation->grid;
      for (std::size_t i = 1; i <= grid.nx; ++i) {
        const double x = grid.x(i);
        CHECK(head[grid.index(i, 1)] == doctest::Approx(0.001 * x * (1000 - x) / 20).epsilon(1e-9));
      }
    }
  }
  SUBCASE("up to a closed wall that the wide cells reach") {
    const System system = flow_system(site, 30, 15);
    const double x = system.equation->grid.x(30);
    CHECK(head_at(system, {x, 190}) == doctest::Approx(0.001 * x * (2000 - x) / 20).epsilon(1e-9));
  }
}

TEST_CASE("in wide cells a soil's edge and a river and a transfer act where they are") {
  Site site = graded_strip();
  site.boundary = {{Side::west, {0.05, 0}}};
  site.zones = {{"silt", {{200, 0}, {403, 0}, {403, 200}, {200, 200}}, 1, 1}};
  site.rivers = {{{{811, 0}, {811, 200}}, 0.1}};
  const double resistance = 1 / 0.05 + (811 - 203) / 10.0 + 203 / 1.0;
  CHECK(head_at(flow_system(site, 30, 15), {1000, 100}) ==
        doctest::Approx(0.1 * resistance).epsilon(1e-4));
}

TEST_CASE("a patch counts by its area and the later one holds") {
  const Property property{1,
                          {{"", {{100, 20}, {900, 30}, {400, 180}}, 3},
                           {"", {{400, 60}, {400.5, 60}, {400.5, 61}, {400, 61}}, 103}}};
  const Grid grid = site_grid(graded_strip(), 30, 15);
  const Field means = cell_means(property, grid);
  double total = 0;
  for (std::size_t j = 1; j <= grid.ny; ++j) {
    for (std::size_t i = 1; i <= grid.nx; ++i)
      total += means(i, j) * grid.along_x().cell(i) * grid.along_y().cell(j);
  }
  const double ground = (1000 - grid.x(0.5)) * 200;
  CHECK(total == doctest::Approx(ground + 2 * 62500 + 100 * 0.5).epsilon(1e-12));
}

}  // namespace
}  // namespace krylab::testing
