// Eisenstat's trick, with every vector update and dot product folded into the two sweeps.
//
// A is scaled so that M = (I + L)(I + U), and then A = (I + L) + (I + U) + K with K diagonal.
// The methods keep r̂ = (I + L)⁻¹r. If t = (I + U)⁻¹p, then At = (I + L)t + p + Kt, so the product
// needs no pass of its own. Dot products are still those of the unscaled, untransformed vectors,
// so the iterates and the history are those of the plain solutions.

#include <algorithm>
#include <cmath>
#include <tuple>

#include "reference/tuned/iteration.hpp"

namespace krylab::tuned {
namespace {

/// K, which for SSOR is one number and need not be read from memory.
struct Remainder {
  const double* values = nullptr;
  double constant = 0;

  template <class Row, class P>
  P times(const Row& row, P t) const {
    return values != nullptr ? row(values) * t : constant * t;
  }
};

/// Positive pivots are shared between rows and columns, which keeps a symmetric matrix symmetric.
struct Scales {
  explicit Scales(const Vector& D) : left(D.size()) {
    const bool positive = *std::min_element(D.begin(), D.end()) > 0;
    for (std::size_t i = 0; i < D.size(); ++i) left[i] = 1 / (positive ? std::sqrt(D[i]) : D[i]);
    both_sides = positive;
  }

  Vector left;
  bool both_sides = false;
};

class Scaled : public Iteration {
 public:
  Scaled(Workspace& in, const CRSMatrix& matrix, const Pivots& pivots,
         Symmetry symmetry = Symmetry::unknown)
      : Scaled(in, matrix, pivots, symmetry, Scales(pivots.D)) {}

  void flush(Vector& x) override { flush_from(e, x); }

 protected:
  /// Sets `r_hat` from the residual, and returns r̂·r̂.
  double transform(const Vector& residual, double* r_hat) const {
    workspace.clear(e);
    workspace.clear(r_hat);
    for (std::size_t i = 0; i < residual.size(); ++i) {
      const Index k = workspace.ordering.position[i];
      r_hat[k] = residual[i] / weight[k];
    }
    return A.forward([=](auto& row) {
      const auto r_k = row.solve_lower(r_hat, row(r_hat));
      row.sum0 += r_k * r_k;
    })[0];
  }

  void flush_from(double* scaled, Vector& x) const {
    if (!both_sides) return workspace.move_into(x, scaled);
    workspace.each_unknown(
        [&](std::size_t i, Index k) { x[i] += std::exchange(scaled[k], 0) / weight[k]; });
  }

  Workspace& workspace;
  PackedMatrix A;
  Remainder K;
  bool both_sides;
  double* weight = workspace.new_vector();  ///< Undoes the scaling of a row.
  double* e = workspace.new_vector();

 private:
  Scaled(Workspace& in, const CRSMatrix& matrix, const Pivots& pivots, Symmetry symmetry,
         const Scales& scales)
      : workspace(in),
        A(in, matrix, symmetry, scales.left, scales.both_sides ? scales.left : Vector()),
        both_sides(scales.both_sides) {
    for (std::size_t i = 0; i < matrix.rows(); ++i) {
      weight[workspace.ordering.position[i]] = 1 / scales.left[i];
    }
    if (pivots.omega) {
      K.constant = *pivots.omega - 2;
      return;
    }
    Vector remainder = matrix.diagonal();
    for (std::size_t i = 0; i < matrix.rows(); ++i) remainder[i] = remainder[i] / pivots.D[i] - 2;
    K.values = workspace.packed(remainder);
  }
};

class Cg : public Scaled {
 public:
  using Scaled::Scaled;

  std::optional<double> begin(const Vector& residual, double) override {
    workspace.clear(p);
    beta_ = 0;
    return rho_ = transform(residual, r);
  }

  std::optional<Progress> step(Monitor& monitor) override {
    const double alpha = monitor.divide_by_positive(rho_, find_direction(beta_), "p·Ap");
    if (alpha == 0) return {};
    const Progress progress = advance(alpha);
    beta_ = *progress.rho / rho_;
    rho_ = *progress.rho;
    return progress;
  }

