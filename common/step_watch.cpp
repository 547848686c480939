#include "common/step_watch.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>

#include "common/text.hpp"

namespace krylab {
namespace {

/// Forward Euler is safe at node i if Δt times this rate is at most m_i. Spreading limits it
/// through the size of the row. The flow limits it through the skew part of the row, which the
/// symmetric part must damp: for central differences that is the condition u²Δt ≤ 2D.
double fastest_rate(const CRSMatrix& A, std::size_t i) {
  double spreading = 0;
  double carrying = 0;
  for (const auto [j, a_ij] : A.row(i)) {
    spreading += std::abs(a_ij) / 2;
    const double skew = (a_ij - A(j, i)) / 2;
    if (skew != 0) carrying += skew * skew / std::abs(a_ij - skew);
  }
  return std::max(spreading, carrying);
}

}  // namespace

void require_stable(const CRSMatrix& A, const Vector& m, const TimeSteps& steps) {
  if (steps.theta >= 0.5) return;
  double needed = 0;
  for (std::size_t i = 0; i < A.rows(); ++i)
    needed = std::max(needed, steps.end * (1 - 2 * steps.theta) * fastest_rate(A, i) / m[i]);
  if (needed <= static_cast<double>(steps.count) * (1 + 1e-9)) return;
  const std::string remedy = "Use theta = 0.5 or 1, which are stable for any step";
  if (!(needed < 1e12)) {
    throw std::invalid_argument(
        text("with theta = ", steps.theta, " no step is short enough to be ",
             "stable, because some ground has next to no storage. ", remedy, '.'));
  }
  throw std::invalid_argument(text("with theta = ", steps.theta, ", a step of ",
                                   std::setprecision(3), steps.dt(), " is past the limit of ",
                                   steps.end / needed, " for stability on this grid. ", remedy,
                                   ", or steps = ", static_cast<std::size_t>(needed) + 1, '.'));
}

void RingingWatch::add_step(const Vector& before, const Vector& after) {
  Vector change = after - before;
  const auto& [last, earlier] = changes_;
  for (std::size_t i = 0; i < earlier.size(); ++i) {
    if (change[i] * last[i] >= 0 || last[i] * earlier[i] >= 0) continue;
    swing_ =
        std::max(swing_, std::min({std::abs(change[i]), std::abs(last[i]), std::abs(earlier[i])}));
  }
  changes_ = {std::move(change), std::move(changes_[0])};
}

}  // namespace krylab
