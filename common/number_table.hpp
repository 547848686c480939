#pragma once

// Plain text that holds a table of numbers, as MATLAB, Octave, NumPy and spreadsheets write it.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace krylab {

/// A finite number in C's or Fortran's spelling.
std::optional<double> parse_number(std::string_view word);

/// The start of a word from a file, fit for a message.
std::string excerpt_of(std::string_view word);

struct NumberTable {
  /// Skips empty lines, comments after % or #, and a first line of column titles. Throws
  /// std::invalid_argument, with `file` and the line, on a word that is no number or a ragged row.
  NumberTable(std::string_view content, std::string file);

  std::size_t rows() const { return lines.size(); }
  double operator()(std::size_t row, std::size_t column) const {
    return numbers[row * columns + column];
  }

  /// Throws with the line of this row.
  [[noreturn]] void fail(std::size_t row, const std::string& cause) const;

  std::string name;
  std::size_t columns = 0;
  std::vector<double> numbers;
  std::vector<std::size_t> lines;     ///< Of each row, from 1.
  std::vector<std::string> comments;  ///< Those before the first row, trimmed and in lower case.
};

}  // namespace krylab
