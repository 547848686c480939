#include "common/crs_matrix.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "common/text.hpp"

namespace krylab {
namespace {

void require_representable(std::size_t rows, std::size_t cols, std::size_t entries) {
  constexpr std::size_t max_entries = std::numeric_limits<Index>::max();
  if (rows <= max_dimension && cols <= max_dimension && entries <= max_entries) return;
  throw std::invalid_argument(text("a ", rows, "×", cols, " matrix with ", entries,
                                   " entries is past the limit of ", max_dimension,
                                   " rows or columns and ", max_entries, " entries."));
}

void require_product(const Vector& x, std::size_t x_size, const Vector& y, std::size_t y_size) {
  require_size("the vector to multiply", x.size(), x_size);
  require_size("the vector for the product", y.size(), y_size);
  if (&x == &y) throw std::invalid_argument("a product cannot overwrite its own input vector.");
}

}  // namespace

CRSMatrix::CRSMatrix(std::size_t rows, std::size_t cols, const std::vector<Triplet>& entries)
    : cols_(cols) {
  require_representable(rows, cols, entries.size());
  std::vector<Index> ends(rows + 1);
  for (const Triplet& entry : entries) {
    if (entry.row >= rows || entry.column >= cols) {
      throw std::invalid_argument(text("entry (", entry.row, ", ", entry.column, ") is outside a ",
                                       rows, "×", cols, " matrix. Indices count from 0."));
    }
    ++ends[entry.row + 1];
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<RowView::Entry> by_row(entries.size());
  for (const Triplet& entry : entries) by_row[ends[entry.row]++] = {entry.column, entry.value};

  const auto by_column = [](const auto& a, const auto& b) { return a.column < b.column; };
  row_starts_.reserve(rows + 1);
  columns_.reserve(entries.size());
  values_.reserve(entries.size());
  RowView::Entry* first = by_row.data();
  for (std::size_t i = 0; i < rows; ++i) {
    RowView::Entry* last = by_row.data() + ends[i];
    if (!std::is_sorted(first, last, by_column)) std::stable_sort(first, last, by_column);
    for (; first != last; ++first) {
      if (columns_.size() > row_starts_.back() && columns_.back() == first->column) {
        values_.back() += first->value;
      } else {
        columns_.push_back(static_cast<Index>(first->column));
        values_.push_back(first->value);
      }
    }
    row_starts_.push_back(static_cast<Index>(columns_.size()));
  }
  check_and_index();
}

CRSMatrix::CRSMatrix(std::size_t cols, std::vector<Index> row_starts, std::vector<Index> columns,
                     std::vector<double> values)
    : cols_(cols),
      row_starts_(std::move(row_starts)),
      columns_(std::move(columns)),
      values_(std::move(values)) {
  check_and_index();
}

CRSMatrix CRSMatrix::from_dense(const std::vector<std::vector<double>>& table) {
  const std::size_t cols = table.empty() ? 0 : table[0].size();
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < table.size(); ++i) {
    require_size("a row of the table", table[i].size(), cols);
    for (std::size_t j = 0; j < cols; ++j) {
      if (table[i][j] != 0) entries.push_back({i, j, table[i][j]});
    }
  }
  return {table.size(), cols, entries};
}

void CRSMatrix::check_and_index() {
  require_size("the array of values", values_.size(), columns_.size());
  if (row_starts_.empty() || row_starts_[0] != 0 || row_starts_.back() != columns_.size() ||
      !std::is_sorted(row_starts_.begin(), row_starts_.end())) {
    throw std::invalid_argument("row_starts must rise from 0 to the number of entries.");
  }
  require_representable(row_starts_.size() - 1, cols_, columns_.size());
  lower_ends_.assign(row_starts_.begin(), row_starts_.end() - 1);
  for (std::size_t i = 0; i < rows(); ++i) {
    for (std::size_t k = row_starts_[i]; k < row_starts_[i + 1]; ++k) {
      if (columns_[k] >= cols_ || (k > row_starts_[i] && columns_[k] <= columns_[k - 1])) {
        throw std::invalid_argument(
            text("row ", i + 1, ": columns must strictly increase and stay below ", cols_, "."));
      }
      if (!std::isfinite(values_[k])) {
        throw std::invalid_argument(
            text("row ", i + 1, ": the entry in column ", columns_[k] + 1, " is not finite."));
      }
      if (columns_[k] < i) ++lower_ends_[i];
    }
  }
}

void CRSMatrix::apply(const Vector& x, Vector& y) const {
  require_product(x, cols(), y, rows());
  for (std::size_t i = 0; i < rows(); ++i) {
    double sum = 0;
    for (const auto [j, a] : row(i)) sum += a * x[j];
    y[i] = sum;
  }
}

void CRSMatrix::apply_transposed(const Vector& x, Vector& y) const {
  require_product(x, rows(), y, cols());
  y.fill(0);
  for (std::size_t i = 0; i < rows(); ++i) {
    for (const auto [j, a] : row(i)) y[j] += a * x[i];
  }
}

std::size_t CRSMatrix::position(std::size_t i, std::size_t j) const {
  if (i >= rows()) abort_on_index("matrix", i, rows());
  if (j >= cols()) abort_on_index("matrix", j, cols());
  const Index* first = columns_.data() + start(i);
  const Index* last = columns_.data() + row_starts_[i + 1];
  const Index* found = std::lower_bound(first, last, j);
  return found != last && *found == j ? static_cast<std::size_t>(found - columns_.data())
                                      : nonzeros();
}

double CRSMatrix::operator()(std::size_t i, std::size_t j) const {
  const std::size_t k = position(i, j);
  return k < nonzeros() ? values_[k] : 0;
}

bool CRSMatrix::contains(std::size_t i, std::size_t j) const {
  return position(i, j) < nonzeros();
}

double& CRSMatrix::at(std::size_t i, std::size_t j) {
  const std::size_t k = position(i, j);
  if (k < nonzeros()) return values_[k];
  throw std::invalid_argument(text("entry (", i, ", ", j, ") is not in the matrix's pattern."));
}

Vector CRSMatrix::diagonal() const {
  Vector d(std::min(rows(), cols()));
  for (std::size_t i = 0; i < d.size(); ++i) {
    const std::size_t k = lower_ends_[i];
    if (k < row_starts_[i + 1] && columns_[k] == i) d[i] = values_[k];
  }
  return d;
}

CRSMatrix CRSMatrix::transposed() const {
  std::vector<Index> starts(cols_ + 1);
  for (const Index j : columns_) ++starts[j + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Index> next = starts;
  std::vector<Index> columns(nonzeros());
  std::vector<double> values(nonzeros());
  for (std::size_t i = 0; i < rows(); ++i) {
    for (const auto [j, a] : row(i)) {
      columns[next[j]] = static_cast<Index>(i);
      values[next[j]++] = a;
    }
  }
  return {rows(), std::move(starts), std::move(columns), std::move(values)};
}

bool CRSMatrix::is_symmetric() const {
  if (rows() != cols()) return false;
  for (std::size_t i = 0; i < rows(); ++i) {
    double largest = 0;
    for (const auto [j, a] : row(i)) largest = std::max(largest, std::abs(a));
    for (const auto [j, a] : row(i)) {
      if (j != i && std::abs(a - (*this)(j, i)) > 1e-12 * largest) return false;
    }
  }
  return true;
}

Vector nonzero_diagonal(const CRSMatrix& A) {
  require_size("a row of the square matrix A", A.cols(), A.rows());
  Vector d = A.diagonal();
  const double* zero = std::find(d.begin(), d.end(), 0.0);
  if (zero == d.end()) return d;
  throw std::invalid_argument(
      text("row ", zero - d.begin() + 1,
           ": the diagonal entry is zero, and this method divides by it. Use --solver auto."));
}

CRSMatrix multiply(const CRSMatrix& A, const CRSMatrix& B) {
  require_size("a column of the right factor", B.rows(), A.cols());
  std::vector<Index> starts{0};
  std::vector<Index> columns;
  std::vector<double> values;
  std::vector<double> sums(B.cols());
  std::vector<std::size_t> last_row(B.cols(), A.rows());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [k, a] : A.row(i)) {
      for (const auto [j, b] : B.row(k)) {
        if (std::exchange(last_row[j], i) != i) columns.push_back(static_cast<Index>(j));
        sums[j] += a * b;
      }
    }
    std::sort(columns.begin() + starts.back(), columns.end());
    for (std::size_t k = starts.back(); k < columns.size(); ++k) {
      values.push_back(std::exchange(sums[columns[k]], 0));
    }
    require_representable(A.rows(), B.cols(), columns.size());
    starts.push_back(static_cast<Index>(columns.size()));
  }
  return {B.cols(), std::move(starts), std::move(columns), std::move(values)};
}

}  // namespace krylab
