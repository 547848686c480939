#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "grader/system/file_system.hpp"

namespace krylab {

/// A CSV file as any spreadsheet saves it.
struct CsvTable {
  struct Row {
    std::size_t line;
    std::vector<std::string> cells;  ///< As many as the header has.

    /// Trimmed, and without the apostrophe that guards a formula. Empty if there is no such column.
    std::string at(std::optional<std::size_t> column) const;
  };

  fs::path file;
  char separator = ',';
  Row header;
  std::vector<Row> rows;  ///< Without the empty ones.

  /// The column with the first of `names` that the header has. They are in lower case, with |
  /// between them.
  std::optional<std::size_t> column(const std::string& names) const;

  /// Throws std::invalid_argument, naming the file and the line.
  [[noreturn]] void refuse(const Row& row, const std::string& cause) const;
};

/// The header is the first row with one of `key_names` in it, or else before one that `is_data`. So
/// titles above it do no harm.
CsvTable read_table(const fs::path& file, const std::string& key_names,
                    const std::function<bool(const CsvTable::Row&)>& is_data = {});

/// One line of CSV, in which no cell acts as a formula. Those in the columns `as_they_are` get no
/// apostrophe for that, because an LMS would store it.
std::string csv_line(const std::vector<std::string>& cells, char separator = ',',
                     const std::vector<std::optional<std::size_t>>& as_they_are = {});

/// Without it, Excel misreads UTF-8.
inline constexpr const char* byte_order_mark = "\xEF\xBB\xBF";

}  // namespace krylab
