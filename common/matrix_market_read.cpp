#include <algorithm>
#include <charconv>
#include <cmath>

#include "common/files.hpp"
#include "common/foreign_formats.hpp"
#include "common/gzip.hpp"
#include "common/machine.hpp"
#include "common/matrix_market.hpp"
#include "common/plain_matrix.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

std::string text_of_matrix_file(std::string bytes, const std::string& name) {
  bytes = gunzip(std::move(bytes), name);
  refuse_foreign_format(bytes, name);
  return decode_text(std::move(bytes));
}

/// Whether a comment before the data is meant as the banner. It may still be malformed or
/// misplaced.
bool has_banner(std::string_view content) {
  while (!(content = trim(content)).empty()) {
    const std::string_view line = content.substr(0, content.find('\n'));
    std::string start = lower_case(line.substr(0, 30));
    std::erase_if(start, [](char c) { return c == '%' || c == '#' || c == ' '; });
    if (start.starts_with("matrixmarket")) return true;
    if (line[0] != '%' && line[0] != '#') return false;
    content.remove_prefix(line.size());
  }
  return false;
}

/// A file's text, word by word. It knows its line, so every complaint goes through it.
class Scanner {
 public:
  Scanner(std::string content, std::string name)
      : name_(std::move(name)), text_(std::move(content)) {}

  template <class... Words>
  [[noreturn]] void fail(const Words&... words) const {
    const std::string_view read = std::string_view(text_).substr(0, at_);
    const std::size_t end = at_ < text_.size() ? at_ : read.find_last_not_of(" \t\n") + 1;
    const auto line = 1 + std::count(read.begin(), read.begin() + end, '\n');
    throw std::invalid_argument(text(name_, ':', line, ": ", words...));
  }

  /// Moves to the next word on any line. False at the end of the file.
  bool skip_empty_lines() {
    while (is_blank(text_[at_]) || text_[at_] == '\n') ++at_;
    return at_ < text_.size();
  }

  /// The same, past comments too.
  bool next_data() {
    while (skip_empty_lines() && text_[at_] == '%') {
      at_ = std::min(text_.find('\n', at_), text_.size());
    }
    return at_ < text_.size();
  }

  /// The next word of this line; empty at its end.
  std::string_view word() {
    const char* first = text_.data() + at_;
    const char* end = text_.data() + text_.size();
    while (is_blank(*first)) ++first;
    const char* last = first;
    while (last != end && !is_blank(*last) && *last != '\n') ++last;
    at_ = static_cast<std::size_t>(last - text_.data());
    return {first, static_cast<std::size_t>(last - first)};
  }

  void end_line(const char* expected) {
    const std::string_view extra = word();
    if (extra.empty() || extra[0] == '%') {
      at_ -= extra.size();
      return;
    }
    fail("'", excerpt_of(extra), "' is one word too many. The line should hold ", expected, ".");
  }

  std::size_t whole(const char* what) {
    std::string_view digits = required_word(what);
    if (digits[0] == '+' && digits.size() > 1) digits.remove_prefix(1);
    std::size_t value = 0;
    const char* last = digits.data() + digits.size();
    const auto [end, error] = std::from_chars(digits.data(), last, value);
    if (error == std::errc() && end == last) return value;
    if (error == std::errc::result_out_of_range)
      fail(what, " is absurd: ", excerpt_of(digits), ".");
    fail(what, " is '", excerpt_of(digits),
         "', but must be a whole number. Separate words by blanks.");
  }

  /// An index from 1 to `size`, returned as counted from 0.
  std::size_t index(const char* what, std::size_t size) {
    const std::size_t value = whole(what);
    if (value >= 1 && value <= size) return value - 1;
    fail(what, " is ", value, ", outside 1 to ", size,
         value == 0 ? ". Indices count from 1." : ". Check the size line.");
  }

