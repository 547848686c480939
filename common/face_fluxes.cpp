#include "common/face_fluxes.hpp"

namespace krylab {
namespace {

/// Calls change(values) for each row of u and each column of v, from ring node to ring node.
template <class Change>
void change_lines(const Grid& grid, Field& u, Field& v, const Change& change) {
  for (const Side start : {Side::west, Side::south}) {
    Field& field = start == Side::west ? u : v;
    Vector line((start == Side::west ? grid.nx : grid.ny) + 2);
    for (std::size_t m = 1; m <= grid.length(start); ++m) {
      for (std::size_t k = 0; k < line.size(); ++k) line[k] = field(grid.inward(start, m, k));
      change(line);
      for (std::size_t k = 0; k < line.size(); ++k) field(grid.inward(start, m, k)) = line[k];
    }
  }
}

double outward_at(const Equation& transport, Side side, Node node) {
  const double along = is_upright(side) ? transport.u(node) : transport.v(node);
  return side == Side::west || side == Side::south ? -along : along;
}

}  // namespace

void use_face_fluxes(Equation& transport) {
  if (transport.has_face_fluxes) return;
  transport.has_face_fluxes = true;
  change_lines(transport.grid, transport.u, transport.v, [](Vector& line) {
    double flux = line[0];  // through the face before node k
    for (std::size_t k = 1; k < line.size(); ++k) {
      const double mean = line[k];
      line[k] = 2 * flux - line[k - 1];
      flux = 2 * mean - flux;
    }
  });
}

Velocity node_velocities(const Equation& transport) {
  Velocity velocity{transport.u, transport.v};
  if (!transport.has_face_fluxes) return velocity;
  change_lines(transport.grid, velocity.u, velocity.v, [](Vector& line) {
    double before = (line[0] + line[1]) / 2;
    for (std::size_t k = 0; k < line.size(); ++k) {
      const double after = k + 1 < line.size() ? (line[k] + line[k + 1]) / 2 : before;
      line[k] = (before + after) / 2;
      before = after;
    }
  });
  return velocity;
}

double water_leaving(const Equation& transport, Side side, std::size_t m) {
  const Grid& grid = transport.grid;
  const double outer = outward_at(transport, side, grid.inward(side, m, 0));
  const double inner = outward_at(transport, side, grid.inward(side, m, 1));
  return (transport.has_face_fluxes ? (outer + inner) / 2 : outer) * grid.spacing_along(side);
}

void correct_central_outflow(const Equation& transport, const Field& p, Balance& balance) {
  const Grid& grid = transport.grid;
  for (const Side side : sides) {
    for (std::size_t m = 1; m <= grid.length(side); ++m) {
      const Node outer = grid.inward(side, m, 0);
      const Node inner = grid.inward(side, m, 1);
      balance.outflow.at(static_cast<std::size_t>(side)) -=
          (outward_at(transport, side, inner) - outward_at(transport, side, outer)) *
          (p(inner) - p(outer)) / 4 * grid.spacing_along(side);
    }
  }
}

}  // namespace krylab
