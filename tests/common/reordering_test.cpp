#include "common/reordering.hpp"

#include <algorithm>
#include <cmath>

#include "common/problems.hpp"
#include "common/reordered_lu.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// k ↦ step·k modulo n, which scatters neighbours.
std::vector<Index> scattered_order(std::size_t n, std::size_t step) {
  std::vector<Index> order(n);
  for (std::size_t k = 0; k < n; ++k) order[k] = static_cast<Index>(step * k % n);
  return order;
}

}  // namespace

TEST_CASE("reordering finds a grid's band again however its rows and columns were mixed") {
  const CRSMatrix grid = poisson(40, 10).A;
  for (const std::size_t row_step : {147, 263}) {
    const CRSMatrix A = reordered(grid, scattered_order(400, row_step), scattered_order(400, 147));
    CHECK(EliminationPlan(A).operations < BandedLu::operations_needed(grid) / 5);
    Vector x(400);
    ReorderedLu(A).apply(A * Vector(400, 1), x);
    CHECK(max_norm(x - Vector(400, 1)) < 1e-12);
  }
}

TEST_CASE("equations are paired with unknowns unless the pattern is singular") {
  CHECK(equations_for_unknowns(CRSMatrix::from_dense({{9, 1, 0}, {0, 9, 1}, {1, 0, 0}})) ==
        std::vector<Index>{2, 0, 1});
  CHECK(equations_for_unknowns(CRSMatrix::from_dense({{1, 1, 1}, {1, 0, 0}, {1, 0, 0}})).empty());
  CHECK(linked_groups(CRSMatrix(3, 3, {{0, 2, 1}, {1, 2, 0}})).size() == 2);
  CHECK(contains(refusal([] {
                   ReorderedLu(CRSMatrix::from_dense({{1, 0, 0}, {0, 0, 0}, {0, 0, 1}}));
                 }),
                 "column 2"));
}

TEST_CASE("equilibration undoes any units") {
  const CRSMatrix grid = poisson(6, 6).A;
  Vector units(36);
  for (std::size_t i = 0; i < 36; ++i) units[i] = std::pow(10, 7 * i % 36);
  const CRSMatrix symmetric = Equilibration{units, units}.of(grid);
  const CRSMatrix restored = equilibrate_symmetric(symmetric).of(symmetric);
  CHECK(restored.is_symmetric());
  CHECK(max_norm(restored.diagonal() - Vector(36, 1)) < 0.05);

  const CRSMatrix by_rows = Equilibration{units, Vector(36, 1)}.of(grid);
  const Equilibration scales = equilibrate(by_rows);
  CHECK(scales.columns == Vector(36, 1));
  CHECK(max_norm(row_norms(scales.of(by_rows)) - Vector(36, 1)) < 1e-14);
}
