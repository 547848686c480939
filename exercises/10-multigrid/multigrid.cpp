// Exercise 10. README.md is the sheet, and multigrid.hpp says what each function must do.
// Replace each `throw NotImplemented` with your code, and run:  ./krylab check multigrid

#include "multigrid.hpp"

#include <algorithm>
#include <cmath>

#include "stationary.hpp"

namespace krylab {

Vector random_start(std::size_t n, Distribution distribution, double m, std::uint64_t seed) {
  throw NotImplemented("random_start");
}

Vector source_start(const Site& site, const Grid& grid) {
  throw NotImplemented("source_start");
}

Vector prolong(const Grid& coarse, const Field& p, const Grid& fine) {
  throw NotImplemented("prolong");
}

Vector two_grid_start(const System& system, double factor,
                      const std::function<Vector(const System& coarse)>& solve) {
  throw NotImplemented("two_grid_start");
}

CRSMatrix line_interpolation(std::size_t n) {
  throw NotImplemented("line_interpolation");
}

CRSMatrix galerkin_product(const CRSMatrix& A, const CRSMatrix& P) {
  throw NotImplemented("galerkin_product");
}

void Multigrid::apply(const Vector& r, Vector& z) const {
  require_application(r, z, A_.rows());
  throw NotImplemented("Multigrid::apply");
}

}  // namespace krylab
