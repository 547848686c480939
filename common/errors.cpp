#include "common/errors.hpp"

#include <cstdio>
#include <cstdlib>

#include "common/text.hpp"

namespace krylab {

NotImplemented::NotImplemented(const std::string& what)
    : std::logic_error(what + " is not implemented yet") {}

BadPivot::BadPivot(const std::string& method, std::size_t row, double pivot)
    : std::invalid_argument(text(
          "row ", row + 1, ": the ", method, " pivot is ", pivot,
          ", so the factorisation breaks down. Use the ssor or jacobi preconditioner, which need "
          "only a nonzero diagonal, or factorise a copy of A with a larger diagonal.")),
      row_(row),
      pivot_(pivot) {}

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