  double number() {
    const std::string_view digits = required_word("the value");
    if (const std::optional<double> value = parse_number(digits)) return *value;
    if (digits.find(',') != std::string_view::npos) {
      fail("'", excerpt_of(digits),
           "' has a comma. Write numbers with a decimal point, as 1234.5.");
    }
    fail("'", excerpt_of(digits), "' is not a finite number. Correct or remove this entry.");
  }

  std::size_t bytes_left() const { return text_.size() - at_; }

 private:
  static bool is_blank(char c) { return c == ' ' || c == '\t'; }

  std::string_view required_word(const char* what) {
    const std::string_view found = word();
    if (found.empty()) fail(what, " is missing. The line may have been cut short.");
    return found;
  }

  std::string name_;
  std::string text_;
  std::size_t at_ = 0;
};

struct Header {
  bool is_array = false;
  bool is_pattern = false;
  double mirror = 0;  ///< a_ji / a_ij where only one triangle is stored, else 0.
  std::size_t rows = 0;
  std::size_t cols = 0;
  std::size_t entries = 0;
};

std::string read_choice(Scanner& in, const char* kind, const std::vector<std::string>& choices) {
  std::string word = lower_case(in.word());
  if (std::find(choices.begin(), choices.end(), word) != choices.end()) return word;
  if (word == "complex") in.fail("the matrix is complex, and krylab solves real systems only.");
  if (word.empty()) in.fail("the banner lacks its ", kind, ": ", join(choices, ", "), ".");
  in.fail(unknown_name(kind, excerpt_of(word), choices));
}

Header read_banner(Scanner& in) {
  in.skip_empty_lines();
  std::string mark = lower_case(in.word());
  if (mark == "%%" || mark == "%") mark += lower_case(in.word());
  if (mark != "%%matrixmarket" && mark != "%matrixmarket") {
    in.fail("the Matrix Market banner must come first, and begin with '%%MatrixMarket'.");
  }
  Header header;
  read_choice(in, "object", {"matrix"});
  header.is_array = read_choice(in, "layout", {"coordinate", "array"}) == "array";
  header.is_pattern =
      read_choice(in, "number type", {"real", "double", "integer", "pattern"}) == "pattern";
  const std::string symmetry =
      read_choice(in, "symmetry", {"general", "symmetric", "skew-symmetric", "hermitian"});
  header.mirror = symmetry == "general" ? 0 : symmetry == "skew-symmetric" ? -1 : 1;
  in.end_line("the five words of the banner");
  if (header.is_array && header.is_pattern) in.fail("an array needs values. Use 'coordinate'.");
  return header;
}

Header read_header(Scanner& in) {
  Header h = read_banner(in);
  if (!in.next_data()) in.fail("the file ends before its size line.");
  h.rows = in.whole("the number of rows");
  h.cols = in.whole("the number of columns");
  if (!h.is_array) h.entries = in.whole("the number of entries");
  in.end_line(h.is_array ? "rows and columns" : "rows, columns and the number of entries");
  if (std::min(h.rows, h.cols) == 0 || std::max(h.rows, h.cols) > max_dimension) {
    in.fail("the size is ", h.rows, "×", h.cols, ", but each must be 1 to ", max_dimension, ".");
  }
  if (h.mirror != 0 && h.rows != h.cols) {
    in.fail("a ", h.rows, "×", h.cols, " matrix cannot be symmetric. Write 'general' on line 1.");
  }
  if (h.is_array) {
    h.entries =
        h.mirror == 0 ? h.rows * h.cols : h.rows * (h.mirror > 0 ? h.rows + 1 : h.rows - 1) / 2;
  }
  if (h.entries > in.bytes_left()) {
    in.fail("the size line promises ", h.entries, " entries, but only ", in.bytes_left(),
            " bytes follow. The file is cut short, or this line is wrong.");
  }
  return h;
}

void require_filled(const Scanner& in, const Header& h) {
  if (!is_too_empty(std::max(h.rows, h.cols), h.entries)) return;
  in.fail("a ", h.rows, "×", h.cols, " matrix with ", h.entries,
          " entries is almost all empty rows or columns. Check the size line.");
}

