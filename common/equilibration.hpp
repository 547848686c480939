#pragma once

// Multiplying the equations and the unknowns by factors that make A's entries alike in size.

#include "common/crs_matrix.hpp"

namespace krylab {

/// The matrix RAC, with diagonal R and C. Ax = b becomes (RAC)y = Rb, with x = Cy.
struct Equilibration {
  Vector rows;     ///< R
  Vector columns;  ///< C

  CRSMatrix of(const CRSMatrix& A) const;
};

/// Makes the magnitudes in each row and each column add up to about 1, by Sinkhorn and Knopp's
/// iteration. The unknowns keep their units if scaling the rows is enough.
Equilibration equilibrate(const CRSMatrix& A);

/// R = C, which keeps a symmetric A symmetric, such that the largest magnitude in each row is about
/// 1, by Ruiz's iteration. A definite matrix ends with ±1 on its diagonal.
Equilibration equilibrate_symmetric(const CRSMatrix& A);

/// The sum of the magnitudes in each row.
Vector row_norms(const CRSMatrix& A);

/// x_i·y_i for each i.
Vector entrywise_product(const Vector& x, Vector y);

}  // namespace krylab
