#include "common/reordered_lu.hpp"

#include <numeric>

#include "common/reordering.hpp"

namespace krylab {
namespace {

BandedLu factors_in_order(const CRSMatrix& A, const std::vector<Index>& order) {
  try {
    return BandedLu(reordered(A, order));
  } catch (const SingularMatrix& error) {
    throw SingularMatrix(order[error.column()]);
  }
}

}  // namespace

EliminationPlan::EliminationPlan(const CRSMatrix& A) {
  std::vector<Index> own(A.rows());
  std::iota(own.begin(), own.end(), 0);
  for (const std::vector<Index>& numbering : {own, reverse_cuthill_mckee(A)}) {
    const CRSMatrix B = reordered(A, numbering);
    if (!order.empty() && BandedLu::operations_needed(B) >= operations) continue;
    order = numbering;
    operations = BandedLu::operations_needed(B);
    bytes = BandedLu::bytes_needed(B);
  }
}

ReorderedLu::ReorderedLu(const CRSMatrix& A, const EliminationPlan& plan)
    : order_(plan.order),
      scales_(equilibrate(A)),
      factors_(factors_in_order(scales_.of(A), order_)) {}

void ReorderedLu::apply(const Vector& r, Vector& z) const {
  require_application(r, z, order_.size());
  Vector c(r.size());
  Vector y(r.size());
  for (std::size_t k = 0; k < r.size(); ++k) c[k] = scales_.rows[order_[k]] * r[order_[k]];
  factors_.apply(c, y);
  for (std::size_t k = 0; k < r.size(); ++k) z[order_[k]] = scales_.columns[order_[k]] * y[k];
}

}  // namespace krylab
