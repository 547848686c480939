#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace krylab {

// Bad input and misuse throw std::invalid_argument. A numerical outcome is returned, not thrown.

/// Thrown by the parts of a skeleton that are still to be written.
class NotImplemented : public std::logic_error {
 public:
  explicit NotImplemented(const std::string& what);
};

/// A factorisation met a pivot that it cannot use.
class BadPivot : public std::invalid_argument {
 public:
  /// `row` counts from 0. The message counts from 1, as matrix files do, and suggests a remedy.
  BadPivot(const std::string& method, std::size_t row, double pivot);

  std::size_t row() const { return row_; }
  double pivot() const { return pivot_; }
  /// The message without its remedy.
  const char* cause() const { return cause_.what(); }

 private:
  std::size_t row_;
  double pivot_;
  std::invalid_argument cause_;  // unlike a string, it can be copied without throwing
};

/// Elimination found no pivot in a column.
class SingularMatrix : public std::invalid_argument {
 public:
  /// `column` counts from 0, and the message from 1.
  explicit SingularMatrix(std::size_t column);

  std::size_t column() const { return column_; }

 private:
  std::size_t column_;
};

/// A vector has another number of entries than is needed.
class SizeMismatch : public std::invalid_argument {
 public:
  SizeMismatch(const char* what, std::size_t actual, std::size_t expected);

  std::size_t actual() const { return actual_; }

 private:
  std::size_t actual_;
};

/// Throws SizeMismatch unless `actual == expected`.
void require_size(const char* what, std::size_t actual, std::size_t expected);

/// Throws std::invalid_argument unless 0 < ω < 2, the range in which SOR and SSOR can converge.
void require_relaxation(double omega);

/// If set, it hears of an index out of range just before the program aborts.
extern void (*bad_index_listener)(const char* what, std::ptrdiff_t index, std::size_t size);

[[noreturn]] void abort_on_index(const char* what, std::size_t index, std::size_t size);

/// Aborts with the index and the size in checked builds, so that a debugger stops at the culprit.
inline void check_index([[maybe_unused]] const char* what, [[maybe_unused]] std::size_t index,
                        [[maybe_unused]] std::size_t size) {
#ifndef NDEBUG
  if (index >= size) abort_on_index(what, index, size);
#endif
}

}  // namespace krylab
