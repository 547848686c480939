#include "reference/tuned/amg/sparse_rows.hpp"

#include <numeric>

namespace krylab::tuned {

SparseRows::SparseRows(std::size_t column_count, std::size_t most_entries) : cols(column_count) {
  columns.reserve(most_entries);  // pages that are never touched cost nothing
  values.reserve(most_entries);
}

SparseRows SparseRows::transposed() const {
  SparseRows T(rows(), 0);
  T.starts.resize(cols + 1);
  T.columns.resize(columns.size());
  T.values.resize(values.size());
  for (const Index j : columns) ++T.starts[j];
  std::partial_sum(T.starts.begin(), T.starts.end(), T.starts.begin());
  for (std::size_t i = rows(); i-- > 0;) {
    for (const auto [j, value] : row(i)) {
      const Index place = --T.starts[j];
      T.columns[place] = static_cast<Index>(i);
      T.values[place] = value;
    }
  }
  return T;
}

}  // namespace krylab::tuned
