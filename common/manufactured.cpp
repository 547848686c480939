#include "common/manufactured.hpp"

#include <cmath>

namespace krylab {
namespace {

double exact(const Grid& grid, Node node) {
  return std::exp(grid.x(node.i) + grid.y(node.j) / 2);
}

}  // namespace

Equation Manufactured::equation(std::size_t nx, std::size_t ny) const {
  return equation_on({1, 1, nx, ny});
}

Equation Manufactured::equation_on(const Grid& grid) const {
  Equation made(grid, conductivity);
  made.u = made.v = Field(grid);
  for (std::size_t j = 0; j <= grid.ny + 1; ++j) {
    for (std::size_t i = 0; i <= grid.nx + 1; ++i) {
      const double u = made.u(i, j) = uniform_flow.x + speed * (1 + grid.x(i));
      const double v = made.v(i, j) = uniform_flow.y + speed * (grid.y(j) - 2);
      made.f(i, j) = (-1.25 * conductivity + u + v / 2 + 2 * speed) * exact(grid, {i, j});
    }
  }
  constexpr std::array outward_slope{-1.0, 1.0, -0.5, 0.5};  // (∂p/∂n) / p, by Side
  for (const Side side : sides) {
    const double slope = outward_slope[static_cast<std::size_t>(side)];
    for (std::size_t m = 1; m <= grid.length(side); ++m) {
      const double p = exact(grid, grid.inward(side, m, 0));
      made.condition(side, m) = side == robin
                                    ? Condition{gamma, p + conductivity * slope * p / gamma}
                                    : Condition::dirichlet(p);
    }
  }
  return made;
}

double Manufactured::error(const Grid& grid, const Vector& solution) {
  require_size("the solution", solution.size(), grid.size());
  Vector errors = solution;
  for (std::size_t j = 1; j <= grid.ny; ++j) {
    for (std::size_t i = 1; i <= grid.nx; ++i) errors[grid.index(i, j)] -= exact(grid, {i, j});
  }
  return max_norm(errors);
}

}  // namespace krylab
