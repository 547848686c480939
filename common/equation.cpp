#include "common/equation.hpp"

#include <algorithm>
#include <utility>

#include "common/text.hpp"

namespace krylab {
namespace {

Closure closure_at(const Equation& equation, ClosureRule rule, Side side, std::size_t m) {
  const Grid& grid = equation.grid;
  const Closure closure = rule(equation.condition(side, m), equation.boundary_conductivity(side, m),
                               grid.spacing_across(side));
  const std::size_t depth = is_upright(side) ? grid.nx : grid.ny;
  if (closure.second != 0 && depth < 2) {
    throw std::invalid_argument("a three-point closure needs at least 2×2 unknowns.");
  }
  return closure;
}

void require_anchored(const Equation& equation) {
  if (max_norm(equation.c.values()) > 0 || max_norm(equation.storage.values()) > 0) return;
  for (const auto& side : equation.boundary) {
    if (std::any_of(side.begin(), side.end(), [](Condition c) { return c.gamma > 0; })) return;
  }
  throw std::invalid_argument(
      text("on a ", equation.grid.nx, "x", equation.grid.ny,
           " grid no node lies in an open stretch of the boundary, so the matrix is singular. "
           "Choose a grid whose spacing is smaller than the openings."));
}

/// Multiplies the value at (i, j) by in_x[i]·in_y[j].
void scale_field(Field& field, const Vector& in_x, const Vector& in_y) {
  if (field.values().empty()) return;
  for (std::size_t j = 0; j < in_y.size(); ++j) {
    for (std::size_t i = 0; i < in_x.size(); ++i) field(i, j) *= in_x[i] * in_y[j];
  }
}

/// The factors of one direction, by node. They are 1 where a node has no cell or no link.
struct CellFactors {
  explicit CellFactors(const Ruler& ruler)
      : none(ruler.count() + 2, 1), cell(none), per_link(none) {
    for (std::size_t i = 0; i <= ruler.count(); ++i) per_link[i] = 1 / ruler.relative_link(i);
    for (std::size_t i = 1; i <= ruler.count(); ++i) cell[i] = ruler.relative_cell(i);
  }

