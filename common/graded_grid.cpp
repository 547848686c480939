#include "common/graded_grid.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <numeric>

#include "common/text.hpp"

namespace krylab {
namespace {

/// A grid line that must exist. A side that asks for no spacing has an infinite one.
struct FixedLine {
  double at;
  double spacing;
};

/// In order, the two sides included.
std::vector<FixedLine> fixed_lines(double extent, std::vector<FinePoint> points,
                                   double Point::*coordinate) {
  std::stable_sort(points.begin(), points.end(),
                   [](const FinePoint& a, const FinePoint& b) { return a.spacing < b.spacing; });
  std::vector<FixedLine> lines{{0, HUGE_VAL}, {extent, HUGE_VAL}};
  for (const FinePoint& point : points) {
    const double at = point.at.*coordinate;
    const auto near = std::find_if(lines.begin(), lines.end(), [&](const FixedLine& line) {
      // What happens beside a side can hang on the distance from it, so that is kept more exactly.
      const bool is_side = line.at == 0 || line.at == extent;
      return std::abs(line.at - at) < std::min(line.spacing, point.spacing) / (is_side ? 20 : 2);
    });
    if (near == lines.end()) {
      lines.push_back({at, point.spacing});
    } else {
      near->spacing = std::min(near->spacing, point.spacing);
    }
  }
  std::sort(lines.begin(), lines.end(), [](FixedLine a, FixedLine b) { return a.at < b.at; });
  return lines;
}

/// The way from one fixed line to the next. Its links grow from both ends until they meet.
struct Interval {
  double length;
  double first;  // the spacing at each end
  double last;
  std::size_t count = 0;

  /// At a side without a spacing, the outer two links are equal, as a three-point closure assumes.
  std::vector<double> links(double growth) const {
    const bool is_open = std::isinf(first) || std::isinf(last);
    const double most = static_cast<double>(is_open && count > 1 ? count - 2 : count);
    std::vector<double> all(count);
    for (std::size_t k = 0; k < count; ++k) {
      all[k] = std::min(first * std::pow(growth, std::min<double>(k, most)),
                        last * std::pow(growth, std::min<double>(count - 1 - k, most)));
    }
    return all;
  }

  bool is_filled_by(double total) const { return total >= length * (1 - 1e-12); }

