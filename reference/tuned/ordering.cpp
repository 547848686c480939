#include "reference/tuned/ordering.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <vector>

namespace krylab::tuned {
namespace {

bool is_wasteful(std::size_t positions, std::size_t unknowns) {
  constexpr std::size_t negligible = 64;
  return positions > unknowns + unknowns * 3 / 4 + negligible;
}

/// Whether each row of a stretch has the columns of the row before, moved on by one.
bool repeats_pattern(const CRSMatrix& A, std::size_t first, std::size_t last) {
  const Index* starts = A.row_starts().data();
  const Index* columns = A.columns().data();
  const Index length = starts[first] - starts[first - 1];
  Index differences = 0;
  for (std::size_t i = first; i < last; ++i) differences |= starts[i + 1] - starts[i] - length;
  if (differences != 0) return false;
  for (std::size_t e = starts[first]; e < starts[last]; ++e)
    differences |= columns[e] - columns[e - length] - 1;
  return differences == 0;
}

/// How far apart the linked points of some rows are. It stops when it has found four distances.
std::set<std::size_t> link_distances(const CRSMatrix& A, const Shape& shape, Range rows) {
  constexpr std::size_t stretch = 16;
  std::vector<std::size_t> found{0};
  for (std::size_t i = rows.first; i < rows.last && found.size() < 5; ++i) {
    bool is_known = shape.points.empty();
    for (const auto [j, a_ij] : A.row(i)) {
      const std::size_t d =
          std::max(shape.point(i), shape.point(j)) - std::min(shape.point(i), shape.point(j));
      if (found.size() == 5 || std::find(found.begin(), found.end(), d) != found.end()) continue;
      if (a_ij != 0) found.push_back(d);
      is_known = false;
    }
    while (is_known && i + stretch < rows.last && repeats_pattern(A, i + 1, i + 1 + stretch))
      i += stretch;
  }
  return {found.begin() + 1, found.end()};
}

/// Places point x of a line `place(x)` after the start of that line.
template <class Place>
Ordering grid_ordering(const Shape& shape, std::size_t unknowns, Resources& resources,
                       std::size_t extra_lines, Place place) {
  const int width = resources.width;
  Ordering ordering{.position{resources.arena.take<Index>(unknowns), unknowns},
                    .unit = round_up(shape.nx, width),
                    .lanes = width,
                    .shape = shape};
  ordering.size = (shape.lines + extra_lines) * ordering.unit;
  ordering.reach = (std::max<std::size_t>(shape.depth, 1) + 1) * ordering.unit + width;
  resources.threads.split(unknowns, 1, [&](int, Range range) {
    std::size_t line = 0;
    for (std::size_t i = range.first; i < range.last; ++i) {
      while (shape.point(i) >= (line + 1) * shape.nx) ++line;
      ordering.position[i] =
          static_cast<Index>(line * ordering.unit + place(shape.point(i) - line * shape.nx));
    }
  });
  return ordering;
}

/// Links count in both directions, so that the levels serve the backward sweep too.
std::vector<Index> find_levels(const CRSMatrix& A) {
  std::vector<Index> level(A.rows());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    // One loop without branches, since the lengths of L's and U's rows cannot be predicted.
    Index own = level[i];
    for (const auto [j, a_ij] : A.row(i)) {
      own = std::max(own, (level[j] + 1) * (j < i ? 1 : 0));
      level[j] = std::max(level[j], (own + 1) * (j > i ? 1 : 0));
    }
    level[i] = own;
  }
  return level;
}

/// A pack is as long as its longest row, so like rows belong together. Sorting only within a
/// window keeps neighbours near one another.
void group_by_length(std::span<std::uint64_t> keyed_rows) {
  constexpr std::size_t window = 1024;
  for (std::size_t first = 0; first < keyed_rows.size(); first += window) {
    const auto part = keyed_rows.subspan(first, std::min(window, keyed_rows.size() - first));
    std::sort(part.begin(), part.end());
  }
}

/// The lengths of the row in L and U, with its number in the lower half.
std::uint64_t keyed_row(const CRSMatrix& A, std::size_t i) {
  return std::uint64_t{A.lower(i).size()} << 48 | std::uint64_t{A.row(i).size() & 0xffff} << 32 | i;
}

}  // namespace

