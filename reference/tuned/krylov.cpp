// CG and Bi-CGSTAB for any preconditioner, in as few passes over memory as that allows.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "reference/tuned/iteration.hpp"

namespace krylab::tuned {
namespace {

class Krylov : public Iteration {
 public:
  Krylov(const PackedOperator& matrix, AnyPreconditioner preconditioner)
      : workspace(*matrix.workspace), A(matrix), M(std::move(preconditioner)) {}

 protected:
  Workspace& workspace;
  PackedOperator A;
  AnyPreconditioner M;
  double* e = workspace.new_vector();
  double* r = workspace.new_vector();
  double* p = workspace.new_vector();
  double* t = workspace.new_vector();
  double r_norm_ = 0;
  double rho_ = 0;
};

class Cg final : public Krylov {
 public:
  using Krylov::Krylov;

  void stop_by(StopRule rule) override { needs_rho_ = rule == StopRule::preconditioned; }

  std::optional<double> begin(const Vector& residual, double r_norm) override {
    workspace.pack(residual, r);
    workspace.clear(e);
    workspace.clear(p);
    r_norm_ = r_norm;
    old_rho_ = owed_ = 0;
    return rho_if_needed();
  }

  std::optional<Progress> step(Monitor& monitor) override {
    if (!needs_rho_) precondition();
    if (monitor.divide_by_positive(rho_, rho_, "r·M⁻¹r") == 0) return {};
    const double p_t = find_direction(old_rho_ == 0 ? 0 : rho_ / old_rho_);
    const double alpha = owed_ = monitor.divide_by_positive(rho_, p_t, "p·Ap");
    if (alpha == 0) return {};
    r_norm_ = std::sqrt(workspace.each([alpha, r = r, t = t](auto& at) {
      const auto r_k = at.set(r, at(r) - alpha * at(t));
      at.sum0 += r_k * r_k;
    })[0]);
    old_rho_ = rho_;
    return Progress{r_norm_, rho_if_needed()};
  }

  void flush(Vector& x) override {
    workspace.each([owed = owed_, e = e, p = p](auto& at) { at.set(e, at(e) + owed * at(p)); });
    owed_ = 0;
    workspace.move_into(x, e);
  }

 private:
  void precondition() {
    rho_ = r_norm_ * r_norm_;
    if (!M) return;
    M->apply(r, z, r_norm_);
    rho_ = workspace.each([r = r, z = z](auto& at) { at.sum0 += at(r) * at(z); })[0];
  }

  std::optional<double> rho_if_needed() {
    if (!needs_rho_) return {};
    precondition();
    return rho_;
  }

  /// e += αp from the last step, p = z + βp and t = Ap. Returns p·t.
  double find_direction(double beta) const {
    const auto update = [beta, owed = owed_, e = e, p = p, z = z](auto& at) {
      at.set(e, at(e) + owed * at(p));
      at.set(p, at(z) + beta * at(p));
    };
    // The product follows the update as closely as the links allow, and finds p in the cache.
    const Ordering& ordering = workspace.ordering;
    const std::size_t length = std::max(workspace.block(), round_up(reach_, ordering.unit));
    const auto block = [&](std::size_t k) {
      return Range{k * length, std::min((k + 1) * length, ordering.size)};
    };
    std::vector<double> p_t(round_up(ordering.size, length) / length);
    workspace.threads.in_stages(
        p_t.size(), length,
        {[&](std::size_t k) { for_each_pack(workspace.width, block(k), update); },
         [&](std::size_t k) { p_t[k] = A.multiply(block(k), p, t, p)[0]; }});
    return std::accumulate(p_t.begin(), p_t.end(), 0.0);
  }

  std::size_t reach_ = A.off_diagonal.reach();
  double* z = M ? t : r;    // z is used up before t is written at the same place
  bool needs_rho_ = false;  // if not, the last step saves its M⁻¹r
  double old_rho_ = 0;
  double owed_ = 0;  // the multiple of p that e still lacks
};

/// s takes r's place.
class BiCgStab final : public Krylov {
 public:
  using Krylov::Krylov;

  std::optional<double> begin(const Vector& residual, double r_norm) override {
    for (double* copy : {r, p, shadow}) workspace.pack(residual, copy);
    workspace.clear(e);
    r_norm_ = r_norm;
    rho_ = r_norm * r_norm;
    return {};
  }

  std::optional<Progress> step(Monitor& monitor) override {
    if (M) M->apply(p, p_hat, r_norm_);
    const double alpha = monitor.divide(rho_, A.multiply(p_hat, v, shadow)[0], "r̃·v");
    if (alpha == 0 && rho_ != 0) return {};
    workspace.each([alpha, s = r, v = v](auto& at) { at.set(s, at(s) - alpha * at(v)); });
    if (M) M->apply(r, s_hat, r_norm_);
    const Sums t_dots = A.multiply(s_hat, t, r);
    const double omega = monitor.divide(t_dots[0], t_dots[1], "t·t");
    const Sums r_dots = workspace.each([alpha, omega, e = e, r = r, t = t, p_hat = p_hat,
                                        s_hat = s_hat, shadow = shadow](auto& at) {
      at.set(e, at(e) + alpha * at(p_hat) + omega * at(s_hat));
      const auto r_k = at.set(r, at(r) - omega * at(t));
      at.sum0 += r_k * r_k;
      at.sum1 += r_k * at(shadow);
    });
    const double beta = monitor.divide(r_dots[1], rho_, "r̃·r") * monitor.divide(alpha, omega, "ω");
    workspace.each([beta, omega, r = r, p = p, v = v](auto& at) {
      at.set(p, at(r) + beta * (at(p) - omega * at(v)));
    });
    rho_ = r_dots[1];
    r_norm_ = std::sqrt(r_dots[0]);
    return Progress{r_norm_};
  }

  void flush(Vector& x) override { workspace.move_into(x, e); }

 private:
  double* v = workspace.new_vector();
  double* shadow = workspace.new_vector();
  double* p_hat = M ? workspace.new_vector() : p;
  double* s_hat = M ? workspace.new_vector() : r;
};

}  // namespace

std::unique_ptr<Iteration> cg(const PackedOperator& A, AnyPreconditioner M) {
  return std::make_unique<Cg>(A, std::move(M));
}

std::unique_ptr<Iteration> bicgstab(const PackedOperator& A, AnyPreconditioner M) {
  return std::make_unique<BiCgStab>(A, std::move(M));
}

}  // namespace krylab::tuned
