#pragma once

#include <cmath>
#include <string>
#include <vector>

namespace krylab {

struct DataTable {
  struct Cell {
    Cell(std::string text) : words(std::move(text)) {}
    Cell(const char* text) : words(text) {}
    Cell(double value) : number(value) {}

    std::string words;
    double number = NAN;  ///< With no words, NaN is an empty cell.
    bool is_bad = false;  ///< Shown in red.
  };

  std::string name;  ///< The stem of its CSV file.
  std::string title;
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
  bool has_remarks = false;  ///< The last column is long text, and a page shows it under its row.
};

std::string csv_of(const DataTable& table);

/// Folded away if it is long, and with a link to its CSV file.
std::string html_of(const DataTable& table);

}  // namespace krylab
