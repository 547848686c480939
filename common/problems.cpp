#include "common/problems.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>

#include "common/finite_elements.hpp"
#include "common/random.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

std::vector<Point> rectangle(double x0, double x1, double y0, double y1) {
  return {{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}};
}

/// Adds amplitude·cos(wave·point + phase) at the nodes, shifted by a fraction of a cell.
void add_wave(const Grid& grid, Point shift, Point wave, double phase, double amplitude,
              Field& field) {
  Vector cosines(grid.nx + 1);
  Vector sines(grid.nx + 1);
  for (std::size_t i = 0; i <= grid.nx; ++i) {
    cosines[i] = amplitude * std::cos(wave.x * grid.x(i + shift.x));
    sines[i] = amplitude * std::sin(wave.x * grid.x(i + shift.x));
  }
  for (std::size_t j = 0; j <= grid.ny; ++j) {
    const double angle = wave.y * grid.y(j + shift.y) + phase;
    const double c = std::cos(angle);
    const double s = std::sin(angle);
    for (std::size_t i = 0; i <= grid.nx; ++i) field(i, j) += cosines[i] * c - sines[i] * s;
  }
}

/// A sum of waves with Gaussian wave vectors has, in the limit, a Gaussian covariance.
Equation lognormal_equation(std::size_t nx, std::size_t ny, std::uint64_t seed) {
  constexpr int waves = 128;
  constexpr double variance = 2;
  constexpr double correlation_length = 50;
  constexpr double median_conductivity = 10;
  const double amplitude = std::sqrt(2 * variance / waves);
  Equation equation({1000, 1000, nx, ny}, 0);
  Random random(seed);
  for (int k = 0; k < waves; ++k) {
    const double radius = std::sqrt(-2 * std::log(1 - random.uniform())) / correlation_length;
    const double direction = random.uniform(0, 2 * std::numbers::pi);
    const double phase = random.uniform(0, 2 * std::numbers::pi);
    const Point wave{radius * std::cos(direction), radius * std::sin(direction)};
    add_wave(equation.grid, {0.5, 0}, wave, phase, amplitude, equation.kx);
    add_wave(equation.grid, {0, 0.5}, wave, phase, amplitude, equation.ky);
  }
  for (Field* field : {&equation.kx, &equation.ky}) {
    for (double& value : field->values()) value = median_conductivity * std::exp(value);
  }
  equation.set_side(Side::west, Condition::dirichlet(110));
  equation.set_side(Side::east, Condition::dirichlet(100));
  return equation;
}

}  // namespace

std::vector<std::size_t> parse_sizes(const std::string& sizes) {
  std::vector<std::size_t> numbers;
  for (const std::string& part : split(sizes, 'x')) {
    std::size_t number = 0;
    const auto [end, error] = std::from_chars(part.data(), part.data() + part.size(), number);
    if (error != std::errc() || end != part.data() + part.size()) return {};
    numbers.push_back(number);
  }
  return numbers;
}

System poisson(std::size_t nx, std::size_t ny) {
  System system = grid_system("poisson", nx, ny, [nx, ny](std::size_t mx, std::size_t my) {
    Equation equation({nx + 1.0, ny + 1.0, mx, my});
    equation.f.values().fill(1);
    for (const Side side : sides) equation.set_side(side, Condition::dirichlet(0));
    return equation;
  });
  system.kind = System::Kind::poisson;
  return system;
}

System poisson(std::size_t nx, std::size_t ny, std::size_t nz) {
  System system{.name = text("poisson:", nx, 'x', ny, 'x', nz),
                .lattice = Lattice{nx, ny, nz},
                .kind = System::Kind::poisson};
  require_feasible(system.name, *system.lattice);
  const CRSMatrix layer = poisson(nx, ny).A;
  const std::size_t m = layer.rows();
  std::vector<Index> starts{0};
  std::vector<Index> columns;
  std::vector<double> values;
  columns.reserve(7 * m * nz);
  values.reserve(7 * m * nz);
  const auto store = [&](std::size_t column, double value) {
    columns.push_back(static_cast<Index>(column));
    values.push_back(value);
  };
  for (std::size_t first = 0; first < m * nz; first += m) {
    for (std::size_t i = 0; i < m; ++i) {
      if (first > 0) store(first + i - m, -1);
      for (const auto [j, a] : layer.row(i)) store(first + j, j == i ? a + 2 : a);
      if (first + m < m * nz) store(first + i + m, -1);
      starts.push_back(static_cast<Index>(columns.size()));
    }
  }
  system.A = CRSMatrix(m * nz, std::move(starts), std::move(columns), std::move(values));
  system.b = Vector(m * nz, 1);
  return system;
}