 protected:
  /// p = r̂ + βp and t = (I + U)⁻¹p. Returns t·At, which by symmetry is 2 t·p + t·Kt.
  double find_direction(double beta) const {
    return A.backward([beta, r = r, p = p, t = t, K = K](auto& row) {
      const auto p_k = row.set(p, row(r) + beta * row(p));
      const auto t_k = row.solve_upper(t, p_k);
      row.sum0 += t_k * (2 * p_k + K.times(row, t_k));
    })[0];
  }

  /// e += αt and r̂ −= α(t + s), where s = (I + L)⁻¹(p + Kt) overwrites t.
  Progress advance(double alpha) const {
    const Sums sums =
        A.forward([alpha, r = r, p = p, t = t, e = e, K = K, weight = weight](auto& row) {
          const auto t_k = row(t);
          const auto s_k = row.solve_lower(t, row(p) + K.times(row, t_k));
          const auto r_k = row(r) - alpha * (t_k + s_k);
          const auto true_r_k = row(weight) * (r_k + row.lower(r));
          row.set(r, r_k);
          row.set(e, row(e) + alpha * t_k);
          row.sum0 += true_r_k * true_r_k;
          row.sum1 += r_k * r_k;
        });
    return {std::sqrt(sums[0]), sums[1]};
  }

 private:
  double* r = workspace.new_vector();
  double* p = workspace.new_vector();
  double* t = workspace.new_vector();
  double rho_ = 0;
  double beta_ = 0;
};

/// The SSOR iteration is CG's two passes with β = 0 and α = 2 − ω.
class Ssor final : public Cg {
 public:
  using Cg::Cg;

  std::optional<double> begin(const Vector& residual, double r_norm) override {
    Cg::begin(residual, r_norm);
    return {};
  }

  std::optional<Progress> step(Monitor&) override {
    find_direction(0);
    return Progress{advance(-K.constant).residual_norm};
  }
};

/// A sweep adds δ = (I + L)⁻¹r and leaves the residual (1 − ω)δ − Uδ. So one pass can add δ,
/// measure the new residual and find the next δ, and neither b nor r is stored.
class Sor final : public Scaled {
 public:
  using Scaled::Scaled;

  std::optional<double> begin(const Vector& residual, double) override {
    transform(residual, delta);
    return {};
  }

  std::optional<Progress> step(Monitor&) override {
    const double kept = -1 - K.constant;
    const Sums sums = A.forward([kept, delta = delta, e = e, weight = weight](auto& row) {
      const auto r_k = kept * row(delta) - row.upper(delta);
      const auto true_r_k = row(weight) * r_k;
      row.set(e, row(e) + row(delta));
      row.solve_lower(delta, r_k);
      row.sum0 += true_r_k * true_r_k;
    });
    return Progress{std::sqrt(sums[0])};
  }

 private:
  double* delta = workspace.new_vector();
};

/// r, p, v, s and t hold (I + L)⁻¹ times the plain method's vectors, s in r's place, and e holds
/// (I + U) times the correction. The updates that end a step wait for the next step's first sweep.
class BiCgStab final : public Scaled {
 public:
  using Scaled::Scaled;

  std::optional<double> begin(const Vector& residual, double r_norm) override {
    transform(residual, r);
    workspace.pack(residual, shadow);
    for (double* stale : {p, v, t}) workspace.clear(stale);
    rho_ = r_norm * r_norm;
    beta_ = omega_ = owed_p_ = owed_s_ = 0;
    return {};
  }

