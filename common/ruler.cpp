#include "common/ruler.hpp"

#include <algorithm>
#include <cmath>

namespace krylab {

double Ruler::between_nodes(double index) const {
  const double whole = std::clamp(std::floor(index), 0.0, static_cast<double>(count_));
  const auto i = static_cast<std::size_t>(whole);
  return std::lerp(grading_.nodes.at(i), grading_.nodes.at(i + 1), index - whole);
}

std::size_t Ruler::link_at(double coordinate) const {
  if (is_even()) {
    return static_cast<std::size_t>(
        std::clamp(std::floor(coordinate / mean_spacing()), 0.0, static_cast<double>(count_)));
  }
  const auto first = grading_.nodes.begin() + 1;
  return static_cast<std::size_t>(std::upper_bound(first, grading_.nodes.end() - 1, coordinate) -
                                  first);
}

double Ruler::index_at(double coordinate) const {
  if (is_even()) return coordinate / mean_spacing();
  const std::size_t i = link_at(coordinate);
  return static_cast<double>(i) + (coordinate - grading_.nodes[i]) / link(i);
}

std::size_t Ruler::nearest(double coordinate) const {
  const double index =
      is_even() ? coordinate * static_cast<double>(count_ + 1) / extent_ : index_at(coordinate);
  return static_cast<std::size_t>(
      std::clamp(std::floor(index + 0.5), 1.0, static_cast<double>(count_)));
}

double Ruler::link(std::size_t i) const {
  return is_even() ? mean_spacing() : grading_.nodes.at(i + 1) - grading_.nodes.at(i);
}

double Ruler::shortest_link() const {
  double shortest = link(0);
  for (std::size_t i = 1; i <= count_; ++i) shortest = std::min(shortest, link(i));
  return shortest;
}

double Ruler::longest_link() const {
  double longest = link(0);
  for (std::size_t i = 1; i <= count_; ++i) longest = std::max(longest, link(i));
  return longest;
}

double Ruler::face(std::size_t i) const {
  if (i == 0 && grading_.reaches_start) return 0;
  if (i == count_ && grading_.reaches_end) return extent_;
  return at(static_cast<double>(i) + 0.5);
}

Grading Ruler::resampled(std::size_t count) const {
  if (is_even() || count == count_) return grading_;
  Grading other{{}, grading_.reaches_start, grading_.reaches_end};
  for (std::size_t i = 0; i <= count + 1; ++i)
    other.nodes.push_back(
        at(static_cast<double>(i * (count_ + 1)) / static_cast<double>(count + 1)));
  return other;
}

}  // namespace krylab
