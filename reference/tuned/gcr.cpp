// GCR that stores only the images c, and reads each of them twice a step.
//
// The directions u are never formed. Each is M⁻¹ times a combination of residuals, and each earlier
// residual is the present one plus known multiples of the images. So the whole correction is M⁻¹
// times one combination, which is formed at a restart.
//
// Modified Gram-Schmidt takes its dot products one after another. Here all are taken in one pass
// and then corrected by the products among the stored images, which gives the same coefficients.

#include <algorithm>
#include <cmath>

#include "reference/tuned/iteration.hpp"

namespace krylab::tuned {
namespace {

class Gcr final : public Iteration {
 public:
  Gcr(const PackedOperator& matrix, AnyPreconditioner preconditioner, std::size_t restart)
      : workspace(*matrix.workspace), A(matrix), M(std::move(preconditioner)), restart_(restart) {}

  std::optional<double> begin(const Vector& residual, double r_norm) override {
    workspace.pack(residual, r);
    workspace.clear(y);
    steps_.clear();
    r_norm_ = r_norm;
    return {};
  }

  std::optional<Progress> step(Monitor& monitor) override {
    if (steps_.size() == restart_) {
      collect();
      steps_.clear();
    }
    const std::size_t k = steps_.size();
    if (images_.size() == k) images_.push_back(workspace.new_vector());
    double* c = images_[k];
    if (M) M->apply(r, u, r_norm_);

    Step now;
    now.beta = dots_after(c, {}, [&](Range block) { A.multiply(block, u, c, c); });
    for (std::size_t i = 0; i < k; ++i) {
      for (std::size_t j = 0; j < i; ++j) now.beta[i] -= steps_[i].overlap[j] * now.beta[j];
      now.beta[i] /= steps_[i].sigma;
    }
    now.overlap = dots_after(c, {c, r}, [&](Range block) { subtract(block, now.beta, c); });
    now.sigma = now.overlap[k];
    const double alpha = now.alpha = now.owed =
        monitor.divide(now.overlap[k + 1], now.sigma, "c·c");
    if (!(now.sigma > 0) || std::isinf(now.sigma)) return {};
    steps_.push_back(std::move(now));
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
    std::vector<double> beta;     ///< c = AM⁻¹r − Σ beta[i]·cᵢ.
    std::vector<double> overlap;  ///< cᵢ·c, which only rounding keeps from 0.
    double sigma = 0;
    double alpha = 0;
    double owed = 0;  ///< α, until the step has been added to y.
  };

  static constexpr std::size_t group = 4;  // vectors that share a loop

  /// Runs `prepare` on each block and, while that is in the cache, takes c's dot products with the
  /// stored images and then with `more`.
  std::vector<double> dots_after(const double* c, std::initializer_list<const double*> more,
                                 const std::function<void(Range)>& prepare) const {
    std::vector<const double*> with(images_.data(), images_.data() + steps_.size());
    with.insert(with.end(), more);
    const std::size_t count = with.size();
    with.resize(count + group, c);
    std::vector<std::vector<double>> parts(workspace.threads.count,
                                           std::vector<double>(with.size()));
    in_blocks([&](int part, Range block) {
      prepare(block);
      for (std::size_t i = 0; i < count; i += group) {
        const Sums sums = for_each_pack(
            workspace.width, block,
            [c, v0 = with[i], v1 = with[i + 1], v2 = with[i + 2], v3 = with[i + 3]](auto& at) {
              at.sum0 += at(c) * at(v0);
              at.sum1 += at(c) * at(v1);
              at.sum2 += at(c) * at(v2);
              at.sum3 += at(c) * at(v3);
            });
        for (std::size_t j = 0; j < group; ++j) parts[part][i + j] += sums[j];
      }
    });
    std::vector<double> dots(count);
    for (const std::vector<double>& part : parts) {
      for (std::size_t i = 0; i < count; ++i) dots[i] += part[i];
    }
    return dots;
  }

  void in_blocks(const std::function<void(int, Range)>& work) const {
    workspace.threads.split(
        workspace.ordering.size, workspace.ordering.unit, [&](int part, Range range) {
          for (std::size_t first = range.first; first < range.last; first += workspace.block()) {
            work(part, {first, std::min(first + workspace.block(), range.last)});
          }
        });
  }

  /// v −= Σ factors[i]·cᵢ.
  void subtract(Range block, const std::vector<double>& factors, double* v) const {
    for (std::size_t i = 0; i < factors.size(); i += group) {
      std::array<double, group> f{};
      std::array<const double*, group> c{};
      for (std::size_t j = 0; j < group; ++j) {
        f[j] = i + j < factors.size() ? factors[i + j] : 0;
        c[j] = images_[i + j < factors.size() ? i + j : i];
      }
      for_each_pack(workspace.width, block, [v, f, c](auto& at) {
        at.set(v, at(v) - f[0] * at(c[0]) - f[1] * at(c[1]) - f[2] * at(c[2]) - f[3] * at(c[3]));
      });
    }
  }

  /// Adds M·Σ αᵢuᵢ to y. That is Σ γᵢrᵢ, where rᵢ = r + Σ αⱼcⱼ over j ≥ i.
  void collect() {
    const std::size_t k = steps_.size();
    std::vector<double> gamma(k);
    for (std::size_t i = k; i-- > 0;) {
      gamma[i] += std::exchange(steps_[i].owed, 0);
      for (std::size_t j = 0; j < i; ++j) gamma[j] -= steps_[i].beta[j] * gamma[i];
    }
    double total = 0;
    std::vector<double> factors(k);
    for (std::size_t i = 0; i < k; ++i) {
      total += gamma[i];
      factors[i] = -total * steps_[i].alpha;
    }
    in_blocks([&](int, Range block) {
      subtract(block, factors, y);
      for_each_pack(workspace.width, block,
                    [total, y = y, r = r](auto& at) { at.set(y, at(y) + total * at(r)); });
    });
  }

  Workspace& workspace;
  PackedOperator A;
  AnyPreconditioner M;
  double* r = workspace.new_vector();
  double* y = workspace.new_vector();  // M times the correction
  double* u = M ? workspace.new_vector() : r;
  std::size_t restart_;
  std::vector<double*> images_;
  std::vector<Step> steps_;
  double r_norm_ = 0;
};

}  // namespace

std::unique_ptr<Iteration> gcr(const PackedOperator& A, AnyPreconditioner M, std::size_t restart) {
  return std::make_unique<Gcr>(A, std::move(M), restart);
}

}  // namespace krylab::tuned
