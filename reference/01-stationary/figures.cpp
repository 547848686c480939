// The sheet's figure: Gauss-Seidel and SOR on two equations.

#include "exercises/support/sketch.hpp"

using namespace krylab;

namespace {

/// A sweep changes one unknown after the other, so its path has a corner.
Series staircase(const std::string& label, const std::vector<Vector>& iterates) {
  std::vector<Vector> corners{iterates[0]};
  for (std::size_t k = 1; k < iterates.size(); ++k) {
    corners.push_back({iterates[k][0], iterates[k - 1][1]});
    corners.push_back(iterates[k]);
  }
  return path_through(label, corners);
}

void draw(Experiment& experiment) {
  const CRSMatrix A(2, 2, {{0, 0, 1}, {0, 1, -1.7}, {1, 0, -0.4}, {1, 1, 1}});
  const Vector solution{10, 5}, start{0, 0};
  const System system{.A = A, .b = A * solution};
  Figure figure{
      "idea", "Three sweeps on two equations", {"", false, -0.8, 11.2}, {"", false, -0.5, 5.8}};
  figure.is_sketch = true;
  for (const std::size_t i : {0, 1}) {
    Series line{.label = i == 0 ? "first row holds" : "second row holds", .mark = Mark::guide};
    for (const double x : {-0.8, 11.2}) line.add(x, (system.b[i] - A(i, 0) * x) / A(i, 1));
    figure.series.push_back(line);
  }
  for (const Method& method : {Method{"gauss-seidel"}, Method{.solver = "sor", .omega = 1.3}})
    figure.series.push_back(
        staircase(describe(method), iterates_of(experiment, system, method, start, 3)));
  figure.series.push_back({"", {solution[0]}, {solution[1]}, Mark::sources});
  figure.annotations = {{"start", -0.3, 0.45}, {"solution", 9.6, 5.4}};
  experiment.show(figure);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, draw);
}
