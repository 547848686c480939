#include "reference/tuned/workspace.hpp"

#include <algorithm>

namespace krylab::tuned {

double* Workspace::new_vector() {
  return arena.take<double>(ordering.size, ordering.shape ? ordering.reach + 2 * width : 1);
}

double* Workspace::packed(const Vector& x) {
  double* fresh = new_vector();
  each_unknown([fresh, &x](std::size_t i, Index k) { fresh[k] = x[i]; });
  return fresh;
}

Vector Workspace::unpacked(const double* packed) const {
  Vector x(ordering.position.size());
  each_unknown([packed, &x](std::size_t i, Index k) { x[i] = packed[k]; });
  return x;
}

void Workspace::clear(double* packed) const {
  threads.split(ordering.size, ordering.unit, [packed](int, Range range) {
    std::fill(packed + range.first, packed + range.last, 0.0);
  });
}

void Workspace::pack(const Vector& x, double* packed) const {
  clear(packed);  // an earlier solve that overflowed has left NaN in the padding
  each_unknown([packed, &x](std::size_t i, Index k) { packed[k] = x[i]; });
}

void Workspace::move_into(Vector& x, double* packed) const {
  each_unknown([packed, &x](std::size_t i, Index k) { x[i] += std::exchange(packed[k], 0); });
}

}  // namespace krylab::tuned