/// Calls `take(i, j, a_ij)` for each entry, and for its mirror image.
template <class Take>
void read_entries(Scanner& in, const Header& h, Take take) {
  const std::size_t below_diagonal = h.mirror < 0 ? 1 : 0;
  std::size_t i = below_diagonal;
  std::size_t j = 0;
  std::optional<bool> stores_lower;
  for (std::size_t k = 0; k < h.entries; ++k) {
    if (!in.next_data()) {
      in.fail("the file ends after ", k, " of ", h.entries,
              " entries. It is cut short, or its size line is wrong.");
    }
    if (!h.is_array) {
      i = in.index("the row", h.rows);
      j = in.index("the column", h.cols);
    }
    const double value = h.is_pattern ? 1 : in.number();
    if (!h.is_array) in.end_line(h.is_pattern ? "a row and a column" : "row, column and value");
    if (h.mirror < 0 && i == j && value != 0) {
      in.fail("a skew-symmetric matrix has a zero diagonal. Correct this entry, or line 1.");
    }
    if (h.mirror != 0 && i != j && std::exchange(stores_lower, i > j) == (i < j)) {
      in.fail(
          "a symmetric file holds one triangle, and this one has entries in both. If it lists "
          "the whole matrix, write 'general' on line 1.");
    }
    if (!h.is_array || value != 0) {
      take(i, j, value);
      if (h.mirror != 0 && i != j) take(j, i, h.mirror * value);
    }
    if (h.is_array && ++i == h.rows) {
      ++j;
      i = h.mirror == 0 ? 0 : j + below_diagonal;
    }
  }
  if (in.next_data()) {
    in.fail("there is more than the ", h.entries, " entries of the size line. Correct that line.");
  }
}

}  // namespace

CRSMatrix parse_matrix(std::string bytes, const std::string& name) {
  std::string content = text_of_matrix_file(std::move(bytes), name);
  if (!has_banner(content)) return matrix_from(NumberTable(content, name));
  Header header;
  std::vector<Triplet> entries;
  {
    Scanner in(std::move(content), name);
    header = read_header(in);
    require_filled(in, header);
    const std::size_t most = header.entries * (header.mirror == 0 ? 1 : 2);
    constexpr double bytes_per_entry = 52;  // a triplet, its sorted copy and its final form
    require_memory(name, bytes_per_entry * static_cast<double>(most));
    entries.reserve(most);
    read_entries(in, header, [&](std::size_t i, std::size_t j, double a) {
      entries.push_back({i, j, a});
    });
  }
  try {
    return {header.rows, header.cols, entries};
  } catch (const std::invalid_argument& error) {  // repeated entries may add up to infinity
    throw std::invalid_argument(text(name, ": ", error.what()));
  }
}

Vector parse_vector(std::string bytes, const std::string& name, std::optional<std::size_t> size) {
  std::string content = text_of_matrix_file(std::move(bytes), name);
  if (!has_banner(content)) return vector_from(NumberTable(content, name), size);
  Scanner in(std::move(content), name);
  const Header header = read_header(in);
  if (header.rows != 1 && header.cols != 1) {
    in.fail("this is a ", header.rows, "×", header.cols, " matrix, where one column is needed.");
  }
  const std::size_t length = header.rows * header.cols;
  if (!size) require_filled(in, header);
  if (size && length != *size) {
    in.fail("the vector has ", length, " entries, but the system has ", *size, " unknowns.");
  }
  Vector x(length);
  read_entries(in, header, [&](std::size_t i, std::size_t j, double value) {
    x[i + j] += value;
    if (!std::isfinite(x[i + j])) in.fail("the entries at this position add up to infinity.");
  });
  return x;
}

CRSMatrix read_matrix(const std::filesystem::path& path) {
  return parse_matrix(read_file(path), path.string());
}

Vector read_vector(const std::filesystem::path& path, std::optional<std::size_t> size) {
  return parse_vector(read_file(path), path.string(), size);
}

}  // namespace krylab