System disc(std::size_t n) {
  System system{.name = text("disc:", n), .lattice = Lattice{n, n}};
  if (n < 3) throw std::invalid_argument(system.name + ": no point is inside. Use 3 or more.");
  require_feasible(system.name, *system.lattice);
  // Coordinates times n − 1 are whole numbers, so the test is exact.
  const auto square = [n](std::size_t m) { return std::pow(2.0 * m - (n - 1.0), 2); };
  std::vector<Index>& points = system.lattice->points;
  const auto outside = static_cast<Index>(n * n);
  std::vector<Index> unknown(n * n, outside);
  for (std::size_t k = 0; k < n * n; ++k) {
    if (square(k % n) + square(k / n) >= square(0)) continue;
    unknown[k] = static_cast<Index>(points.size());
    points.push_back(static_cast<Index>(k));
  }
  const CRSMatrix box = poisson(n, n).A;
  std::vector<Index> starts{0};
  std::vector<Index> columns;
  std::vector<double> values;
  for (const Index point : points) {
    for (const auto [j, a] : box.row(point)) {
      if (unknown[j] == outside) continue;
      columns.push_back(unknown[j]);
      values.push_back(a);
    }
    starts.push_back(static_cast<Index>(columns.size()));
  }
  system.A = CRSMatrix(points.size(), std::move(starts), std::move(columns), std::move(values));
  system.b = Vector(points.size(), 1);
  return system;
}

System lognormal(std::size_t nx, std::size_t ny, std::uint64_t seed) {
  System system = grid_system("lognormal", nx, ny, [seed](std::size_t mx, std::size_t my) {
    return lognormal_equation(mx, my, seed);
  });
  system.kind = System::Kind::flow;
  if (seed != 1) system.name += text(':', seed);
  return system;
}

Site aquifer_site() {
  return {.name = "aquifer",
          .width = 3000,
          .height = 3000,
          .kx = 40,
          .ky = 40,
          .zones = {{"clay", rectangle(1350, 1950, 1200, 3000), 5, 5}},
          .boundary = {{Side::west, {20, 400}, 1900, 2100},
                       {Side::east, Condition::dirichlet(200), 400, 600}},
          .pumps = {{{2400, 1800}, -1200}, {{1550, 600}, -1200}},
          .rivers = {{{{900, 0}, {900, 3000}}, 0.7}},
          .is_only_sampled = true};
}

Site plume_site() {
  return {
      .name = "plume",
      .width = 3000,
      .height = 1500,
      .kx = 40,
      .ky = 40,
      .zones = {{"gravel", {{0, 0}, {2500, 0}, {1000, 1500}, {0, 1500}}, 60, 60, false},
                {"clay", rectangle(2200, 2800, 1000, 1500), 1, 1, false}},
      .boundary = {{Side::west, Condition::dirichlet(200)},
                   {Side::east, Condition::dirichlet(200)},
                   {Side::south, {0.002, 0}},
                   {Side::north, {0.002, 0}}},
      .pumps = {{{1000, 700}, -1200}},
      .rivers = {{{{2500, 0}, {1000, 1500}}, 0.24}},
      .contaminant = Contaminant{.diffusion = 2,
                                 .decay = 0.002,
                                 .sources = {{{1900, 900}, 240}},
                                 .boundary = {{Side::south, {0.5, 0}}, {Side::north, {0.5, 0}}}},
      .is_only_sampled = true};
}

System make_problem(const std::string& spec, const FlowSolver& solve_flow) {
  const std::vector<std::string> parts = split(spec, ':');
  const std::string& name = parts[0];
  const std::vector<std::string> names{"aquifer", "disc",       "lognormal", "mesh",
                                       "plume",   "plume-flow", "poisson"};
  if (std::find(names.begin(), names.end(), name) == names.end()) {
    throw std::invalid_argument(unknown_name("problem", name, names));
  }
  const auto n = parse_sizes(parts.size() > 1 ? parts[1] : "");
  if (parts.size() == 2) {
    if (name == "disc" && n.size() == 1) return disc(n[0]);
    if (name == "mesh" && n.size() == 1) return mesh_system(n[0]);
    if (name == "poisson" && n.size() == 2) return poisson(n[0], n[1]);
    if (name == "poisson" && n.size() == 3) return poisson(n[0], n[1], n[2]);
    if (name == "lognormal" && n.size() == 2) return lognormal(n[0], n[1]);
    if (name == "aquifer" && n.size() == 2) return flow_system(aquifer_site(), n[0], n[1]);
    if (name == "plume-flow" && n.size() == 2) return flow_system(plume_site(), n[0], n[1]);
    if (name == "plume" && n.size() == 2) {
      return transport_system(plume_site(), n[0], n[1], solve_flow);
    }
  }
  const auto seed = parse_sizes(parts.size() == 3 ? parts[2] : "");
  if (seed.size() == 1) {
    if (name == "lognormal" && n.size() == 2) return lognormal(n[0], n[1], seed[0]);
    if (name == "mesh" && n.size() == 1) return mesh_system(n[0], seed[0]);
  }
  const char* example = name == "disc" ? ":50." : name == "mesh" ? ":5000." : ":50x48.";
  throw std::invalid_argument(
      text("the size in '", spec, "' is missing or malformed. Write it as ", name, example));
}

}  // namespace krylab