  Vector none;
  Vector cell;
  Vector per_link;
};

}  // namespace

Equation::Equation(const Grid& on, double conductivity)
    : grid(on), kx(on, conductivity), ky(on, conductivity), f(on) {
  for (const Side side : sides) set_side(side, {});
}

const Condition& Equation::condition(Side side, std::size_t m) const {
  check_index("side", m - 1, grid.length(side));
  return boundary[static_cast<std::size_t>(side)][m - 1];
}

Condition& Equation::condition(Side side, std::size_t m) {
  check_index("side", m - 1, grid.length(side));
  return boundary[static_cast<std::size_t>(side)][m - 1];
}

void Equation::set_side(Side side, Condition condition) {
  boundary[static_cast<std::size_t>(side)].assign(grid.length(side), condition);
}

double Equation::boundary_conductivity(Side side, std::size_t m) const {
  if (side == Side::west) return kx(0, m);
  if (side == Side::east) return kx(grid.nx, m);
  return side == Side::south ? ky(m, 0) : ky(m, grid.ny);
}

void scale_to_mean_cell(Equation& equation) {
  const Grid& grid = equation.grid;
  if (std::exchange(equation.is_scaled, true) || !grid.is_graded()) return;
  const CellFactors x(grid.along_x());
  const CellFactors y(grid.along_y());
  scale_field(equation.kx, x.per_link, y.cell);
  scale_field(equation.ky, x.cell, y.per_link);
  scale_field(equation.u, x.none, y.cell);
  scale_field(equation.v, x.cell, y.none);
  for (Field* field : {&equation.c, &equation.f, &equation.storage})
    scale_field(*field, x.cell, y.cell);
  for (const Side side : sides) {
    for (std::size_t m = 1; m <= grid.length(side); ++m)
      equation.condition(side, m).gamma *= grid.along(side).relative_cell(m);
  }
}

Stencil diffusion_stencil(const Equation& equation, std::size_t i, std::size_t j) {
  const double hx2 = equation.grid.hx() * equation.grid.hx();
  const double hy2 = equation.grid.hy() * equation.grid.hy();
  Stencil s{.west = -equation.kx(i - 1, j) / hx2,
            .east = -equation.kx(i, j) / hx2,
            .south = -equation.ky(i, j - 1) / hy2,
            .north = -equation.ky(i, j) / hy2};
  s.centre = -(s.west + s.east) - (s.south + s.north) + equation.c(i, j);
  return s;
}

Stencil central_stencil(const Equation& equation, std::size_t i, std::size_t j) {
  Stencil s = diffusion_stencil(equation, i, j);
  if (equation.has_face_fluxes) {
    const auto carry = [&s](double outward, double& neighbour) {
      s.centre += outward;
      neighbour += outward;
    };
    const double hx = equation.grid.hx();
    const double hy = equation.grid.hy();
    carry(-(equation.u(i - 1, j) + equation.u(i, j)) / (4 * hx), s.west);
    carry((equation.u(i, j) + equation.u(i + 1, j)) / (4 * hx), s.east);
    carry(-(equation.v(i, j - 1) + equation.v(i, j)) / (4 * hy), s.south);
    carry((equation.v(i, j) + equation.v(i, j + 1)) / (4 * hy), s.north);
    return s;
  }
  s.west -= equation.u(i - 1, j) / (2 * equation.grid.hx());
  s.east += equation.u(i + 1, j) / (2 * equation.grid.hx());
  s.south -= equation.v(i, j - 1) / (2 * equation.grid.hy());
  s.north += equation.v(i, j + 1) / (2 * equation.grid.hy());
  return s;
}

Closure first_order_closure(Condition condition, double conductivity, double spacing) {
  const double s = conductivity / (conductivity + condition.gamma * spacing);
  return {.first = s, .constant = (1 - s) * condition.reference};
}

LinearSystem assemble(const Equation& equation, StencilRule stencil, ClosureRule closure) {
  require_anchored(equation);
  const Grid& grid = equation.grid;
  if (grid.is_graded() && !equation.is_scaled)
    throw std::invalid_argument("the grid is graded, so call scale_to_mean_cell before assemble.");
  std::vector<Index> starts{0};
  std::vector<Index> columns;
  std::vector<double> values;
  starts.reserve(grid.size() + 1);
  columns.reserve(5 * grid.size());
  values.reserve(5 * grid.size());
  Vector b(grid.size());
  for (std::size_t j = 1; j <= grid.ny; ++j) {
    for (std::size_t i = 1; i <= grid.nx; ++i) {
      const std::size_t k = grid.index(i, j);
      Stencil s = stencil(equation, i, j);
      b[k] = equation.f(i, j);
      const auto eliminate = [&](Side side, std::size_t m, double link, double& opposite) {
        const Closure boundary = closure_at(equation, closure, side, m);
        s.centre += link * boundary.first;
        opposite += link * boundary.second;
        b[k] -= link * boundary.constant;
      };
      if (i == 1) eliminate(Side::west, j, s.west, s.east);
      if (i == grid.nx) eliminate(Side::east, j, s.east, s.west);
      if (j == 1) eliminate(Side::south, i, s.south, s.north);
      if (j == grid.ny) eliminate(Side::north, i, s.north, s.south);

      const auto store = [&](std::size_t column, double value) {
        columns.push_back(static_cast<Index>(column));
        values.push_back(value);
      };
      if (j > 1) store(k - grid.nx, s.south);
      if (i > 1) store(k - 1, s.west);
      store(k, s.centre);
      if (i < grid.nx) store(k + 1, s.east);
      if (j < grid.ny) store(k + grid.nx, s.north);
      starts.push_back(static_cast<Index>(columns.size()));
    }
  }
  return {CRSMatrix(grid.size(), std::move(starts), std::move(columns), std::move(values)),
          std::move(b)};
}

Field with_boundary(const Equation& equation, const Vector& solution, ClosureRule closure) {
  const Grid& grid = equation.grid;
  Field p(grid, solution);
  for (const Side side : sides) {
    for (std::size_t m = 1; m <= grid.length(side); ++m) {
      const Closure boundary = closure_at(equation, closure, side, m);
      p(grid.inward(side, m, 0)) = boundary.first * p(grid.inward(side, m, 1)) +
                                   boundary.second * p(grid.inward(side, m, 2)) + boundary.constant;
    }
  }
  for (const std::size_t j : {std::size_t{0}, grid.ny + 1}) {
    const std::size_t next_j = j == 0 ? 1 : grid.ny;
    p(0, j) = (p(1, j) + p(0, next_j)) / 2;
    p(grid.nx + 1, j) = (p(grid.nx, j) + p(grid.nx + 1, next_j)) / 2;
  }
  return p;
}

}  // namespace krylab
