#include "plots/studies/rough_places.hpp"

#include <algorithm>

namespace krylab::studies {

Field error_shares(const Equation& flow, const Vector& head) {
  const Grid& grid = flow.grid;
  const Field p = with_boundary(flow, head);
  const auto share = [](double k_before, double before, double k_after, double after) {
    const double jump = k_after * after - k_before * before;
    return jump * jump / (k_before + k_after);
  };
  Field shares(grid);
  double total = 0;
  for (std::size_t j = 1; j <= grid.ny; ++j) {
    for (std::size_t i = 1; i <= grid.nx; ++i) {
      shares(i, j) =
          share(flow.kx(i - 1, j), p(i, j) - p(i - 1, j), flow.kx(i, j), p(i + 1, j) - p(i, j)) +
          share(flow.ky(i, j - 1), p(i, j) - p(i, j - 1), flow.ky(i, j), p(i, j + 1) - p(i, j));
      total += shares(i, j);
    }
  }
  if (total > 0) shares.values() /= total;
  return shares;
}

std::vector<Point> rough_places(const Grid& grid, Field shares, double least, std::size_t apart) {
  Vector& values = shares.values();
  const double threshold = least * max_norm(values);
  std::vector<Point> places;
  for (;;) {
    const auto peak = std::max_element(values.begin(), values.end());
    if (*peak == 0 || *peak < threshold) return places;
    const auto k = static_cast<std::size_t>(peak - values.begin());
    const Node node{k % (grid.nx + 2), k / (grid.nx + 2)};
    places.push_back({grid.x(node.i), grid.y(node.j)});
    for (std::size_t j = node.j - std::min(node.j, apart); j <= std::min(node.j + apart, grid.ny);
         ++j) {
      for (std::size_t i = node.i - std::min(node.i, apart); i <= std::min(node.i + apart, grid.nx);
           ++i)
        shares(i, j) = 0;
    }
  }
}

}  // namespace krylab::studies
