#include "common/accuracy/singularity.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "common/reordered_lu.hpp"
#include "common/reordering.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

using Solutions = Singularity::Solutions;

/// What b may lack, relative to its size, and still count as consistent.
constexpr double negligible_defect = 1e-8;

/// For each row, whether its entries add up to zero, as nearly as rounding lets them.
std::vector<bool> zero_sums(const CRSMatrix& A) {
  const Vector sums = A * Vector(A.cols(), 1);
  const Vector norms = row_norms(A);
  std::vector<bool> vanishes(A.rows());
  for (std::size_t i = 0; i < A.rows(); ++i)
    vanishes[i] = std::abs(sums[i]) <= 4 * std::numeric_limits<double>::epsilon() * norms[i];
  return vanishes;
}

std::optional<Singularity> empty_line(const CRSMatrix& A, const CRSMatrix& At, const Vector& b) {
  const Vector rows = row_norms(A);
  const Vector columns = row_norms(At);
  std::optional<Singularity> found;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    if (rows[i] == 0 && b[i] != 0)
      return Singularity{Solutions::none,
                         text("row ", i + 1, " is empty, and b is not zero there")};
    if (found || (rows[i] > 0 && columns[i] > 0)) continue;
    found = {Solutions::unknown, text(rows[i] == 0 ? "row " : "column ", i + 1, " is empty")};
  }
  return found;
}

std::optional<Singularity> floating_group(const CRSMatrix& A, const CRSMatrix& At,
                                          const Vector& b) {
  const std::vector<bool> in_rows = zero_sums(A);
  const std::vector<bool> in_columns = zero_sums(At);
  std::optional<Singularity> found;
  for (const std::vector<Index>& group : linked_groups(A)) {
    const auto throughout = [&group](const std::vector<bool>& holds) {
      return std::all_of(group.begin(), group.end(), [&holds](Index i) { return holds[i]; });
    };
    if (!throughout(in_rows)) continue;
    const std::size_t first = *std::min_element(group.begin(), group.end()) + 1;
    Singularity floating{
        .evidence = group.size() == A.rows()
                        ? "each row adds up to zero"
                        : text("row ", first, " and the ", group.size() - 1,
                               " rows that are linked to it each add up to zero"),
        .remedy = "A boundary condition may be missing that fixes one of those unknowns."};
    if (throughout(in_columns)) {
      double sum = 0;
      double size = 0;
      for (const Index i : group) {
        sum += b[i];
        size += std::abs(b[i]);
      }
      const bool is_balanced = std::abs(sum) <= negligible_defect * std::max(size, norm(b));
      if (!is_balanced) {
        floating.solutions = Solutions::none;
        floating.evidence += text(", while the same entries of b add up to ", sum);
        return floating;
      }
    }
    if (!found) found = floating;
  }
  return found;
}

/// [δI A; Aᵀ −δI], which is never singular. With (r, 0) on the right, the lower half of its
/// solution is the d that makes ‖r − Ad‖² + δ²‖d‖² least.
CRSMatrix regularised(const CRSMatrix& A, double delta) {
  const std::size_t n = A.rows();
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < n; ++i) {
    entries.insert(entries.end(), {{i, i, delta}, {n + i, n + i, -delta}});
    for (const auto [j, a] : A.row(i))
      entries.insert(entries.end(), {{i, n + j, a}, {n + j, i, a}});
  }
  return {2 * n, 2 * n, entries};
}

}  // namespace

std::optional<Singularity> evident_singularity(const CRSMatrix& A, const Vector& b) {
  const CRSMatrix At = A.transposed();
  const std::optional<Singularity> empty = empty_line(A, At, b);
  return empty ? empty : floating_group(A, At, b);
}

void settle_solutions(const CRSMatrix& A, const Vector& b, Singularity& singularity) {
  constexpr double delta = 1e-8;
  constexpr int rounds = 10;
  const std::size_t n = A.rows();
  const Equilibration scales = equilibrate(A);
  const ReorderedLu inverse(regularised(scales.of(A), delta));
  Vector x(n);
  Vector right(2 * n);
  Vector both(2 * n);
  for (int round = 0; round < rounds; ++round) {
    const Vector r = entrywise_product(scales.rows, b - A * x);
    std::copy(r.begin(), r.end(), right.begin());
    inverse.apply(right, both);
    for (std::size_t i = 0; i < n; ++i) x[i] += scales.columns[i] * both[n + i];
  }
  if (!is_finite(x)) return;
  const bool solves = norm(entrywise_product(scales.rows, b - A * x)) <=
                      negligible_defect * norm(entrywise_product(scales.rows, b));
  if (singularity.solutions == Solutions::unknown)
    singularity.solutions = solves ? Solutions::many : Solutions::none;
  singularity.least_squares = std::move(x);
}

std::string describe(const Singularity& singularity) {
  std::string words = singularity.is_exact
                          ? "A is singular"
                          : "A is singular, or too ill-conditioned for double precision to tell";
  switch (singularity.solutions) {
    case Solutions::none:
      words += text(", and b is inconsistent with it",
                    singularity.is_exact ? ", so no x solves Ax = b"
                                         : " as far as can be told, so x means nothing");
      break;
    case Solutions::many: words += ", so very different x solve Ax = b equally well"; break;
    case Solutions::unknown: words += ", so Ax = b has no solution or many"; break;
  }
  if (!singularity.evidence.empty()) words += ": " + singularity.evidence;
  return words + (singularity.remedy.empty() ? "." : ". " + singularity.remedy);
}

}  // namespace krylab
