#include "reference/tuned/workspace.hpp"

#include <algorithm>

namespace krylab::tuned {

double* Workspace::new_vector() {
  return arena.take<double>(ordering.size, ordering.shape ? ordering.reach : 1);
}

double* Workspace::packed(const Vector& x) {
  double* fresh = new_vector();
  for (std::size_t i = 0; i < x.size(); ++i) fresh[ordering.position[i]] = x[i];
  return fresh;
}

void Workspace::clear(double* packed) const {
  std::fill_n(packed, ordering.size, 0.0);
}

void Workspace::pack(const Vector& x, double* packed) const {
  clear(packed);  // an earlier solve that overflowed has left NaN in the padding
  for (std::size_t i = 0; i < x.size(); ++i) packed[ordering.position[i]] = x[i];
}

void Workspace::move_into(Vector& x, double* packed) const {
  for (std::size_t i = 0; i < x.size(); ++i) x[i] += packed[ordering.position[i]];
  clear(packed);
}

}  // namespace krylab::tuned
