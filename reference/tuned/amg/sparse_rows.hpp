#pragma once

#include <span>
#include <utility>
#include <vector>

#include "common/crs_matrix.hpp"

namespace krylab::tuned {

/// Compressed rows that grow one at a time. Unlike in a CRSMatrix, their columns are in any order.
struct SparseRows {
  SparseRows(std::size_t column_count, std::size_t most_entries);

  std::size_t rows() const { return starts.size() - 1; }
  RowView row(std::size_t i) const {
    return {columns.data() + starts[i], values.data() + starts[i], starts[i + 1] - starts[i]};
  }

  /// Its columns are in order.
  SparseRows transposed() const;

  std::size_t cols;
  std::vector<Index> starts{0};
  std::vector<Index> columns;
  std::vector<double> values;
};

/// Asks for a row that will be read soon.
[[gnu::always_inline]] inline void prefetch(const RowView& row) {
  const RowView::Iterator first = row.begin();
  __builtin_prefetch(first.column);
  __builtin_prefetch(first.value);
  __builtin_prefetch(row.end().value);
}

/// Adds up the terms of one row, which come in any order.
class RowSums {
 public:
  explicit RowSums(std::size_t columns)
      : sums_(columns), is_listed_(columns), listed_(columns + 1) {}

  /// Whether a column is new cannot be predicted, so this does the same work either way.
  void add(std::size_t column, double value) {
    listed_[count_] = static_cast<Index>(column);
    count_ += std::exchange(is_listed_[column], 1) == 0 ? 1 : 0;
    sums_[column] += value;
  }

  std::span<const Index> columns() const { return {listed_.data(), count_}; }

  /// Calls `use(column, sum)` for each entry, and empties the row.
  template <class Use>
  void drain(const Use& use) {
    for (const Index column : columns()) {
      is_listed_[column] = 0;
      use(column, std::exchange(sums_[column], 0));
    }
    count_ = 0;
  }

  /// Drains the row into a new last row of A, without the columns that A does not have.
  void append_to(SparseRows& A) {
    drain([&A](Index column, double sum) {
      if (column >= A.cols) return;
      A.columns.push_back(column);
      A.values.push_back(sum);
    });
    A.starts.push_back(static_cast<Index>(A.values.size()));
  }

 private:
  std::vector<double> sums_;
  std::vector<Index> is_listed_;  // not char, which the compiler must assume to alias everything
  std::vector<Index> listed_;
  std::size_t count_ = 0;
};

}  // namespace krylab::tuned
