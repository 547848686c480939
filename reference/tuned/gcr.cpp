// GCR that stores only the images c.
//
// The directions u are never formed. Each is M⁻¹ times a combination of residuals, and each earlier
// residual is the present one plus known multiples of the images. So the whole correction is M⁻¹
// times one combination, which is formed at a restart.

#include <cmath>

#include "reference/tuned/iteration.hpp"
#include "reference/tuned/orthogonal_set.hpp"

namespace krylab::tuned {
namespace {

class Gcr final : public Iteration {
 public:
  Gcr(const PackedOperator& matrix, AnyPreconditioner preconditioner, std::size_t restart)
      : workspace(*matrix.workspace),
        M(std::move(preconditioner)),
        restart_(restart),
        images_(matrix) {}

  std::optional<double> begin(const Vector& residual, double r_norm) override {
    workspace.pack(residual, r);
    workspace.clear(y);
    forget_steps();
    r_norm_ = r_norm;
    return {};
  }

  std::optional<Progress> step(Monitor& monitor) override {
    if (steps_.size() == restart_) {
      collect();
      forget_steps();
    }
    if (M) M->apply(r, u, r_norm_);
    OrthogonalSet::Candidate image = images_.orthogonalised_product(u, r);
    const double* c = image.c;
    const double alpha = monitor.divide(image.c_r, image.c_c, "c·c");
    if (!(image.c_c > 0) || std::isinf(image.c_c)) return {};
    images_.add(std::move(image));
    steps_.push_back({alpha, alpha});
    if (alpha == 0) return Progress{r_norm_};
    r_norm_ = std::sqrt(workspace.each([alpha, c, r = r](auto& at) {
      const auto r_k = at.set(r, at(r) - alpha * at(c));
      at.sum0 += r_k * r_k;
    })[0]);
    return Progress{r_norm_};
  }

  void flush(Vector& x) override {
    collect();
    if (!M) return workspace.move_into(x, y);
    M->apply(y, u, r_norm_);
    workspace.clear(y);
    workspace.move_into(x, u);
  }

 private:
  struct Step {
    double alpha = 0;
    double owed = 0;  ///< α, until the step has been added to y.
  };

  void forget_steps() {
    steps_.clear();
    images_.clear();
  }

  /// Adds M·Σ αᵢuᵢ to y. That is Σ γᵢrᵢ, where rᵢ = r + Σ αⱼcⱼ over j ≥ i.
  void collect() {
    const std::size_t k = steps_.size();
    std::vector<double> gamma(k);
    for (std::size_t i = k; i-- > 0;) {
      gamma[i] += std::exchange(steps_[i].owed, 0);
      for (std::size_t j = 0; j < i; ++j) gamma[j] -= images_.member(i).beta[j] * gamma[i];
    }
    double total = 0;
    std::vector<double> factors(k);
    for (std::size_t i = 0; i < k; ++i) {
      total += gamma[i];
      factors[i] = -total * steps_[i].alpha;
    }
    images_.subtract(factors, y);
    workspace.each([total, y = y, r = r](auto& at) { at.set(y, at(y) + total * at(r)); });
  }

  Workspace& workspace;
  AnyPreconditioner M;
  double* r = workspace.new_vector();
  double* y = workspace.new_vector();  // M times the correction
  double* u = M ? workspace.new_vector() : r;
  std::size_t restart_;
  OrthogonalSet images_;
  std::vector<Step> steps_;
  double r_norm_ = 0;
};

}  // namespace

std::unique_ptr<Iteration> gcr(const PackedOperator& A, AnyPreconditioner M, std::size_t restart) {
  return std::make_unique<Gcr>(A, std::move(M), restart);
}

}  // namespace krylab::tuned
