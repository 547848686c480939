// The sheet's figure: the error before and after smoothing.

#include "exercises/support/sketch.hpp"
#include "multigrid.hpp"

using namespace krylab;

namespace {

constexpr std::size_t n = 33;

/// Along the middle line of the grid, at every point or at every second one.
Series cut_through(const Vector& e, Series series, std::size_t stride) {
  for (std::size_t i = 0; i < n; i += stride) series.add(i, e[n / 2 * n + i]);
  return series;
}

void draw(Experiment& experiment) {
  System system = poisson(n, n);
  Vector error = random_start(n * n, Distribution::uniform, 1.2, 1);
  for (std::size_t k = 0; k < error.size(); ++k)
    error[k] += std::sin(2 * std::numbers::pi * (k % n + 1.0) / (n + 1)) - 0.6;
  system.b = system.A * error;  // from a start of zero, the solution is the error
  const Vector smoothed =
      error - iterates_of(experiment, system, {"gauss-seidel"}, Vector(n * n), 3).back();
  Figure figure{"idea",
                "The error along the middle line of " + system.name,
                {"point of the line", false, -1, 33},
                {"error"}};
  figure.series = {
      cut_through(error, {.label = "before", .mark = Mark::guide}, 1),
      cut_through(smoothed, {.label = "after three Gauss-Seidel sweeps"}, 1),
      cut_through(smoothed, {.label = "what a coarse grid keeps of that", .mark = Mark::points},
                  2)};
  experiment.show(figure);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, draw);
}
