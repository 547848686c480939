#include "reference/tuned/factors.hpp"

#include <algorithm>

#include "common/incomplete_input.hpp"
#include "common/text.hpp"
#include "incomplete.hpp"

namespace krylab::tuned {
namespace {

/// Whether ILU(0) changes more than the diagonal. On five and seven bands it never does.
bool changes_links(const CRSMatrix& A) {
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [k, a_ik] : A.lower(i)) {
      for (const auto [j, a_kj] : A.upper(k)) {
        if (j == i) continue;
        for (const auto [column, a] : A.row(i)) {
          if (column == j) return true;
        }
      }
    }
  }
  return false;
}

Factors relaxation(const CRSMatrix& A, double omega) {
  require_relaxation(omega);
  return {{nonzero_diagonal(A) / omega, omega}};
}

/// On a symmetric matrix ILU(0) is IC(0).
Factors incomplete_lu(const CRSMatrix& A) {
  if (!changes_links(A)) return {{rilu_pivots(A, 0)}};
  CRSMatrix LU = ilu0_factors(A);
  Vector D = LU.diagonal();
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, l_ij] : LU.lower(i)) LU.at(i, j) = l_ij * D[j];
  }
  return {{std::move(D)}, std::move(LU)};
}

Factors factors_for(const CRSMatrix& A, const Method& method, bool definite) {
  const std::string& name = method.preconditioner;
  if (method.solver == "gauss-seidel") return relaxation(A, 1);
  if (name == "none" || name == "ssor")
    return relaxation(A, method.omega.value_or(default_relaxation));
  if (name == "ic0" || name == "ilu0")
    return incomplete_lu(IncompleteInput(A, method.shift, definite).matrix());
  const double omega = name == "milu" ? 1 : method.omega.value_or(default_rilu_omega);
  if (omega >= 0 && omega <= 1)
    return {{rilu_pivots(IncompleteInput(A, method.shift).matrix(), omega)}};
  throw std::invalid_argument(text("omega is ", omega, ", but must lie from 0 to 1 for RILU."));
}

}  // namespace

Factors factorise(const CRSMatrix& A, const Method& method, bool definite) {
  Factors factors = factors_for(A, method, definite);
  if (!definite || factors.pivots.omega) return factors;
  const Vector& D = factors.pivots.D;
  const double* bad = std::find_if(D.begin(), D.end(), [](double pivot) { return pivot <= 0; });
  if (bad != D.end()) throw BadPivot(method.preconditioner, bad - D.begin(), *bad);
  return factors;
}

}  // namespace krylab::tuned
