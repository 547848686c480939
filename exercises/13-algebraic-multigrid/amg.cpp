// Exercise 13. README.md is the sheet, and amg.hpp says what each function must do.
// Replace each `throw NotImplemented` with your code, and run:  ./krylab check algebraic-multigrid

#include "amg.hpp"

#include <algorithm>

#include "stationary.hpp"

namespace krylab {

CRSMatrix strong_links(const CRSMatrix& A, double theta) {
  throw NotImplemented("strong_links");
}

Aggregates seed_aggregates(const CRSMatrix& S) {
  throw NotImplemented("seed_aggregates");
}

Aggregates grow_aggregates(const CRSMatrix& S, const Aggregates& before) {
  throw NotImplemented("grow_aggregates");
}

CRSMatrix tentative_prolongation(const Aggregates& aggregates) {
  throw NotImplemented("tentative_prolongation");
}

CRSMatrix smoothed_prolongation(const CRSMatrix& A, const CRSMatrix& S, const CRSMatrix& T,
                                double omega) {
  throw NotImplemented("smoothed_prolongation");
}

std::vector<Level> galerkin_levels(const CRSMatrix& A, std::size_t direct_size,
                                   const Prolongator& prolongation) {
  throw NotImplemented("galerkin_levels");
}

void Amg::cycle(std::size_t l, const Vector& r, Vector& z) const {
  throw NotImplemented("Amg::cycle");
}

}  // namespace krylab