  /// The fewest links that fill it, or a number above `limit`.
  std::size_t links_needed(double growth, std::size_t limit) const {
    const bool is_open = std::isinf(first) || std::isinf(last);
    double from_start = first;
    double from_end = last;
    double total = 0;
    for (std::size_t needed = 1; needed <= limit; ++needed) {
      double& next = from_start < from_end ? from_start : from_end;
      total += next;
      if (is_filled_by(total)) return needed;
      if (is_open && is_filled_by(total + next)) return needed + 1;
      next *= growth;
    }
    return limit + 1;
  }
};

/// A line's spacing is no larger than an interval beside it, nor than what grows from another line.
std::vector<Interval> intervals_between(std::vector<FixedLine> lines, double growth,
                                        std::size_t limit) {
  const auto restrict_by = [&lines, growth](std::size_t k, std::size_t other) {
    const double gap = std::abs(lines[k].at - lines[other].at);
    if (std::isinf(lines[k].spacing)) return;
    lines[k].spacing = std::min({lines[k].spacing, gap, lines[other].spacing + (growth - 1) * gap});
  };
  for (int pass = 0; pass < 2; ++pass) {
    for (std::size_t k = 1; k < lines.size(); ++k) restrict_by(k, k - 1);
    for (std::size_t k = lines.size() - 1; k-- > 0;) restrict_by(k, k + 1);
  }
  std::vector<Interval> intervals;
  for (std::size_t k = 1; k < lines.size(); ++k) {
    intervals.push_back({lines[k].at - lines[k - 1].at, lines[k - 1].spacing, lines[k].spacing});
    intervals.back().count = intervals.back().links_needed(growth, limit);
  }
  return intervals;
}

std::size_t links_in(const std::vector<Interval>& intervals) {
  std::size_t links = 0;
  for (const Interval& interval : intervals) links += interval.count;
  return links;
}

/// The smallest growth, from 1 to `steepest_growth`, that is enough.
template <class Test>
double least_growth(const Test& is_enough) {
  double low = 1;
  double high = steepest_growth;
  for (int halving = 0; halving < 50; ++halving) {
    const double middle = (low + high) / 2;
    (is_enough(middle) ? high : low) = middle;
  }
  return high;
}

double sum_of(const std::vector<double>& links) {
  return std::accumulate(links.begin(), links.end(), 0.0);
}

Grading grading_for(const std::vector<FixedLine>& lines, std::size_t links) {
  std::vector<Interval> intervals =
      intervals_between(lines, least_growth([&](double growth) {
                          return links_in(intervals_between(lines, growth, links)) <= links;
                        }),
                        links);
  for (std::size_t spare = links - links_in(intervals); spare > 0; --spare) {
    ++std::max_element(intervals.begin(), intervals.end(), [](Interval a, Interval b) {
        return a.length / a.count < b.length / b.count;
      })->count;
  }
  Grading grading{{0}};
  for (std::size_t k = 0; k < intervals.size(); ++k) {
    const Interval& interval = intervals[k];
    const std::vector<double> sizes = interval.links(least_growth(
        [&interval](double growth) { return sum_of(interval.links(growth)) >= interval.length; }));
    const double fit = interval.length / sum_of(sizes);  // below 1 if even links are too long
    for (const double size : sizes) grading.nodes.push_back(grading.nodes.back() + fit * size);
    grading.nodes.back() = lines[k + 1].at;
  }
  return grading;
}

void require_reachable(const Grid& even, const std::vector<FinePoint>& points) {
  double finest = HUGE_VAL;
  for (const FinePoint& point : points) finest = std::min(finest, point.spacing);
  const double least = 1e-9 * std::max(even.width, even.height);
  if (!(finest >= least)) {
    throw std::invalid_argument(text("a spacing of ", finest,
                                     " is lost in rounding in a domain of ",
                                     "this size. Use at least ", least, '.'));
  }
  const std::string failure =
      text("a spacing of ", finest, " cannot be reached with ", even.nx, 'x', even.ny, " nodes: ");
  if (const auto flag = gentler_grid(even, points, steepest_growth)) {
    throw std::invalid_argument(text(
        failure, "each spacing would have to be more than twice the last. Use a larger spacing, ",
        "or more nodes, as with ", *flag, '.'));
  }
  const double even_spacing = std::max(even.hx(), even.hy());
  if (finest > even_spacing * (1 + 1e-9)) {
    throw std::invalid_argument(text(failure, "evenly spaced, they are only ", std::setprecision(3),
                                     even_spacing,
                                     " apart. Use a smaller spacing than that, or fewer nodes."));
  }
}

}  // namespace

Node nodes_needed(double width, double height, const std::vector<FinePoint>& points,
                  double growth) {
  const auto needed = [&](double extent, double Point::*coordinate) {
    constexpr std::size_t limit = 1'000'000;
    return links_in(intervals_between(fixed_lines(extent, points, coordinate), growth, limit)) - 1;
  };
  return {needed(width, &Point::x), needed(height, &Point::y)};
}

std::optional<std::string> gentler_grid(const Grid& grid, const std::vector<FinePoint>& points,
                                        double allowed) {
  const Node fewest = nodes_needed(grid.width, grid.height, points, allowed);
  if (fewest.i <= grid.nx && fewest.j <= grid.ny) return {};
  const Node advised = nodes_needed(grid.width, grid.height, points, gentle_growth);
  return text("--grid ", std::max(advised.i, grid.nx), 'x', std::max(advised.j, grid.ny));
}

Grid graded_grid(const Grid& even, const std::vector<FinePoint>& points) {
  if (points.empty()) return even;
  for (const FinePoint& point : points) {
    const auto [x, y] = point.at;
    if (x >= 0 && x <= even.width && y >= 0 && y <= even.height && point.spacing > 0) continue;
    throw std::invalid_argument(text("the fine point (", x, ", ", y,
                                     ") must lie in the rectangle and have a positive spacing."));
  }
  require_reachable(even, points);
  Grid grid = even;
  grid.in_x = grading_for(fixed_lines(even.width, points, &Point::x), even.nx + 1);
  grid.in_y = grading_for(fixed_lines(even.height, points, &Point::y), even.ny + 1);
  return grid;
}

}  // namespace krylab
