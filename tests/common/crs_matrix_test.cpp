#include "common/crs_matrix.hpp"

#include <cmath>

#include "common/banded_lu.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

std::vector<std::size_t> columns_of(RowView row) {
  std::vector<std::size_t> columns;
  for (const auto entry : row) columns.push_back(entry.column);
  return columns;
}

}  // namespace

TEST_CASE("triplets come in any order and repeated ones add up") {
  const CRSMatrix A(2, 3, {{1, 2, 5}, {0, 1, 2}, {1, 0, 3}, {1, 2, 1}, {0, 0, 0}});
  CHECK(A.nonzeros() == 4);
  CHECK(A.contains(0, 0));
  CHECK_FALSE(A.contains(0, 2));
  CHECK(A(1, 2) == 6);
  CHECK(A * Vector{1, 10, 100} == Vector{20, 603});
}

TEST_CASE("empty first and last and adjacent rows give zeros over an old output") {
  const CRSMatrix A(5, 5, {{1, 0, 2}, {1, 4, 3}});
  Vector y(5, NAN);
  A.apply({1, 1, 1, 1, 10}, y);
  CHECK(y == Vector{0, 32, 0, 0, 0});
  y.fill(NAN);
  A.apply_transposed({7, 1, 7, 7, 7}, y);
  CHECK(y == Vector{2, 0, 0, 0, 3});
}

TEST_CASE("a row splits into its triangles with or without a diagonal entry") {
  const auto A = CRSMatrix::from_dense({{1, 2, 3}, {4, 0, 6}, {7, 8, 9}});
  CHECK(A.lower(0).size() == 0);
  CHECK(columns_of(A.upper(0)) == std::vector<std::size_t>{1, 2});
  CHECK(columns_of(A.lower(1)) == std::vector<std::size_t>{0});
  CHECK(columns_of(A.upper(1)) == std::vector<std::size_t>{2});
  CHECK(A.upper(2).size() == 0);
  CHECK(A.diagonal() == Vector{1, 0, 9});
  CHECK(contains(refusal([&] { nonzero_diagonal(A); }), "row 2: the diagonal entry is zero"));
}

TEST_CASE("rectangular matrices are transposed and multiplied") {
  const auto A = CRSMatrix::from_dense({{1, 0, 2}, {0, 3, 4}});
  CHECK(A.transposed() * Vector{1, 10} == Vector{1, 30, 42});
  const CRSMatrix product = multiply(A, A.transposed());
  CHECK(product * Vector{1, 0} == Vector{5, 8});
  CHECK(product * Vector{0, 1} == Vector{8, 25});
  CHECK(contains(refusal([&] { multiply(A, A); }), "2 entries where 3 are needed"));
}

TEST_CASE("symmetry is judged to rounding at any scale and in both triangles") {
  for (const double s : {1e-200, 1.0, 1e200}) {
    CHECK(CRSMatrix::from_dense({{4 * s, s}, {s * (1 + 1e-15), 3 * s}}).is_symmetric());
    CHECK_FALSE(CRSMatrix::from_dense({{4 * s, s}, {s * 1.000001, 3 * s}}).is_symmetric());
  }
  CHECK_FALSE(CRSMatrix::from_dense({{1, 0}, {1, 1}}).is_symmetric());
  CHECK_FALSE(CRSMatrix::from_dense({{1, 1}, {0, 1}}).is_symmetric());
  CHECK_FALSE(CRSMatrix::from_dense({{1, 0}}).is_symmetric());
}

TEST_CASE("a matrix that would break an invariant is refused") {
  CHECK(contains(refusal([] { return CRSMatrix(2, 2, {{2, 0, 1}}); }), "outside a 2×2"));
  CHECK(contains(refusal([] { return CRSMatrix(2, 2, {{1, 0, NAN}}); }), "row 2"));
  CHECK(contains(refusal([] { return CRSMatrix(2, {0, 2}, {1, 0}, {1, 1}); }), "increase"));
  CHECK(contains(refusal([] { return CRSMatrix(2, {0, 1}, {2}, {1}); }), "below 2"));
  CHECK(contains(refusal([] { return CRSMatrix(2, {0, 2, 1}, {0}, {1}); }), "must rise"));
  CHECK(contains(refusal([] { return CRSMatrix(max_dimension + 1, 1, {}); }), "past the limit"));
  auto A = CRSMatrix::from_dense({{1, 0}, {0, 1}});
  Vector x(2);
  CHECK(contains(refusal([&] { A.at(0, 1) = 1; }), "not in the matrix's pattern"));
  CHECK(contains(refusal([&] { A.apply(x, x); }), "its own input"));
  CHECK(contains(refusal([&] { A.apply(Vector(3), x); }), "3 entries where 2"));
}

TEST_CASE("banded LU swaps rows past zero and tiny pivots") {
  const auto A =
      CRSMatrix::from_dense({{0, 2, 0, 0}, {1, 1e-20, 3, 0}, {0, 4, 0, 5}, {0, 0, 6, 1e-20}});
  const Vector x{1, -2, 3, -4};
  CHECK(max_norm(solve_directly(A, A * x) - x) < 1e-14);
}

TEST_CASE("banded LU handles a band that lies on one side") {
  const auto L = CRSMatrix::from_dense({{1, 0, 0}, {5, 2, 0}, {9, 7, 3}});
  const Vector x{1, -2, 3};
  for (const CRSMatrix& A : {L, L.transposed()}) {
    CHECK(max_norm(solve_directly(A, A * x) - x) < 1e-13);
  }
}

TEST_CASE("banded LU refuses singular and rectangular matrices") {
  CHECK(contains(refusal([] {
                   return BandedLu(CRSMatrix::from_dense({{1, 2}, {2, 4}}));
                 }),
                 "column 2: no nonzero pivot"));
  CHECK(contains(refusal([] { return BandedLu(CRSMatrix::from_dense({{1, 2}})); }), "square"));
}
