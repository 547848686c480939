#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "common/operator.hpp"
#include "common/solver.hpp"

namespace krylab {

using Index = std::uint32_t;

/// The most rows or columns that a matrix may have.
inline constexpr std::size_t max_dimension = 500'000'000;

struct Triplet {
  std::size_t row;
  std::size_t column;
  double value;
};

/// Stored entries of one row, by increasing column: `for (const auto [j, a_ij] : A.row(i))`.
class RowView {
 public:
  struct Entry {
    std::size_t column;
    double value;
  };

  struct Iterator {
    const Index* column;
    const double* value;

    Entry operator*() const { return {*column, *value}; }
    bool operator==(const Iterator& other) const { return column == other.column; }
    Iterator& operator++() {
      ++column;
      ++value;
      return *this;
    }
  };

  RowView(const Index* columns, const double* values, std::size_t size)
      : columns_(columns), values_(values), size_(size) {}

  Iterator begin() const { return {columns_, values_}; }
  Iterator end() const { return {columns_ + size_, values_ + size_}; }
  std::size_t size() const { return size_; }

 private:
  const Index* columns_;
  const double* values_;
  std::size_t size_;
};

/// A sparse matrix in compressed row storage. Indices count from 0. Within a row the columns
/// strictly increase, and the pattern never changes after construction.
class CRSMatrix final : public Operator {
 public:
  CRSMatrix() = default;

  /// From entries in any order. Repeated positions are added up; explicit zeros are kept.
  CRSMatrix(std::size_t rows, std::size_t cols, const std::vector<Triplet>& entries);

  /// From the three arrays. Throws if they break the invariants or a value is not finite.
  CRSMatrix(std::size_t cols, std::vector<Index> row_starts, std::vector<Index> columns,
            std::vector<double> values);

  /// From a small dense table, row by row. Zeros are not stored.
  static CRSMatrix from_dense(const std::vector<std::vector<double>>& table);

  std::size_t rows() const override { return lower_ends_.size(); }
  std::size_t cols() const override { return cols_; }
  std::size_t nonzeros() const { return values_.size(); }

  void apply(const Vector& x, Vector& y) const override;
  void apply_transposed(const Vector& x, Vector& y) const override;

  /// All of row i; its entries with j < i; its entries with j > i.
  RowView row(std::size_t i) const { return view(start(i), row_starts_[i + 1]); }
  RowView lower(std::size_t i) const { return view(start(i), lower_ends_[i]); }
  RowView upper(std::size_t i) const {
    check_index("matrix", i, rows());
    const std::size_t first = lower_ends_[i];
    const std::size_t last = row_starts_[i + 1];
    return view(first < last && columns_[first] == i ? first + 1 : first, last);
  }

  /// a_ij, or 0 outside the pattern. Searches the row.
  double operator()(std::size_t i, std::size_t j) const;
  bool contains(std::size_t i, std::size_t j) const;
  /// A stored entry, for writing. Throws outside the pattern.
  double& at(std::size_t i, std::size_t j);

  /// Row i occupies positions row_starts()[i] to row_starts()[i + 1] − 1 of the other two arrays.
  std::span<const Index> row_starts() const { return row_starts_; }
  std::span<const Index> columns() const { return columns_; }
  std::span<const double> values() const { return values_; }

  Vector diagonal() const;
  CRSMatrix transposed() const;

  /// Whether a_ij and a_ji agree to rounding, everywhere.
  bool is_symmetric() const;

  // The classic interface. Each starts from x and returns whether it converged. They are defined
  // by the exercises' files, so the implementation that you link decides whose code runs.
  bool sor_solve(Vector& x, const Vector& b, double omega = 1.5, const Options& options = {}) const;
  bool ssor_solve(Vector& x, const Vector& b, double omega = 1.5,
                  const Options& options = {}) const;
  bool cg_solve(Vector& x, const Vector& b, const Options& options = {}) const;
  bool cgssor_solve(Vector& x, const Vector& b, double omega = 1.5,
                    const Options& options = {}) const;

 private:
  std::size_t start(std::size_t i) const {
    check_index("matrix", i, rows());
    return row_starts_[i];
  }
  RowView view(std::size_t first, std::size_t last) const {
    return {columns_.data() + first, values_.data() + first, last - first};
  }
  std::size_t position(std::size_t i, std::size_t j) const;
  void check_and_index();

  std::size_t cols_ = 0;
  std::vector<Index> row_starts_{0};
  std::vector<Index> lower_ends_;
  std::vector<Index> columns_;
  std::vector<double> values_;
};

/// The diagonal of a square matrix. Throws, naming the row, if an entry is zero or missing.
Vector nonzero_diagonal(const CRSMatrix& A);

/// The sparse product AB.
CRSMatrix multiply(const CRSMatrix& A, const CRSMatrix& B);

/// A preconditioner of class P built on Aᵀ, which it keeps. For most classes that is Mᵀ.
template <class P, class... Arguments>
std::unique_ptr<Preconditioner> built_on_transpose(const CRSMatrix& A,
                                                   const Arguments&... arguments) {
  struct Owner final : Preconditioner {
    Owner(const CRSMatrix& original, const Arguments&... rest)
        : matrix(original.transposed()), inner(matrix, rest...) {}
    void apply(const Vector& r, Vector& z) const override { inner.apply(r, z); }
    CRSMatrix matrix;
    P inner;
  };
  return std::make_unique<Owner>(A, arguments...);
}

}  // namespace krylab
