// The sheet's figure: the residuals of the minimal residual method and of GCR.

#include "exercises/support/sketch.hpp"

using namespace krylab;

namespace {

void draw(Experiment& experiment) {
  const System system{.A = CRSMatrix(2, 2, {{0, 0, 1}, {0, 1, 1.5}, {1, 0, -1.5}, {1, 1, 1}}),
                      .b = {-1, 0}};
  const auto residuals = [&](const char* solver) {
    std::vector<Vector> all = iterates_of(experiment, system, {solver}, Vector(2), 14);
    for (Vector& x : all) x = system.b - system.A * x;
    return all;
  };
  const std::vector<Vector> spiral = residuals("minimal-residual");
  const CRSMatrix identity(2, 2, {{0, 0, 1}, {1, 1, 1}});
  Figure figure{"idea",
                "The residual of a system with two unknowns",
                {"", false, -1.7, 1.7},
                {"", false, -1.05, 1.05}};
  figure.is_sketch = true;
  figure.series = {
      ellipses_through("equal ‖r‖", {spiral.begin(), spiral.begin() + 6}, identity, Vector(2)),
      path_through("minimal-residual", spiral), path_through("gcr", residuals("gcr"))};
  figure.annotations = {{"start", -1.16, 0}};
  experiment.show(figure);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, draw);
}
