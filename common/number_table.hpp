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
  /// Skips empty lines, comments after % or #, titles of columns and names of rows. Throws
  /// std::invalid_argument, with `file` and the line, on a word that is no number or a ragged row.
  NumberTable(std::string_view content, std::string file);

  std::size_t rows() const { return lines.size(); }
  double operator()(std::size_t row, std::size_t column) const {
    return numbers[row * columns + column];
  }

  /// The number in a comment such as "rows: 5", for the key "rows:".
  std::optional<double> stated(std::string_view key) const;

  /// Throws with the line of this row.
  [[noreturn]] void fail(std::size_t row, const std::string& cause) const;

  std::string name;
  std::size_t columns = 0;
  std::vector<double> numbers;
  std::vector<std::size_t> lines;     ///< Of each row, from 1.
  std::vector<std::string> comments;  ///< Those on lines of their own, trimmed and in lower case.
  std::vector<std::string> titles;    ///< In lower case. Empty if the columns have none.

 private:
  void add_row(std::size_t line, const std::vector<std::string_view>& words);

  bool has_row_names_ = false;
  bool has_decimal_comma_ = false;
  std::optional<std::size_t> unclear_comma_;  // the first row with a comma in a number
};

}  // namespace krylab
