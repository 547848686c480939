#pragma once

#include "reference/tuned/ordering.hpp"
#include "reference/tuned/resources.hpp"

namespace krylab::tuned {

/// The packed vectors of one solver: their order, their memory and the passes over them.
struct Workspace : Resources {
  Ordering ordering;

  Range all() const { return {0, ordering.size}; }

  /// Zeros, which go on far enough at both ends that no kernel need test for an edge.
  double* new_vector();

  /// A new vector that holds x.
  double* packed(const Vector& x);

  /// The reverse of `packed`.
  Vector unpacked(const double* packed) const;

  void clear(double* packed) const;
  void pack(const Vector& x, double* packed) const;

  /// Adds `packed` to x, and clears it.
  void move_into(Vector& x, double* packed) const;

  /// Runs `body(at)` at every pack, in no particular order.
  template <class Body>
  Sums each(const Body& body) const {
    return threads.sum(ordering.size, ordering.unit,
                       [&](Range range) { return for_each_pack(width, range, body); });
  }

  /// Runs `body(i, k)` for each unknown i and its position k, in no particular order.
  template <class Body>
  void each_unknown(const Body& body) const {
    threads.split(ordering.position.size(), 1, [&](int, Range range) {
      for (std::size_t i = range.first; i < range.last; ++i) body(i, ordering.position[i]);
    });
  }

  /// The length of a stretch of whole units of which a dozen fit in the second-level cache.
  std::size_t block() const {
    constexpr std::size_t aim = 2048;
    return (aim + ordering.unit - 1) / ordering.unit * ordering.unit;
  }
};

}  // namespace krylab::tuned
