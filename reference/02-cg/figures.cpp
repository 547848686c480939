// The sheet's figure: steepest descent and CG on the energy's contours.

#include "exercises/support/sketch.hpp"

using namespace krylab;

namespace {

void draw(Experiment& experiment) {
  const CRSMatrix A(2, 2, {{0, 0, 1}, {1, 1, 9}});
  const Vector solution{1, 1}, start{-8, 2};
  const System system{.A = A, .b = A * solution};
  const std::vector<Vector> zigzag =
      iterates_of(experiment, system, {"steepest-descent"}, start, 12);
  Figure figure{
      "idea", "Two ways down a narrow valley", {"", false, -9.2, 3.6}, {"", false, -2.3, 4.3}};
  figure.is_sketch = true;
  figure.series = {
      ellipses_through("equal energy", {zigzag.begin(), zigzag.begin() + 8}, A, solution),
      path_through("steepest-descent", zigzag),
      path_through("cg", iterates_of(experiment, system, {"cg"}, start, 2))};
  figure.annotations = {{"start", -8.5, 2.5}};
  experiment.show(figure);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, draw);
}
