#include "reference/tuned/ordering.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <numeric>

namespace krylab::tuned {
namespace {

std::size_t round_up(std::size_t value, std::size_t unit) {
  return (value + unit - 1) / unit * unit;
}

bool is_wasteful(std::size_t positions, std::size_t unknowns) {
  constexpr std::size_t negligible = 64;
  return positions > unknowns + unknowns * 3 / 4 + negligible;
}

/// How far apart linked points are, in increasing order; nothing if in more than three ways.
template <class Point>
std::vector<std::size_t> link_distances(const CRSMatrix& A, const Point& point) {
  std::array<std::ptrdiff_t, 3> found{};
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a_ij] : A.row(i)) {
      const std::ptrdiff_t d = std::abs(static_cast<std::ptrdiff_t>(point(i) - point(j)));
      if (d == 0 || d == found[0] || d == found[1] || d == found[2] || a_ij == 0) continue;
      if (found[2] != 0) return {};
      found = {d, found[0], found[1]};
    }
  }
  std::vector<std::size_t> distances(found.begin(), std::find(found.begin(), found.end(), 0));
  std::sort(distances.begin(), distances.end());
  return distances;
}

/// Places point x of a line `place(x)` after the start of that line.
template <class Place>
Ordering grid_ordering(const Shape& shape, std::size_t unknowns, int width, std::size_t extra_lines,
                       Place place) {
  Ordering ordering{.unit = round_up(shape.nx, width), .lanes = width, .shape = shape};
  ordering.size = (shape.lines + extra_lines) * ordering.unit;
  ordering.reach = (std::max<std::size_t>(shape.depth, 1) + 1) * ordering.unit + width;
  ordering.position.resize(unknowns);
  std::size_t line = 0;
  for (std::size_t i = 0; i < unknowns; ++i) {
    while (shape.point(i) >= (line + 1) * shape.nx) ++line;
    ordering.position[i] =
        static_cast<Index>(line * ordering.unit + place(shape.point(i) - line * shape.nx));
  }
  return ordering;
}

/// Links count in both directions, so that the levels serve the backward sweep too.
std::vector<Index> find_levels(const CRSMatrix& A) {
  std::vector<Index> level(A.rows());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a_ij] : A.lower(i)) level[i] = std::max(level[i], level[j] + 1);
    for (const auto [j, a_ij] : A.upper(i)) level[j] = std::max(level[j], level[i] + 1);
  }
  return level;
}

/// A pack is as long as its longest row, so like rows belong together. Sorting only within a
/// window keeps neighbours near one another.
void group_by_length(const CRSMatrix& A, std::span<Index> rows) {
  constexpr std::size_t window = 1024;
  std::vector<std::pair<std::size_t, Index>> keyed;
  for (std::size_t first = 0; first < rows.size(); first += window) {
    const std::span<Index> part = rows.subspan(first, std::min(window, rows.size() - first));
    keyed.clear();
    for (const Index i : part) keyed.emplace_back(A.lower(i).size() << 32 | A.upper(i).size(), i);
    std::sort(keyed.begin(), keyed.end());
    for (std::size_t k = 0; k < part.size(); ++k) part[k] = keyed[k].second;
  }
}

}  // namespace

std::optional<Shape> find_shape(const CRSMatrix& A, std::span<const Index> points) {
  Shape shape{.points = points};
  const std::vector<std::size_t> d =
      points.empty() ? link_distances(A, [](std::size_t i) { return i; })
                     : link_distances(A, [&](std::size_t i) { return shape.point(i); });
  if (d.size() < 2 || d[0] != 1 || d.back() % d[1] != 0) return {};
  shape.nx = d[1];
  shape.lines = shape.point(A.rows() - 1) / shape.nx + 1;
  shape.depth = d.size() == 3 ? d[2] / d[1] : 0;
  for (std::size_t i = 1, line_start = 0; i < A.rows(); ++i) {
    if (shape.point(i) < line_start) continue;
    const bool follows_line =
        shape.point(i) % shape.nx == 0 && shape.point(i - 1) + 1 == shape.point(i);
    if (follows_line && (A(i, i - 1) != 0 || A(i - 1, i) != 0)) return {};
    line_start = (shape.point(i) / shape.nx + 1) * shape.nx;
  }
  return shape;
}

Ordering natural_ordering(const Shape& shape, std::size_t unknowns, int width) {
  return grid_ordering(shape, unknowns, width, 0, [](std::size_t x) { return x; });
}

Ordering skewed_ordering(const Shape& shape, std::size_t unknowns, int width) {
  const std::size_t piece = round_up(shape.nx, width) / width;
  Ordering ordering = grid_ordering(shape, unknowns, width, width - 1, [&](std::size_t x) {
    const std::size_t lane = x / piece;
    return (lane * piece + x % piece) * width + lane;
  });
  ordering.skewed = true;
  return ordering;
}

Ordering level_ordering(const CRSMatrix& A, int width) {
  const std::size_t n = A.rows();
  const std::vector<Index> level = find_levels(A);
  std::vector<Index> ends(*std::max_element(level.begin(), level.end()) + 2);
  for (const Index l : level) ++ends[l + 1];
  std::size_t padded = 0;
  for (const Index count : ends) padded += round_up(count, width);
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<Index> rows(n);
  for (std::size_t i = 0; i < n; ++i) rows[ends[level[i]]++] = static_cast<Index>(i);

  Ordering ordering{.position = std::vector<Index>(n), .lanes = is_wasteful(padded, n) ? 1 : width};
  std::size_t first = 0;
  for (const Index last : ends) {
    const std::span<Index> members(rows.data() + first, last - first);
    group_by_length(A, members);
    for (const Index i : members) ordering.position[i] = static_cast<Index>(ordering.size++);
    ordering.size = round_up(ordering.size, ordering.lanes);
    first = last;
  }
  ordering.unit = width;
  ordering.size = round_up(ordering.size, ordering.unit);
  for (std::size_t i = 0; i < n; ++i) {
    for (const auto [j, a_ij] : A.upper(i)) {
      ordering.reach =
          std::max<std::size_t>(ordering.reach, ordering.position[j] - ordering.position[i]);
    }
  }
  return ordering;
}

Ordering choose_ordering(const CRSMatrix& A, const std::optional<Shape>& shape, int width,
                         bool for_sweeps) {
  const std::size_t n = A.rows();
  if (!shape || is_wasteful((shape->lines + width) * round_up(shape->nx, width), n)) {
    return level_ordering(A, width);
  }
  return for_sweeps ? skewed_ordering(*shape, n, width) : natural_ordering(*shape, n, width);
}

}  // namespace krylab::tuned
