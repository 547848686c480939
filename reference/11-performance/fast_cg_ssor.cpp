#include "fast_cg_ssor.hpp"

#include <cmath>

namespace krylab {
namespace {

// L and U are the strict triangles of SAS. Their links between i and i − 1 are kept apart, in
// `near`. The two classes below hold the far links, and give those parts of (Lv)ᵢ and (Uv)ᵢ.

/// Every far link goes from i to i − m.
class Band {
 public:
  Band(const CRSMatrix& A, const Vector& S, std::size_t m) : m_(m), links_(A.rows() + m) {
    for (std::size_t i = 0; i < A.rows(); ++i) {
      for (const auto [j, a_ij] : A.lower(i)) {
        if (j + 1 < i) links_[i] = S[i] * a_ij * S[j];  // equation 2: ±L
      }
    }
  }

  std::size_t padding() const { return m_; }
  double lower(std::size_t i, const double* v) const { return links_[i] * *(v + i - m_); }
  double upper(std::size_t i, const double* v) const { return links_[i + m_] * v[i + m_]; }

 private:
  std::size_t m_;
  Vector links_;
};

/// Any pattern.
class Scattered {
 public:
  Scattered(const CRSMatrix& A, const Vector& S) : L_(far_links(A, S)), U_(L_.transposed()) {}

  std::size_t padding() const { return 0; }
  double lower(std::size_t i, const double* v) const { return times(L_.row(i), v); }
  double upper(std::size_t i, const double* v) const { return times(U_.row(i), v); }

 private:
  static CRSMatrix far_links(const CRSMatrix& A, const Vector& S) {
    std::vector<Triplet> links;
    for (std::size_t i = 0; i < A.rows(); ++i) {
      for (const auto [j, a_ij] : A.lower(i)) {
        if (j + 1 < i) links.push_back({i, j, a_ij * S[i] * S[j]});  // equation 2: ±L
      }
    }
    return {A.rows(), A.cols(), links};
  }

  static double times(RowView row, const double* v) {
    double sum = 0;
    for (const auto [j, link] : row) sum += link * v[j];
    return sum;
  }

  CRSMatrix L_;
  CRSMatrix U_;
};

/// Entry i links i and i − 1. The first and the last are 0.
Vector near_links(const CRSMatrix& A, const Vector& S) {
  Vector near(A.rows() + 1);
  for (std::size_t i = 1; i < A.rows(); ++i)
    near[i] = S[i] * A(i, i - 1) * S[i - 1];  // equation 2: ±L
  return near;
}

/// The m of a matrix that fits a Band, or else 0.
std::size_t band_distance(const CRSMatrix& A) {
  std::size_t m = 0;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a_ij] : A.lower(i)) {
      if (j + 1 == i) continue;
      if (m != 0 && i - j != m) return 0;
      m = i - j;
    }
  }
  return m;
}

template <class FarLinks>
Result two_pass_cg(const CRSMatrix& A, const FarLinks& far, const Vector& S, Vector& x,
                   const Vector& b, double omega, const Options& options) {
  Monitor monitor(A, x, b, options);
  const std::size_t n = b.size();
  const double k = omega - 2;
  const Vector near = near_links(A, S);
  Vector S_inverse = S;
  for (double& entry : S_inverse) entry = 1 / entry;
  Vector r(n), p(n);
  Vector padded_r_hat(n + 2 * far.padding()), padded_t(n + 2 * far.padding());
  double* const r_hat = padded_r_hat.data() + far.padding();
  double* const t = padded_t.data() + far.padding();
  double* const s = t;  // sᵢ is found just as tᵢ is read for the last time

  while (monitor.start(r)) {
    p.fill(0);
    double rho = 0;
    double beta = 0;
    double r_norm = norm(r);
    double r_hat_i = 0;
    for (std::size_t i = 0; i < n; ++i) {
      r_hat[i] = r_hat_i = (S[i] * r[i] - far.lower(i, r_hat)) - near[i] * r_hat_i;  // step 1: r̂
      rho += r_hat_i * r_hat_i;                                                      // step 1
    }
    while (monitor.proceed_with_norm(r_norm, rho)) {
      double curvature = 0;
      double t_i = 0;
      for (std::size_t i = n; i-- > 0;) {
        const double p_i = p[i] = r_hat[i] + beta * p[i];          // step 2: p
        t[i] = t_i = (p_i - far.upper(i, t)) - near[i + 1] * t_i;  // step 2: t
        curvature += t_i * (2 * p_i + k * t_i);                    // equation 4: p·Âp
      }
      const double alpha = monitor.divide_by_positive(rho, curvature, "p·Ap");  // step 3

      double rho_new = 0;
      double r_squared = 0;
      double s_i = 0;
      double r_hat_before = 0;
      for (std::size_t i = 0; i < n; ++i) {
        t_i = t[i];
        s[i] = s_i = (p[i] + k * t_i - far.lower(i, s)) - near[i] * s_i;  // step 4: s
        x[i] += alpha * S[i] * t_i;                                       // step 4
        r_hat[i] = r_hat_i = r_hat[i] - alpha * (t_i + s_i);              // step 4: r̂
        const double r_i = S_inverse[i] * (r_hat_i + far.lower(i, r_hat) + near[i] * r_hat_before);
        r_hat_before = r_hat_i;
        rho_new += r_hat_i * r_hat_i;  // step 4
        r_squared += r_i * r_i;
      }
      r_norm = std::sqrt(r_squared);  // step 4: ‖r‖
      beta = rho_new / rho;           // step 5
      rho = rho_new;                  // step 5
    }
  }
  return monitor.result();
}

}  // namespace

Result fast_cg_ssor(const CRSMatrix& A, Vector& x, const Vector& b, double omega,
                    const Options& options) {
  require_relaxation(omega);                                 // section "Tasks": throws
  Vector S = positive_diagonal(A);                           // section "Tasks": throws
  for (double& entry : S) entry = std::sqrt(omega / entry);  // equation 2: an entry of S
  const std::size_t m = band_distance(A);
  if (m != 0) return two_pass_cg(A, Band(A, S, m), S, x, b, omega, options);
  return two_pass_cg(A, Scattered(A, S), S, x, b, omega, options);
}

}  // namespace krylab
