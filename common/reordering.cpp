#include "common/reordering.hpp"

#include <algorithm>

namespace krylab {
namespace {

/// Walks A's graph, in which i and j are neighbours if a_ij or a_ji is not zero.
class GraphWalker {
 public:
  explicit GraphWalker(const CRSMatrix& A) : A_(A), At_(A.transposed()), last_walk_(A.rows()) {}

  bool has_seen(std::size_t i) const { return last_walk_[i] > 0; }

  /// All that can be reached from `first`: the nearer ones first, and then those with fewer links.
  std::vector<Index> breadth_first(Index first) {
    last_walk_[first] = ++walk_;
    std::vector<Index> order{first};
    for (std::size_t next = 0; next < order.size(); ++next) {
      const auto known = static_cast<std::ptrdiff_t>(order.size());
      for (const RowView& row : {A_.row(order[next]), At_.row(order[next])}) {
        for (const auto [j, a] : row) {
          if (a != 0 && std::exchange(last_walk_[j], walk_) != walk_)
            order.push_back(static_cast<Index>(j));
        }
      }
      std::sort(order.begin() + known, order.end(), [this](Index i, Index j) {
        return std::pair(links(i), i) < std::pair(links(j), j);
      });
    }
    return order;
  }

 private:
  std::size_t links(Index i) const { return A_.row(i).size() + At_.row(i).size(); }

  const CRSMatrix& A_;
  CRSMatrix At_;
  std::vector<std::size_t> last_walk_;
  std::size_t walk_ = 0;
};

}  // namespace

std::vector<std::vector<Index>> linked_groups(const CRSMatrix& A) {
  require_size("a row of the square matrix A", A.cols(), A.rows());
  GraphWalker walker(A);
  std::vector<std::vector<Index>> groups;
  for (Index i = 0; i < A.rows(); ++i) {
    if (walker.has_seen(i)) continue;
    // A walk ends far from where it began, so two of them find the rim.
    const Index rim = walker.breadth_first(walker.breadth_first(i).back()).back();
    groups.push_back(walker.breadth_first(rim));
  }
  return groups;
}

std::vector<Index> reverse_cuthill_mckee(const CRSMatrix& A) {
  std::vector<Index> order;
  for (const auto& group : linked_groups(A)) order.insert(order.end(), group.begin(), group.end());
  std::reverse(order.begin(), order.end());
  return order;
}

CRSMatrix reordered(const CRSMatrix& A, const std::vector<Index>& order) {
  require_size("the order of the unknowns", order.size(), A.rows());
  std::vector<Index> place(order.size());
  for (Index k = 0; k < order.size(); ++k) place[order[k]] = k;
  std::vector<Triplet> entries;
  entries.reserve(A.nonzeros());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a] : A.row(i)) {
      if (a != 0) entries.push_back({place[i], place[j], a});
    }
  }
  return {A.rows(), A.cols(), entries};
}

}  // namespace krylab
