#include "common/accuracy/inspector.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "common/random.hpp"
#include "common/refinement.hpp"
#include "common/reordering.hpp"

namespace krylab {
namespace {

/// Whether the factors solve a system as they should. Elimination can be unstable, though rarely.
bool is_stable(const CRSMatrix& A, const Preconditioner& inverse) {
  Random random(1);
  Vector z(A.rows());
  for (double& entry : z) entry = random.uniform(-1, 1);
  const Vector r = A * z;
  inverse.apply(r, z);
  const Vector left = r - A * z;
  const Vector allowed = 1e-9 * max_norm(z) * row_norms(A);
  return std::equal(left.begin(), left.end(), allowed.begin(),
                    [](double a, double most) { return !(std::abs(a) > most); });
}

}  // namespace

Vector rounding_noise(const System& system, const Vector& x, Random& random) {
  constexpr double unit_roundoff = std::numeric_limits<double>::epsilon() / 2;
  Vector noise = unit_roundoff * row_sizes(system.A, x, system.b);
  for (double& entry : noise) entry *= random.uniform(-1, 1);
  if (system.kind != System::Kind::flow) return noise;
  // Away from the openings a row of a flow equation should add up to zero, so its error is known.
  // It acts as a leak, which may have drained x already, so the highest head is taken.
  const double head = max_norm(x);
  const Vector norms = row_norms(system.A);
  for (std::size_t i = 0; i < x.size(); ++i) {
    long double sum = 0;
    for (const auto [j, a] : system.A.row(i)) sum += a;
    if (std::abs(sum) <= 4 * unit_roundoff * norms[i]) noise[i] = static_cast<double>(sum) * head;
  }
  return noise;
}

const MatrixTraits& Inspector::traits() {
  return traits_ ? *traits_ : traits_.emplace(system_.A);
}

const EliminationPlan& Inspector::plan() {
  return plan_ ? *plan_ : plan_.emplace(system_.A);
}

bool Inspector::can_eliminate() {
  constexpr double planning_per_entry = 300;
  return planning_per_entry * static_cast<double>(system_.A.nonzeros()) <= operations_ &&
         plan().operations <= operations_;
}

const Preconditioner* Inspector::inverse() {
  factorise();
  return singularity_ ? nullptr : inverse_.get();
}

const std::optional<Singularity>& Inspector::singularity() {
  factorise();
  return singularity_;
}

void Inspector::factorise() {
  if (std::exchange(has_factorised_, true)) return;
  const CRSMatrix& A = system_.A;
  const Vector& b = system_.b;
  singularity_ = evident_singularity(A, b);
  if (!can_eliminate()) return;
  if (singularity_) return note_singular(true);
  try {
    inverse_ = std::make_unique<ReorderedLu>(A, plan());
  } catch (const SingularMatrix&) {
    return note_singular(true);
  }
  if (!is_stable(A, *inverse_)) return inverse_.reset();
  Vector x(b.size());
  inverse_->apply(b, x);
  // An x that overflows shows only that b is too large for A.
  if (is_finite(x) && !(effect_of_rounding(system_, *inverse_, x) < effect_if_singular))
    note_singular(false);
}

void Inspector::note_singular(bool is_exact) {
  factorise();
  if (!singularity_) singularity_ = Singularity{.is_exact = is_exact};
  // The user will want to know enough to wait a few seconds.
  constexpr double patience = 3e10;
  if (singularity_->least_squares.empty() && least_squares_cost * plan().operations <= patience)
    settle_solutions(system_.A, system_.b, *singularity_);
}

std::optional<bool> Inspector::is_definite() {
  if (!traits().is_symmetric) return {};
  if (!traits().has_one_sign()) return false;
  if (traits().has_dominant_diagonal) return true;
  if (!can_eliminate()) return {};
  return krylab::is_definite(reordered(system_.A, plan().rows, plan().columns),
                             traits().negative > 0 ? -1 : 1);
}

double effect_of_rounding(const System& system, const Preconditioner& inverse, const Vector& x) {
  if (max_norm(x) == 0) return 0;
  Vector change(x.size());
  Random random(1);
  double largest = 0;
  for (int trial = 0; trial < 3; ++trial) {
    const Vector noise = rounding_noise(system, x, random);
    inverse.apply(noise, change);
    if (!is_finite(change)) return std::numeric_limits<double>::infinity();
    largest = std::max(largest, max_norm(change));
  }
  return largest / max_norm(x);
}

}  // namespace krylab
