#include "common/reordered_lu.hpp"

#include <algorithm>
#include <numeric>

#include "common/reordering.hpp"

namespace krylab {
namespace {

BandedLu factors_by_plan(const CRSMatrix& A, const EliminationPlan& plan) {
  try {
    return BandedLu(reordered(A, plan.rows, plan.columns));
  } catch (const SingularMatrix& error) {
    throw SingularMatrix(plan.columns[error.column()]);
  }
}

}  // namespace

EliminationPlan::EliminationPlan(const CRSMatrix& A) {
  const auto consider = [&](const std::vector<Index>& equations,
                            const std::vector<Index>& unknowns) {
    const CRSMatrix B = reordered(A, equations, unknowns);
    if (!rows.empty() && BandedLu::operations_needed(B) >= operations) return;
    rows = equations;
    columns = unknowns;
    operations = BandedLu::operations_needed(B);
    bytes = BandedLu::bytes_needed(B);
  };
  std::vector<Index> own(A.rows());
  std::iota(own.begin(), own.end(), 0);
  consider(own, own);
  std::vector<Index> order = reverse_cuthill_mckee(A);
  consider(order, order);

  const Vector d = A.diagonal();
  if (std::find(d.begin(), d.end(), 0.0) == d.end()) return;
  const std::vector<Index> partner = equations_for_unknowns(A);
  if (partner.empty()) return;
  order = reverse_cuthill_mckee(reordered(A, partner, own));
  std::vector<Index> equations(order.size());
  for (std::size_t k = 0; k < order.size(); ++k) equations[k] = partner[order[k]];
  consider(equations, order);
}

ReorderedLu::ReorderedLu(const CRSMatrix& A, EliminationPlan plan)
    : plan_(std::move(plan)),
      scales_(equilibrate(A)),
      factors_(factors_by_plan(scales_.of(A), plan_)) {}

void ReorderedLu::apply(const Vector& r, Vector& z) const {
  require_application(r, z, plan_.rows.size());
  Vector c(r.size());
  Vector y(r.size());
  for (std::size_t k = 0; k < r.size(); ++k) c[k] = scales_.rows[plan_.rows[k]] * r[plan_.rows[k]];
  factors_.apply(c, y);
  for (std::size_t k = 0; k < r.size(); ++k)
    z[plan_.columns[k]] = scales_.columns[plan_.columns[k]] * y[k];
}

}  // namespace krylab
