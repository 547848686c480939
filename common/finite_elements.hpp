#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "common/equation.hpp"
#include "common/mesh.hpp"
#include "common/system.hpp"

namespace krylab {

/// −∇·(K∇p) = f on a mesh. The boundary is closed, except where the mesh prescribes the head.
struct MeshEquation {
  std::function<double(Point)> conductivity;  ///< K, taken at the centre of each triangle.
  std::function<double(Point)> source;        ///< f, likewise.
  std::function<double(Point)> head;          ///< p at the points that are no unknowns.
};

/// Linear finite elements, with the prescribed heads moved into b. A is symmetric.
LinearSystem finite_elements(const Mesh& mesh, const MeshEquation& equation);

/// `mesh:N:SEED`: flow from west to east on `random_mesh(unknowns, seed)`, past a lens of clay and
/// a well. The system has no lattice and no equation: it is no more than a matrix file would give.
System mesh_system(std::size_t unknowns, std::uint64_t seed = 1);

/// Whether a point lies in that lens, which is a disc.
bool is_in_clay_lens(Point point);

}  // namespace krylab
