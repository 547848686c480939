#include "common/thin_layers.hpp"

#include <cmath>
#include <numbers>

#include "common/banded_lu.hpp"
#include "common/problems.hpp"
#include "common/specks.hpp"
#include "common/stretches.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// A kilometre of sand, whose head falls by 10 from west to east.
Site sand_with(const std::vector<std::pair<std::vector<Point>, double>>& zones) {
  Site site{.width = 1000,
            .height = 500,
            .kx = 10,
            .ky = 10,
            .boundary = {{Side::west, Condition::dirichlet(110)},
                         {Side::east, Condition::dirichlet(100)}}};
  for (const auto& [polygon, k] : zones) site.zones.push_back({"", polygon, k, k});
  return site;
}

std::vector<Point> box(double x0, double x1, double y0, double y1) {
  return {{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}};
}

double discharge(const Site& site, std::size_t nx, std::size_t ny) {
  const System system = flow_system(site, nx, ny);
  const Equation flow = flow_equation(site, nx, ny);
  const Field head = with_boundary(flow, solve_directly(system.A, system.b));
  double sum = 0;
  for (std::size_t j = 1; j <= ny; ++j) sum += flow.kx(nx, j) * (head(nx, j) - head(nx + 1, j));
  return sum * flow.grid.hy() / flow.grid.hx();
}

/// To 5 %. The half cells along the closed sides take away 2 %, and a slanting wall is a staircase.
void expect_discharge(const Site& site, double exact) {
  for (const auto& [nx, ny] : {std::pair{49, 49}, {50, 50}, {37, 61}}) {
    CHECK(std::abs(discharge(site, nx, ny) / exact - 1) < 0.05);
  }
}

}  // namespace

TEST_CASE("a thin wall holds back as much as its true thickness does on any grid") {
  for (const double thickness : {0.1, 2.0, 25.0}) {
    const double resistance = (1000 - thickness) / 10 + thickness / 1e-4;
    expect_discharge(sand_with({{box(499, 499 + thickness, 0, 500), 1e-4}}), 10 * 500 / resistance);
  }
  expect_discharge(sand_with({{box(-5, 2, -5, 505), 1e-4}}), 10 * 500 / (100 + 2e4));
  for (const double lean : {20.0, 300.0}) {
    const double length = std::hypot(lean, 500);
    const double cut = 2 * length / 500;
    const std::vector<Point> wall{
        {350, 0}, {350 + cut, 0}, {350 + lean + cut, 500}, {350 + lean, 500}};
    expect_discharge(sand_with({{wall, 1e-4}}), 10 / (0.2 + 2e4 / length));
  }
}

TEST_CASE("a thin channel carries as much as its true width does on any grid") {
  expect_discharge(sand_with({{box(0, 1000, 251, 253), 1e4}}), (5000 + 2e4) / 100);
  expect_discharge(sand_with({{box(0, 1000, 0, 2), 1e4}}), (5000 + 2e4) / 100);
  expect_discharge(sand_with({{{{0, 100}, {1000, 400}, {1000, 402}, {0, 102}}, 1e4}}),
                   (5000 + 2e4 / 1.09) / 100);
}

TEST_CASE("a thin ring of clay has no leak at its corners") {
  for (const int corners : {3, 4, 7, 24, 60, 120}) {
    const double half_angle = std::numbers::pi / corners;
    const auto ring = [&](double radius) {
      std::vector<Point> points(corners);
      for (int k = 0; k < corners; ++k)
        points[k] = {500 + radius * std::cos(2 * k * half_angle),
                     250 + radius * std::sin(2 * k * half_angle)};
      return points;
    };
    Site site = sand_with({{ring(200 + 2 / std::cos(half_angle)), 1e-5}, {ring(200), 10}});
    site.pumps = {{{500, 250}, 1}};
    const System system = flow_system(site, 49, 37);
    const double rise = 2e5 / (corners * 2 * 201 * std::sin(half_angle));
    INFO(corners);
    CHECK((max_norm(solve_directly(system.A, system.b)) - 105) / rise ==
          doctest::Approx(1).epsilon(0.03));
    CHECK(specks_of(site, {1000, 500, 49, 37}).empty());
  }
}

