#include "common/scaled_solve.hpp"

#include <algorithm>
#include <cmath>

namespace krylab {
namespace {

/// Whether most rows add up to zero, as those of a diffusion equation do.
bool annihilates_constants(const CRSMatrix& A) {
  const Vector sums = A * Vector(A.cols(), 1);
  const Vector norms = row_norms(A);
  std::size_t count = 0;
  for (std::size_t i = 0; i < A.rows(); ++i) count += std::abs(sums[i]) <= 1e-6 * norms[i] ? 1 : 0;
  return 2 * count > A.rows();
}

bool has_negative_diagonal(const CRSMatrix& A) {
  const Vector d = A.diagonal();
  return std::all_of(d.begin(), d.end(), [](double a) { return a < 0; });
}

Equilibration scales_for(const CRSMatrix& A, const Method& method, const Equilibration& general) {
  Equilibration scales = general;
  if (A.is_symmetric()) {
    // A preconditioner undoes a symmetric scaling anyway, and the best ones rely on those row sums.
    const bool leave_alone = method.preconditioner != "none" && annihilates_constants(A);
    const Vector ones(A.rows(), 1);
    scales = leave_alone ? Equilibration{ones, ones} : equilibrate_symmetric(A);
  }
  if (has_negative_diagonal(A)) scales.rows *= -1;
  return scales;
}

/// The stopping rule, for the residual as it is and for its entries times `weights`.
ShortfallTest both_rules(const CRSMatrix& A, const Vector& weights, const Vector& start,
                         const Vector& b, const Options& options) {
  Vector measure = b;
  if (options.stop == StopRule::initial) residual(A, start, b, measure);
  const double plain = options.tolerance * norm(measure);
  const double weighted = options.tolerance * norm(entrywise_product(weights, measure));
  return ShortfallTest([&A, &weights, &b, plain, weighted](const Vector& x) {
    const Vector r = b - A * x;
    if (max_norm(r) == 0) return 0.0;
    return std::max(norm(r) / plain, norm(entrywise_product(weights, r)) / weighted);
  });
}

}  // namespace

Prepared prepare_scaled(const MethodRegistry& registry, const System& system, Method method) {
  const CRSMatrix& A = system.A;
  const Equilibration general = equilibrate(A);
  const Equilibration scales = scales_for(A, method, general);
  const auto scaled = std::make_shared<System>(
      System{.name = system.name, .A = scales.of(A), .b = system.b, .lattice = system.lattice});
  method.scale = false;
  method.options.stop = StopRule::rhs;
  Prepared inner = prepare(registry, *scaled, method);
  const auto solve = [&A, scaled, scales, weights = general.rows, run = inner.solve_under](
                         Vector& x, const Vector& b, Options options) {
    require_size("x", x.size(), A.rows());
    ShortfallTest rules = both_rules(A, weights, x, b, options);
    if (options.goal == nullptr) options.goal = &rules;
    return refine(A, run, x, b, options, &scales);
  };
  if (inner.stand_in) inner.stand_in->scale = true;
  return {.notes = std::move(inner.notes), .solve_under = solve, .stand_in = inner.stand_in};
}

}  // namespace krylab
