#include "common/reordering.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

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

/// Gives each row a column of its own among its nonzero entries.
class Pairing {
 public:
  explicit Pairing(const CRSMatrix& A)
      : A_(A), row_of_(A.cols(), none), column_of_(A.rows(), none), reached_from_(A.cols(), none) {}

  const std::vector<Index>& rows() const { return row_of_; }

  /// False if all of the row's columns are taken.
  bool take_largest_entry(Index i) {
    double largest = 0;
    for (const auto [j, a] : A_.row(i)) {
      if (row_of_[j] != none || std::abs(a) <= largest) continue;
      largest = std::abs(a);
      column_of_[i] = static_cast<Index>(j);
    }
    if (largest > 0) row_of_[column_of_[i]] = i;
    return largest > 0;
  }

  /// Looks for the shortest chain of rows that can each move on to another column.
  bool make_room_for(Index first) {
    std::vector<Index> reached;
    Index free = none;
    for (std::size_t next = 0; next <= reached.size() && free == none; ++next) {
      const Index i = next == 0 ? first : row_of_[reached[next - 1]];
      for (const auto [j, a] : A_.row(i)) {
        if (a == 0 || reached_from_[j] != none) continue;
        reached_from_[j] = i;
        reached.push_back(static_cast<Index>(j));
        if (row_of_[j] == none) free = reached.back();
      }
    }
    for (Index j = free; j != none;) {
      row_of_[j] = reached_from_[j];
      j = std::exchange(column_of_[row_of_[j]], j);
    }
    for (const Index j : reached) reached_from_[j] = none;
    return free != none;
  }

 private:
  static constexpr Index none = std::numeric_limits<Index>::max();

  const CRSMatrix& A_;
  std::vector<Index> row_of_;
  std::vector<Index> column_of_;
  std::vector<Index> reached_from_;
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

std::vector<Index> equations_for_unknowns(const CRSMatrix& A) {
  Pairing pairing(A);
  std::vector<Index> left_over;
  for (Index i = 0; i < A.rows(); ++i) {
    if (!pairing.take_largest_entry(i)) left_over.push_back(i);
  }
  for (const Index i : left_over) {
    if (!pairing.make_room_for(i)) return {};
  }
  return pairing.rows();
}

CRSMatrix reordered(const CRSMatrix& A, const std::vector<Index>& rows,
                    const std::vector<Index>& columns) {
  require_size("the order of the equations", rows.size(), A.rows());
  require_size("the order of the unknowns", columns.size(), A.cols());
  std::vector<Index> place(columns.size());
  for (Index k = 0; k < columns.size(); ++k) place[columns[k]] = k;
  std::vector<Triplet> entries;
  entries.reserve(A.nonzeros());
  for (std::size_t k = 0; k < A.rows(); ++k) {
    for (const auto [j, a] : A.row(rows[k])) {
      if (a != 0) entries.push_back({k, place[j], a});
    }
  }
  return {A.rows(), A.cols(), entries};
}

}  // namespace krylab
