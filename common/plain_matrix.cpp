#include "common/plain_matrix.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "common/text.hpp"

namespace krylab {
namespace {

bool is_index(double number) {
  return number >= 0 && number <= max_dimension && number == std::floor(number);
}

bool says(const NumberTable& table, std::string_view any_of) {
  return std::any_of(table.comments.begin(), table.comments.end(),
                     [any_of](const std::string& comment) { return is_one_of(comment, any_of); });
}

/// Where the row, the column and the value stand: in that order, unless the titles say otherwise.
std::array<std::size_t, 3> places_by_title(const Strings& titles) {
  const auto place_of = [&titles](const char* start, const char* letter) {
    const auto is_it = [&](const std::string& title) {
      return title.starts_with(start) || title == letter;
    };
    return static_cast<std::size_t>(std::find_if(titles.begin(), titles.end(), is_it) -
                                    titles.begin());
  };
  const std::size_t row = place_of("row", "i");
  const std::size_t column = place_of("col", "j");
  if (titles.size() != 3 || row == 3 || column == 3) return {0, 1, 2};
  return {row, column, 3 - row - column};
}

/// The triplets in three columns or in three rows, with their indices as they are written.
std::vector<Triplet> written_triplets(const NumberTable& table) {
  const bool is_upright = table.columns == 3;
  const std::array<std::size_t, 3> place = places_by_title(table.titles);
  std::vector<Triplet> entries;
  for (std::size_t k = 0; k < table.numbers.size() / 3; ++k) {
    const auto part = [&](std::size_t m) {
      return is_upright ? table(k, place.at(m)) : table(m, k);
    };
    for (const std::size_t m : {0, 1}) {
      if (is_index(part(m))) continue;
      table.fail(is_upright ? k : m, text("the ", m == 0 ? "row" : "column", " is ", part(m),
                                          ", but must be a whole number from 0 or 1 to ",
                                          max_dimension, ". Triplets are row, column and value."));
    }
    entries.push_back(
        {static_cast<std::size_t>(part(0)), static_cast<std::size_t>(part(1)), part(2)});
  }
  return entries;
}

/// Indices count from 1 unless one of them is 0. Returns the size of the square that holds them.
std::size_t count_from_zero(std::vector<Triplet>& entries) {
  const bool from_one = std::none_of(entries.begin(), entries.end(),
                                     [](const Triplet& e) { return e.row == 0 || e.column == 0; });
  std::size_t size = 0;
  for (Triplet& entry : entries) {
    entry.row -= from_one ? 1 : 0;
    entry.column -= from_one ? 1 : 0;
    size = std::max({size, entry.row + 1, entry.column + 1});
  }
  return size;
}

/// Whether there are entries off the diagonal, and all on one side of it.
bool is_one_triangle(std::span<const Triplet> entries) {
  const auto any = [entries](auto test) {
    return std::any_of(entries.begin(), entries.end(), test);
  };
  return any([](const Triplet& e) { return e.row > e.column && e.value != 0; }) !=
         any([](const Triplet& e) { return e.row < e.column && e.value != 0; });
}

/// Refuses what looks like Matrix Market without its banner: "n n count" in the first line.
void refuse_size_line(const NumberTable& table, const std::vector<Triplet>& entries) {
  const Triplet& first = entries[0];
  const std::span<const Triplet> rest(entries.data() + 1, entries.size() - 1);
  std::size_t largest = 0;
  bool is_repeated = false;
  for (const Triplet& entry : rest) {
    largest = std::max({largest, entry.row, entry.column});
    is_repeated = is_repeated || (entry.row == first.row && entry.column == first.column);
  }
  if (rest.empty() || first.row != first.column || first.row < largest || !is_index(first.value))
    return;
  const auto count = static_cast<std::size_t>(first.value);
  const bool is_cut_short = count > rest.size() && first.row > largest + 1;
  if (count != rest.size() && !(count > 0 && is_repeated) && !is_cut_short) return;
  const bool is_half = is_one_triangle(rest);
  table.fail(
      0,
      text("the Matrix Market banner is missing, and this looks like a size line. ",
           is_half ? "Only one triangle follows. If that is half of a symmetric matrix, begin"
                   : "Begin",
           " the file with the line '%%MatrixMarket matrix coordinate real ",
           is_half ? "symmetric" : "general", "'. If this line is an entry, move it to the end."));
}

/// One triangle is half of a symmetric matrix more often than not, but the file has to say so.
void complete_triangle(const NumberTable& table, std::vector<Triplet>& entries) {
  if (!is_one_triangle(entries) || says(table, "triangular|type: matrix|type: sparse matrix"))
    return;
  if (!says(table, "symmetric")) {
    table.fail(0,
               "all entries lie in one triangle. If that is half of a symmetric matrix, begin the "
               "file with the line '% symmetric'. If it is the whole matrix, with '% triangular'.");
  }
  for (std::size_t k = entries.size(); k-- > 0;) {
    const auto [i, j, a] = entries[k];
    if (i != j) entries.push_back({j, i, a});
  }
}

/// Three triplets make sense only if they fill three rows and three columns.
bool is_three_triplets(const NumberTable& table) {
  const auto holds_all = [&table](std::size_t column, double first) {
    const std::vector<double> wanted{first, first + 1, first + 2};
    const std::vector<double> found{table(0, column), table(1, column), table(2, column)};
    return std::is_permutation(found.begin(), found.end(), wanted.begin());
  };
  const auto within = [&table](double first, double last) {
    for (std::size_t k = 0; k < 6; ++k) {
      const double index = table(k / 2, k % 2);
      if (!is_index(index) || index < first || index > last) return false;
    }
    return true;
  };
  return (holds_all(0, 0) && holds_all(1, 0)) || (holds_all(0, 1) && holds_all(1, 1)) ||
         within(0, 1) || within(1, 2);
}

/// Octave's comments say what the file holds.
void require_as_stated(const NumberTable& table) {
  const auto is_name = [](const std::string& comment) { return comment.starts_with("name: "); };
  if (std::count_if(table.comments.begin(), table.comments.end(), is_name) > 1)
    table.fail(0, "the file holds several variables. Save each in a file of its own.");
  const auto rows = static_cast<double>(table.rows());
  if (table.stated("nnz:").value_or(rows) != rows)
    table.fail(0, text("the file has ", table.rows(),
                       " entries, and its comment 'nnz' gives another number."));
}

/// pandas gives columns without a name the titles 0, 1, 2.
void refuse_numbered_titles(const NumberTable& table) {
  if (!table.titles.empty() || table.columns != 3 || table.rows() <= 3) return;
  if (table(0, 0) != 0 || table(0, 1) != 1 || table(0, 2) != 2) return;
  table.fail(
      0,
      "this line may be an entry, or the titles of the columns. Move it to the end, or delete it.");
}

bool is_whole_table(const NumberTable& table) {
  if (table.rows() != table.columns || says(table, "triplets|type: sparse matrix")) return false;
  if (table.columns != 3 || says(table, "dense|type: matrix") || !is_three_triplets(table))
    return true;
  table.fail(
      0,
      "these three lines may be a 3×3 matrix or three triplets. Begin the file with the line "
      "'% dense' or '% triplets'.");
}

}  // namespace

bool is_too_empty(std::size_t rows, std::size_t entries) {
  constexpr std::size_t always_allowed = 1'000'000;
  return rows > always_allowed + 10 * entries;
}

CRSMatrix matrix_from(const NumberTable& table) {
  require_as_stated(table);
  refuse_numbered_titles(table);
  std::vector<Triplet> entries;
  std::size_t size = table.rows();
  if (is_whole_table(table)) {
    for (std::size_t k = 0; k < table.numbers.size(); ++k) {
      if (table.numbers[k] != 0) entries.push_back({k / size, k % size, table.numbers[k]});
    }
    complete_triangle(table, entries);
    return {size, size, entries};
  }
  if (table.columns != 3 && table.rows() != 3) {
    table.fail(0,
               text("this is a table of ", table.rows(), "×", table.columns, " numbers. Without ",
                    "a Matrix Market banner, a matrix is a square table, or lines of row, ",
                    "column and real value."));
  }
  entries = written_triplets(table);
  refuse_size_line(table, entries);
  size = count_from_zero(entries);
  const double stated = table.stated("rows:").value_or(0);
  if (table.stated("columns:").value_or(stated) != stated)
    table.fail(0, "the comments say that this matrix is not square.");
  if (is_index(stated)) size = std::max(size, static_cast<std::size_t>(stated));
  if (is_too_empty(size, entries.size())) {
    table.fail(0, text("the indices reach ", size, ", and there are only ", entries.size(),
                       " entries. Triplets are row, column and value."));
  }
  complete_triangle(table, entries);
  try {
    return {size, size, entries};
  } catch (const std::invalid_argument& error) {  // repeated entries may add up to infinity
    throw std::invalid_argument(text(table.name, ": ", error.what()));
  }
}

Vector vector_from(const NumberTable& table, std::optional<std::size_t> size) {
  require_as_stated(table);
  const bool is_sparse =
      table.columns == 3 && (table.rows() > 1 || says(table, "type: sparse matrix"));
  if (!is_sparse && (table.columns == 1 || table.rows() == 1)) {
    if (size && table.numbers.size() != *size) {
      table.fail(0, text("the vector has ", table.numbers.size(), " entries, but the system has ",
                         *size, " unknowns."));
    }
    return Vector(table.numbers);
  }
  const auto refuse = [&table] {
    table.fail(0,
               text("this is a table of ", table.rows(), "×", table.columns, " numbers, where one ",
                    "column is needed.",
                    table.columns == 2 ? " If commas are its decimal marks, write points." : ""));
  };
  if (!is_sparse || !size) refuse();
  // The one column's number shows where counting starts.
  const double first = table(0, 1);
  Vector x(size.value_or(0));
  for (std::size_t k = 0; k < table.rows(); ++k) {
    const double row = table(k, 0) - first;
    if (table(k, 1) != first || (first != 0 && first != 1) || !is_index(row)) refuse();
    if (row >= static_cast<double>(x.size()))
      table.fail(k,
                 text("the row is ", table(k, 0), ", but the system has ", x.size(), " unknowns."));
    double& entry = x[static_cast<std::size_t>(row)];
    entry += table(k, 2);
    if (!std::isfinite(entry)) table.fail(k, "the entries of this row add up to infinity.");
  }
  return x;
}

}  // namespace krylab
