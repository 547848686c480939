#pragma once

// The soils that a straight line through a site passes, found exactly from the zones' outlines.

#include <optional>
#include <vector>

#include "common/site.hpp"

namespace krylab {

/// A side of a zone or of the domain.
struct SoilEdge {
  Point a;
  Point b;

  double length() const;
  Point direction() const;  ///< Of length 1.
};

/// A part of a line within one soil. `from` and `to` are distances from the line's start.
struct SoilPiece {
  double from = 0;
  double to = 0;
  double k = 0;
  const Zone* zone = nullptr;   ///< Null outside every zone.
  std::optional<SoilEdge> end;  ///< The edge at `to`. Empty if the line ends there first.
};

/// The last zone that holds the point, or null.
const Zone* zone_at(const Site& site, Point point);

Point moved(Point point, Point direction, double distance);

class SoilTracer {
 public:
  /// `along_x` chooses between the conductivities kx and ky.
  SoilTracer(const Site& site, bool along_x);

  /// From `start`, which lies in the domain, for `length` or to the domain's edge. `direction` has
  /// length 1. Neighbouring pieces differ in k.
  std::vector<SoilPiece> trace(Point start, Point direction, double length) const;

  /// Lengths below this are rounding errors.
  double negligible() const { return negligible_; }
  bool is_inside(Point point) const;
  /// Empty outside the domain.
  std::optional<double> k_at(Point point) const;

 private:
  double k_of(const Zone* zone) const;

  const Site& site_;
  bool along_x_;
  double negligible_;
  std::vector<SoilEdge> edges_;
};

/// Whether two edges meet at more than some 15°, and so form a corner rather than a sliver.
bool form_corner(const SoilEdge& first, const SoilEdge& second);

}  // namespace krylab
