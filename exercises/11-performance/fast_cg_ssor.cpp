// Exercise 11. README.md is the sheet, and fast_cg_ssor.hpp says what the function must do.
// Start from your own code of exercise 3, and after every change run:  ./krylab check performance

#include "fast_cg_ssor.hpp"

namespace krylab {

Result fast_cg_ssor(const CRSMatrix& A, Vector& x, const Vector& b, double omega,
                    const Options& options) {
  require_relaxation(omega);
  const Vector d = positive_diagonal(A);
  throw NotImplemented("fast_cg_ssor");
}

}  // namespace krylab
