#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "common/crs_matrix.hpp"
#include "common/grid.hpp"

namespace krylab {

/// The numbers of three points, anticlockwise.
using Triangle = std::array<Index, 3>;

/// Triangles that cover a region of the plane.
struct Mesh {
  std::vector<Point> points;
  std::vector<Triangle> triangles;
  std::size_t unknowns = 0;  ///< The first so many points. At the others the head is prescribed.
};

/// The mean of the corners.
Point centre_of(const Mesh& mesh, const Triangle& corners);

inline constexpr double mesh_width = 1000;
inline constexpr Point mesh_well{700, 350};

/// A Delaunay triangulation of the square (0, mesh_width)², with irregular triangles that shrink
/// towards `mesh_well`, which is one of the points. Exactly `unknowns` points, at least 1, lie on
/// neither the west nor the east side. They are numbered from south to north. A seed gives the
/// same mesh on every platform.
Mesh random_mesh(std::size_t unknowns, std::uint64_t seed = 1);

}  // namespace krylab
