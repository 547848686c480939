// GMRES, preconditioned from the right. The small least-squares problem is exercise 12's.

#include "gmres.hpp"

#include <algorithm>
#include <cmath>

#include "reference/tuned/iteration.hpp"
#include "reference/tuned/orthogonal_set.hpp"

namespace krylab::tuned {
namespace {

class Gmres final : public Iteration {
 public:
  Gmres(const PackedOperator& A, AnyPreconditioner preconditioner, std::size_t restart)
      : workspace(*A.workspace), M(std::move(preconditioner)), V(A), restart_(restart) {}

  std::size_t cycle_length() const override { return restart_; }

  std::optional<double> begin(const Vector& residual, double r_norm) override {
    V.clear();
    workspace.pack(residual, V.next_vector());
    add_to_basis({V.next_vector()}, r_norm);
    problem_.emplace(r_norm);
    flushed_.clear();
    return {};
  }

  std::optional<Progress> step(Monitor&) override {
    const double* v = V[V.size() - 1];
    if (M) M->apply(v, z, 1);
    OrthogonalSet::Candidate w = V.orthogonalised_product(M ? z : v, v);
    const double length = length_of(w);
    std::vector<double> h = w.beta;
    h.push_back(length);
    problem_->add_column(Vector(std::move(h)));
    if (length == 0) return {};
    add_to_basis(std::move(w), length);
    return Progress{problem_->residual_norm()};
  }

  /// x += M⁻¹V(y − the y of the last call).
  void flush(Vector& x) override {
    const Vector y = problem_->solution();
    flushed_.resize(y.size());
    std::vector<double> factors(y.size());
    for (std::size_t i = 0; i < y.size(); ++i) factors[i] = std::exchange(flushed_[i], y[i]) - y[i];
    workspace.clear(u);
    V.subtract(factors, u);
    if (M) M->apply(u, z, 1);
    workspace.move_into(x, M ? z : u);
  }

 private:
  double length_of(const OrthogonalSet::Candidate& w) const {
    if (detail::is_safe_square(w.c_c)) return std::sqrt(w.c_c);
    return norm(Vector(std::vector<double>(w.c, w.c + workspace.ordering.size)));
  }

  void add_to_basis(OrthogonalSet::Candidate w, double length) {
    const double factor = 1 / length;
    workspace.each([factor, c = w.c](auto& at) { at.set(c, factor * at(c)); });
    w.c_c = 1;
    V.add(std::move(w));
  }

  Workspace& workspace;
  AnyPreconditioner M;
  OrthogonalSet V;
  double* u = workspace.new_vector();
  double* z = M ? workspace.new_vector() : nullptr;
  std::size_t restart_;
  std::optional<LeastSquares> problem_;
  std::vector<double> flushed_;
};

}  // namespace

std::unique_ptr<Iteration> gmres(const PackedOperator& A, AnyPreconditioner M,
                                 std::size_t restart) {
  return std::make_unique<Gmres>(A, std::move(M), restart);
}

}  // namespace krylab::tuned
