#pragma once

// Matrices and vectors in text without a Matrix Market banner; docs/formats.md lists the forms.
// Where two readings fit, these throw std::invalid_argument and say how to settle it.

#include <optional>

#include "common/crs_matrix.hpp"
#include "common/number_table.hpp"

namespace krylab {

/// Triplets of row, column and value, or a whole square table.
CRSMatrix matrix_from(const NumberTable& table);

/// A column, a row, or the triplets of a column. Throws if `size` is given and it has another.
Vector vector_from(const NumberTable& table, std::optional<std::size_t> size);

/// Keeps memory in proportion to a file, whatever size it claims.
bool is_too_empty(std::size_t rows, std::size_t entries);

}  // namespace krylab
