#include "incomplete.hpp"

#include <cmath>

namespace krylab {

CRSMatrix ilu0_factors(const CRSMatrix& A) {
  Vector u_diagonal = nonzero_diagonal(A);  // section "Tasks": throws
  CRSMatrix LU = A;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [k, a_ik] : LU.lower(i)) {
      const double l_ik = a_ik / u_diagonal[k];
      LU.at(i, k) = l_ik;  // step 3: F
      for (const auto [j, u_kj] : LU.upper(k)) {
        if (LU.contains(i, j)) LU.at(i, j) -= l_ik * u_kj;  // step 4: F
      }
    }
    u_diagonal[i] = LU(i, i);
    if (!std::isnormal(u_diagonal[i])) throw BadPivot("ILU(0)", i, u_diagonal[i]);  // step 5
  }
  return LU;
}

CRSMatrix ic0_factor(const CRSMatrix& A) {
  const Vector d = nonzero_diagonal(A);  // section "Tasks": throws
  std::vector<Triplet> triangle;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a_ij] : A.lower(i)) triangle.push_back({i, j, a_ij});
    triangle.push_back({i, i, d[i]});
  }
  CRSMatrix L(A.rows(), A.cols(), triangle);
  for (std::size_t i = 0; i < A.rows(); ++i) {
    double pivot = d[i];
    for (const auto [j, a_ij] : A.lower(i)) {
      double sum = a_ij;
      for (const auto [k, l_jk] : L.lower(j)) sum -= L(i, k) * l_jk;
      const double l_ij = sum / L(j, j);
      L.at(i, j) = l_ij;  // step 9
      pivot -= l_ij * l_ij;
    }
    if (!(pivot > 0)) throw BadPivot("IC(0)", i, pivot);  // step 10
    L.at(i, i) = std::sqrt(pivot);                        // step 10
  }
  return L;
}

Vector rilu_pivots(const CRSMatrix& A, double omega) {
  Vector D = nonzero_diagonal(A);  // section "Tasks": throws
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [k, a_ik] : A.lower(i)) {
      double sum = 0;
      for (const auto [j, a_kj] : A.upper(k)) sum += j == i ? a_kj : omega * a_kj;
      D[i] -= a_ik / D[k] * sum;  // step 13
    }
    if (!std::isnormal(D[i])) throw BadPivot("RILU", i, D[i]);  // step 13
  }
  return D;
}

void Ilu0::apply(const Vector& r, Vector& z) const {
  require_application(r, z, pivots_.size());
  // Lw = r and then Uz = w, with w kept in z.
  for (std::size_t i = 0; i < r.size(); ++i) {
    double sum = r[i];
    for (const auto [j, l_ij] : LU_.lower(i)) sum -= l_ij * z[j];
    z[i] = sum;  // step 6: w
  }
  for (std::size_t i = r.size(); i-- > 0;) {
    double sum = z[i];
    for (const auto [j, u_ij] : LU_.upper(i)) sum -= u_ij * z[j];
    z[i] = sum / pivots_[i];  // step 7
  }
}

void Ic0::apply(const Vector& r, Vector& z) const {
  require_application(r, z, d_.size());
  // Lw = r and then Lᵀz = w, with w kept in z.
  for (std::size_t i = 0; i < r.size(); ++i) {
    double sum = r[i];
    for (const auto [j, l_ij] : L_.lower(i)) sum -= l_ij * z[j];
    z[i] = sum / d_[i];  // step 11: w
  }
  for (std::size_t i = r.size(); i-- > 0;) {
    double sum = z[i];
    for (const auto [j, l_ji] : Lt_.upper(i)) sum -= l_ji * z[j];
    z[i] = sum / d_[i];  // step 11
  }
}

void DiagonalIlu::apply(const Vector& r, Vector& z) const {
  require_application(r, z, D_.size());
  // (D + L)w = r and then (D + U)z = Dw, with w kept in z.
  for (std::size_t i = 0; i < r.size(); ++i) {
    double sum = r[i];
    for (const auto [j, a_ij] : A_.lower(i)) sum -= a_ij * z[j];
    z[i] = sum / D_[i];  // step 14: w
  }
  for (std::size_t i = r.size(); i-- > 0;) {
    double sum = 0;
    for (const auto [j, a_ij] : A_.upper(i)) sum += a_ij * z[j];
    z[i] -= sum / D_[i];  // step 14
  }
}

}  // namespace krylab
