#include "common/finite_elements.hpp"

#include <array>
#include <utility>
#include <vector>

#include "common/machine.hpp"
#include "common/text.hpp"

namespace krylab {

LinearSystem finite_elements(const Mesh& mesh, const MeshEquation& equation) {
  const std::size_t n = mesh.unknowns;
  Vector b(n);
  Vector diagonal(n);
  std::vector<Triplet> entries;
  entries.reserve(6 * mesh.triangles.size() + n);
  for (const Triangle& corners : mesh.triangles) {
    // The gradient of a corner's hat function is the opposite side, turned and divided by 2·area.
    std::array<Point, 3> side{};
    for (std::size_t k = 0; k < 3; ++k) {
      const Point from = mesh.points[corners[(k + 1) % 3]];
      const Point to = mesh.points[corners[(k + 2) % 3]];
      side[k] = {to.x - from.x, to.y - from.y};
    }
    const Point centre = centre_of(mesh, corners);
    const double area = (side[0].x * side[1].y - side[0].y * side[1].x) / 2;
    const double weight = equation.conductivity(centre) / (4 * area);
    const double load = equation.source(centre) * area / 3;
    for (std::size_t k = 0; k < 3; ++k) {
      const std::size_t i = corners[k];
      if (i >= n) continue;
      b[i] += load;
      for (std::size_t l = 0; l < 3; ++l) {
        const std::size_t j = corners[l];
        const double a_ij = weight * (side[k].x * side[l].x + side[k].y * side[l].y);
        if (j == i) {
          diagonal[i] += a_ij;
        } else if (j < n) {
          entries.push_back({i, j, a_ij});
        } else {
          b[i] -= a_ij * equation.head(mesh.points[j]);
        }
      }
    }
  }
  for (std::size_t i = 0; i < n; ++i) entries.push_back({i, i, diagonal[i]});
  return {CRSMatrix(n, n, entries), std::move(b)};
}

bool is_in_clay_lens(Point point) {
  constexpr Point centre{350, 600};
  constexpr double radius = 200;
  const double dx = point.x - centre.x;
  const double dy = point.y - centre.y;
  return dx * dx + dy * dy < radius * radius;
}

System mesh_system(std::size_t unknowns, std::uint64_t seed) {
  constexpr double well_rate = -100;
  constexpr double assembly_bytes = 800;  // for each unknown, most of them in triplets
  System system{.name = text("mesh:", unknowns), .kind = System::Kind::flow};
  if (seed != 1) system.name += text(':', seed);
  require_feasible(system.name, {unknowns});
  require_memory(system.name, assembly_bytes * static_cast<double>(unknowns));
  const Mesh mesh = random_mesh(unknowns, seed);
  LinearSystem assembled = finite_elements(
      mesh, {.conductivity = [](Point at) { return is_in_clay_lens(at) ? 0.01 : 10; },
             .source = [](Point /*at*/) { return 0.0; },
             .head = [](Point at) { return at.x == 0 ? 110.0 : 100.0; }});
  system.A = std::move(assembled.A);
  system.b = std::move(assembled.b);
  for (std::size_t i = 0; i < unknowns; ++i) {
    const Point at = mesh.points[i];
    if (at.x == mesh_well.x && at.y == mesh_well.y) system.b[i] += well_rate;
  }
  return system;
}

}  // namespace krylab
