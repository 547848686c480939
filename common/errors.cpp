#include "common/errors.hpp"

#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "common/text.hpp"

namespace krylab {
namespace {

std::string pivot_cause(const std::string& method, std::size_t row, double pivot) {
  return text("row ", row + 1, ": the ", method, " pivot is ",
              std::fpclassify(pivot) == FP_SUBNORMAL ? 0 : pivot,
              ", so the factorisation breaks down.");
}

}  // namespace

NotImplemented::NotImplemented(const std::string& what)
    : std::logic_error(what + " is not implemented yet") {}

BadPivot::BadPivot(const std::string& method, std::size_t row, double pivot)
    : std::invalid_argument(pivot_cause(method, row, pivot) +
                            " Factorise with a larger diagonal, as --shift does."),
      row_(row),
      pivot_(pivot),
      cause_(pivot_cause(method, row, pivot)) {}

SingularMatrix::SingularMatrix(std::size_t column)
    : std::invalid_argument(
          text("column ", column + 1, ": no nonzero pivot is left, so the matrix is singular.")),
      column_(column) {}

SizeMismatch::SizeMismatch(const char* what, std::size_t actual, std::size_t expected)
    : std::invalid_argument(
          text(what, " has ", actual, " entries where ", expected, " are needed.")),
      actual_(actual) {}

void require_size(const char* what, std::size_t actual, std::size_t expected) {
  if (actual != expected) throw SizeMismatch(what, actual, expected);
}

void require_relaxation(double omega) {
  if (omega > 0 && omega < 2) return;
  throw std::invalid_argument(
      text("omega is ", omega, ", but SOR and SSOR need 0 < omega < 2. Try 1.5."));
}

void (*bad_index_listener)(const char*, std::ptrdiff_t, std::size_t) = nullptr;

void abort_on_index(const char* what, std::size_t index, std::size_t size) {
  const auto signed_index = static_cast<std::ptrdiff_t>(index);
  std::fprintf(stderr, "krylab: index %td is outside a %s of size %zu\n", signed_index, what, size);
  if (bad_index_listener != nullptr) bad_index_listener(what, signed_index, size);
  std::abort();
}

}  // namespace krylab