std::optional<Shape> find_shape(const CRSMatrix& A, std::span<const Index> points,
                                Threads threads) {
  Shape shape{.points = points};
  std::vector<std::set<std::size_t>> parts(threads.count);
  threads.split(A.rows(), 1,
                [&](int part, Range rows) { parts[part] = link_distances(A, shape, rows); });
  std::set<std::size_t> all;
  for (std::set<std::size_t>& part : parts) all.merge(part);
  const std::vector<std::size_t> d(all.begin(), all.end());
  if (d.size() < 2 || d.size() > 3 || d[0] != 1 || d.back() % d[1] != 0) return {};
  shape.nx = d[1];
  shape.lines = shape.point(A.rows() - 1) / shape.nx + 1;
  shape.depth = d.size() == 3 ? d[2] / d[1] : 0;
  // No link may lead from the end of a line to the start of the next.
  for (std::size_t start = shape.nx; start < shape.lines * shape.nx; start += shape.nx) {
    const std::size_t i =
        points.empty() ? start
                       : std::lower_bound(points.begin(), points.end(), start) - points.begin();
    const bool follows_line = i > 0 && shape.point(i) == start && shape.point(i - 1) + 1 == start;
    if (follows_line && (A(i, i - 1) != 0 || A(i - 1, i) != 0)) return {};
  }
  return shape;
}

Ordering natural_ordering(const Shape& shape, std::size_t unknowns, Resources& resources) {
  return grid_ordering(shape, unknowns, resources, 0, [](std::size_t x) { return x; });
}

Ordering skewed_ordering(const Shape& shape, std::size_t unknowns, Resources& resources) {
  const int width = resources.width;
  const std::size_t piece = round_up(shape.nx, width) / width;
  Ordering ordering = grid_ordering(shape, unknowns, resources, width - 1, [&](std::size_t x) {
    const std::size_t lane = x / piece;
    return (lane * piece + x % piece) * width + lane;
  });
  ordering.skewed = true;
  return ordering;
}

Ordering level_ordering(const CRSMatrix& A, Resources& resources) {
  const int width = resources.width;
  const std::size_t n = A.rows();
  const std::vector<Index> level = find_levels(A);
  std::vector<Index> ends(*std::max_element(level.begin(), level.end()) + 2);
  for (const Index l : level) ++ends[l + 1];
  std::size_t padded = 0;
  for (const Index count : ends) padded += round_up(count, width);
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<std::uint64_t> rows(n);
  for (std::size_t i = 0; i < n; ++i) rows[ends[level[i]]++] = keyed_row(A, i);

  Ordering ordering{.position{resources.arena.take<Index>(n), n},
                    .lanes = is_wasteful(padded, n) ? 1 : width};
  std::size_t first = 0;
  for (const Index last : ends) {
    const std::span<std::uint64_t> members(rows.data() + first, last - first);
    group_by_length(members);
    for (const std::uint64_t row : members)
      ordering.position[static_cast<Index>(row)] = static_cast<Index>(ordering.size++);
    ordering.size = round_up(ordering.size, ordering.lanes);
    first = last;
  }
  ordering.unit = width;
  ordering.size = round_up(ordering.size, ordering.unit);
  return ordering;
}

Ordering choose_ordering(const CRSMatrix& A, const std::optional<Shape>& shape,
                         Resources& resources, bool for_sweeps) {
  const int width = resources.width;
  const std::size_t n = A.rows();
  if (!shape || is_wasteful((shape->lines + width) * round_up(shape->nx, width), n)) {
    return level_ordering(A, resources);
  }
  return for_sweeps ? skewed_ordering(*shape, n, resources)
                    : natural_ordering(*shape, n, resources);
}

}  // namespace krylab::tuned
