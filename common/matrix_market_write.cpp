#include <array>
#include <charconv>

#include "common/files.hpp"
#include "common/gzip.hpp"
#include "common/matrix_market.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

std::string heading(const char* layout, std::string_view comment) {
  std::string out = text("%%MatrixMarket matrix ", layout, " real general\n");
  if (comment.empty()) return out;
  for (const std::string& line : split(printable(comment), '\n')) out += "% " + line + '\n';
  return out;
}

template <class Number>
void append(std::string& out, Number number, char after) {
  std::array<char, 32> digits{};
  out.append(digits.data(),
             std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
  out += after;
}

void store(const std::filesystem::path& path, std::string content) {
  if (path.extension() == ".gz") content = gzip(content);
  write_file(path, content);
}

}  // namespace

void write_matrix(const std::filesystem::path& path, const CRSMatrix& A, std::string_view comment) {
  std::string out =
      heading("coordinate", comment) + text(A.rows(), ' ', A.cols(), ' ', A.nonzeros(), '\n');
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a_ij] : A.row(i)) {
      append(out, i + 1, ' ');
      append(out, j + 1, ' ');
      append(out, a_ij, '\n');
    }
  }
  store(path, std::move(out));
}

void write_vector(const std::filesystem::path& path, const Vector& x, std::string_view comment) {
  if (!is_finite(x)) {
    throw std::invalid_argument(path.string() + ": the vector to write holds NaN or infinity.");
  }
  std::string out = heading("array", comment) + text(x.size(), " 1\n");
  for (const double value : x) append(out, value, '\n');
  store(path, std::move(out));
}

}  // namespace krylab
