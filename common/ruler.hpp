#pragma once

// One direction of a grid, whether its nodes are evenly spaced or not.

#include <cstddef>
#include <vector>

namespace krylab {

/// Where the nodes of a graded grid lie in one direction. The default is even spacing.
struct Grading {
  std::vector<double> nodes;  ///< Increasing from 0 to the extent, the two ring nodes included.
  /// Whether the first and the last cell reach the side. Otherwise they end midway to it.
  bool reaches_start = false;
  bool reaches_end = false;

  bool is_even() const { return nodes.empty(); }
};

/// Measures along the nodes 0…count + 1. It refers to the Grading.
class Ruler {
 public:
  Ruler(double extent, std::size_t count, const Grading& grading)
      : extent_(extent), count_(count), grading_(grading) {}

  bool is_even() const { return grading_.is_even(); }
  double extent() const { return extent_; }
  std::size_t count() const { return count_; }
  double mean_spacing() const { return extent_ / static_cast<double>(count_ + 1); }

  /// The coordinate of an index, which need not be whole. Multiplying first keeps a point that lies
  /// on an interface from being rounded to one side of it.
  double at(double index) const {
    return is_even() ? extent_ * index / static_cast<double>(count_ + 1) : between_nodes(index);
  }
  /// The inverse of `at`.
  double index_at(double coordinate) const;
  /// The unknown's node, 1…count, that is nearest.
  std::size_t nearest(double coordinate) const;
  /// The i for which the coordinate lies between the nodes i and i + 1.
  std::size_t link_at(double coordinate) const;

  /// The distance from node i to node i + 1.
  double link(std::size_t i) const;
  double spacing_at(double coordinate) const { return link(link_at(coordinate)); }
  double shortest_link() const;
  double longest_link() const;

  /// Where the cell of node i ends and that of node i + 1 begins, for i = 0…count.
  double face(std::size_t i) const;
  double cell(std::size_t i) const { return is_even() ? mean_spacing() : face(i) - face(i - 1); }

  /// As multiples of the mean spacing: exactly 1 if the spacing is even.
  double relative_link(std::size_t i) const { return link(i) / mean_spacing(); }
  double relative_cell(std::size_t i) const { return cell(i) / mean_spacing(); }

  /// Another number of nodes, which crowd in the same places.
  Grading resampled(std::size_t count) const;

 private:
  double between_nodes(double index) const;

  double extent_;
  std::size_t count_;
  const Grading& grading_;
};

}  // namespace krylab
