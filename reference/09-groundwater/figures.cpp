// The sheet's figure: a cell with its faces, and the nodes of a closure.

#include "exercises/support/sketch.hpp"

using namespace krylab;

namespace {

void draw(Experiment& experiment) {
  Figure figure{
      "idea", "The grid beside the west side", {"", false, -0.6, 5.4}, {"", false, -0.35, 2.4}};
  figure.is_sketch = true;
  Series unknowns{.label = "unknown", .mark = Mark::points};
  Series ring{.label = "boundary node", .mark = Mark::sources};
  for (int j = 0; j <= 2; ++j) {
    for (int i = 0; i <= 5; ++i) (i == 0 ? ring : unknowns).add(i, j);
  }
  const double x = 4, y = 1;
  Series fluxes{.label = "outward flux", .mark = Mark::arrows, .like = "flux"};
  for (const Point out : {Point{-1, 0}, Point{1, 0}, Point{0, -1}, Point{0, 1}})
    add_arrow(fluxes, x + 0.3 * out.x, y + 0.3 * out.y, 0.45 * out.x, 0.45 * out.y);
  const Series cell{"a cell's faces",
                    {x - 0.5, x + 0.5, x + 0.5, x - 0.5, x - 0.5},
                    {y - 0.5, y - 0.5, y + 0.5, y + 0.5, y - 0.5},
                    Mark::outline};
  figure.series = {{"", {0, 0}, {-0.35, 2.4}, Mark::guide}, unknowns, ring, cell, fluxes};
  figure.annotations = {{"p₀", 0.2, 1.2},      {"p₁", 1, 1.2},        {"p₂", 2, 1.2},
                        {"s = 0", 0.3, 0.78},  {"s = h", 1, 0.78},    {"s = 2h", 2, 0.78},
                        {"west", x - 1, 0.78}, {"east", x + 1, 0.78}, {"south", x, -0.22},
                        {"north", x, 2.22},    {"centre", x, 0.82}};
  experiment.show(figure);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, draw);
}