TEST_CASE("a break in a thin layer is found and a bend is none") {
  const Grid grid{1000, 500, 49, 24};
  for (const double k : {1e-4, 1e6}) {
    const auto gaps = [&](const std::vector<std::vector<Point>>& shapes) {
      Site site = sand_with({});
      for (const auto& shape : shapes) site.zones.push_back({"", shape, k, k});
      return !specks_of(site, grid).empty();
    };
    INFO(k);
    CHECK(gaps({box(0, 503, 251, 252), box(506, 1000, 251, 252)}));
    CHECK(gaps({box(3, 1000, 251, 252)}));
    CHECK(gaps({box(0, 600, 251, 252), box(400, 1000, 255, 256)}));
    CHECK_FALSE(gaps({box(0, 1000, 251, 252), box(0, 1000, 255, 256)}));
    std::vector<std::vector<Point>> bricks(100);
    for (int m = 0; m < 100; ++m) bricks[m] = box(503, 504, 5 * m, 5 * m + 5);
    CHECK_FALSE(gaps(bricks));
    CHECK_FALSE(gaps({box(0, 1000, 251, 252), box(503, 504, 0, 500)}));
    CHECK_FALSE(gaps({{{0, 100}, {500, 400}, {1000, 100}, {1000, 102}, {500, 402}, {0, 102}}}));
    CHECK_FALSE(gaps({{{400, 0}, {500, 400}, {600, 0}, {602, 0}, {500, 408}, {398, 0}}}));
  }
}

TEST_CASE("a thin channel through a thin wall is a gap and a wall through a channel is none") {
  const std::pair wall{box(503, 504, 0, 500), 1e-3};
  const std::pair channel{box(0, 1000, 253, 254), 1e5};
  CHECK_FALSE(specks_of(sand_with({wall, channel}), {1000, 500, 49, 24}).empty());
  CHECK(specks_of(sand_with({channel, wall}), {1000, 500, 49, 24}).empty());
}

TEST_CASE("a pump or a river beside a thin wall stays on its own side") {
  Site site = sand_with({{box(503, 504, 0, 500), 1e-9}});
  site.rivers = {{{{506, 0}, {506, 500}}, 1}};
  site.pumps = {{{502, 250}, -100}};
  for (const std::size_t nx : {49, 50, 99, 100}) {
    INFO(nx);
    CHECK(discharge(site, nx, 49) == doctest::Approx(490).epsilon(1e-3));
  }
}

TEST_CASE("what closed stretches leave of an open side is open") {
  Site site = sand_with({});
  site.boundary[1].condition.gamma = 0.001;
  site.boundary.insert(site.boundary.end(), {{Side::east, {}, 0, 252}, {Side::east, {}, 254, 500}});
  expect_discharge(site, 10 * 2 * 0.001);
}

TEST_CASE("zones that the grid resolves are sampled as ever and raise no alarm") {
  std::vector<Point> circle(40);
  for (int k = 0; k < 40; ++k)
    circle[k] = {500 + 150 * std::cos(k * 0.157), 250 + 150 * std::sin(k * 0.157)};
  for (Site site : {aquifer_site(), plume_site(), sand_with({{circle, 1e-3}}),
                    sand_with({{{{100, 100}, {900, 150}, {500, 420}}, 1e3}})}) {
    for (const auto& [nx, ny] : {std::pair{20, 19}, {50, 48}, {100, 98}}) {
      site.is_only_sampled = true;
      const Equation sampled = flow_equation(site, nx, ny);
      site.is_only_sampled = false;
      const Equation counted = flow_equation(site, nx, ny);
      INFO(site.name, " ", counted.grid.nx);
      CHECK(counted.kx.values() == sampled.kx.values());
      CHECK(counted.ky.values() == sampled.ky.values());
      CHECK(specks_of(site, counted.grid).empty());
    }
  }
}

TEST_CASE("an opening between two nodes is open and transfers by its own length") {
  Site site = sand_with({});
  site.boundary[1] = {Side::east, {0.001, 100}, 251, 259};
  expect_discharge(site, 10 * 8 * 0.001);

  site.boundary.push_back({Side::east, Condition::dirichlet(90), 257, 258});
  site.boundary.push_back({Side::north, Condition::dirichlet(90), 1, 2});
  site.boundary.push_back({Side::north, {}});
  Equation flow({1000, 500, 49, 49});
  const std::vector<NarrowStretch> narrow = apply_stretches(site.boundary, flow);
  REQUIRE(narrow.size() == 3);
  CHECK(narrow[0].acting_length == 6);
  CHECK(narrow[1].acting_length == 10);
  CHECK(narrow[2].acting_length == 0);
  CHECK(flow.condition(Side::north, 1).gamma == 0);
}