  std::optional<Progress> step(Monitor& monitor) override {
    A.backward([beta = beta_, omega = omega_, owed_p = owed_p_, owed_s = owed_s_, r = r, p = p,
                v = v, t = t, e = e, z = z](auto& row) {
      row.set(e, row(e) + owed_p * row(p) + owed_s * row(r));
      const auto r_k = row.set(r, row(r) - omega * row(t));
      row.solve_upper(z, row.set(p, r_k + beta * (row(p) - omega * row(v))));
    });
    owed_p_ = owed_s_ = 0;
    const double shadow_v =
        A.forward([p = p, v = v, z = z, K = K, shadow = shadow, weight = weight](auto& row) {
          const auto v_k = product(row, K, z, p);
          row.solve_lower(v, v_k);
          row.sum0 += row(shadow) * row(weight) * v_k;
        })[0];
    const double alpha = monitor.divide(rho_, shadow_v, "r̃·v");
    if (alpha == 0 && rho_ != 0) return {};

    A.backward([alpha, s = r, v = v, z = z](auto& row) {
      row.solve_upper(z, row.set(s, row(s) - alpha * row(v)));
    });
    const Sums sums =
        A.forward([s = r, t = t, z = z, K = K, shadow = shadow, weight = weight](auto& row) {
          const auto scaled_t_k = product(row, K, z, s);
          const auto s_k = row(weight) * (row(s) + row.lower(s));
          const auto t_k = row(weight) * scaled_t_k;
          row.solve_lower(t, scaled_t_k);
          row.sum0 += t_k * s_k;
          row.sum1 += t_k * t_k;
          row.sum2 += s_k * s_k;
          row.sum3 += row(shadow) * s_k;
          row.sum4 += row(shadow) * t_k;
        });
    const auto [t_s, t_t, s_s, shadow_s, shadow_t] =
        std::tie(sums[0], sums[1], sums[2], sums[3], sums[4]);
    omega_ = monitor.divide(t_s, t_t, "t·t");
    owed_p_ = alpha;
    owed_s_ = omega_;
    // r = s − ωt is not formed yet, but its dot products follow from those of s and t.
    const double rho_new = shadow_s - omega_ * shadow_t;
    beta_ = monitor.divide(rho_new, rho_, "r̃·r") * monitor.divide(alpha, omega_, "ω");
    rho_ = rho_new;
    return Progress{std::sqrt(std::max(s_s - omega_ * t_s, 0.0))};
  }

  void flush(Vector& x) override {
    A.backward([owed_p = owed_p_, owed_s = owed_s_, s = r, p = p, e = e](auto& row) {
      row.solve_upper(e, row(e) + owed_p * row(p) + owed_s * row(s));
    });
    owed_p_ = owed_s_ = 0;
    flush_from(e, x);
  }

 private:
  /// Az, where z = (I + U)⁻¹u.
  template <class Row>
  static auto product(const Row& row, Remainder K, const double* z, const double* u)
      -> decltype(row(z)) {
    return row(z) + row.lower(z) + row(u) + K.times(row, row(z));
  }

  double* r = workspace.new_vector();
  double* p = workspace.new_vector();
  double* v = workspace.new_vector();
  double* t = workspace.new_vector();
  double* z = workspace.new_vector();
  double* shadow = workspace.new_vector();
  double rho_ = 0;
  double beta_ = 0;
  double omega_ = 0;
  double owed_p_ = 0;  // the multiples of p and s that e still lacks
  double owed_s_ = 0;
};

}  // namespace

std::unique_ptr<Iteration> two_pass_cg(Workspace& workspace, const CRSMatrix& A,
                                       const Pivots& pivots) {
  return std::make_unique<Cg>(workspace, A, pivots, Symmetry::vouched_for);
}

std::unique_ptr<Iteration> two_pass_bicgstab(Workspace& workspace, const CRSMatrix& A,
                                             const Pivots& pivots) {
  return std::make_unique<BiCgStab>(workspace, A, pivots);
}

std::unique_ptr<Iteration> two_pass_ssor(Workspace& workspace, const CRSMatrix& A,
                                         const Pivots& pivots) {
  return std::make_unique<Ssor>(workspace, A, pivots);
}

std::unique_ptr<Iteration> one_pass_sor(Workspace& workspace, const CRSMatrix& A,
                                        const Pivots& pivots) {
  return std::make_unique<Sor>(workspace, A, pivots);
}

}  // namespace krylab::tuned
