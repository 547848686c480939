// The sheet's figure: what each row of a forward sweep waits for.

#include "exercises/support/sketch.hpp"

using namespace krylab;

namespace {

void draw(Experiment& experiment) {
  constexpr std::size_t m = 7, lines = 3;
  const CRSMatrix A = poisson(m, lines).A;
  const auto place = [](std::size_t i) {
    return Point{static_cast<double>(i % m), std::floor(i / double{m})};
  };
  Figure figure{"idea",
                "What each row waits for, with m = 7 points in a line",
                {"", false, -0.4, 6.4},
                {"", false, -0.3, 2.3}};
  figure.is_sketch = true;
  Series chain{.label = "row i − 1: only just begun", .mark = Mark::arrows, .like = "chain"};
  Series old{.label = "row i − m: long finished", .mark = Mark::arrows};
  for (std::size_t i = 0; i < A.rows(); ++i) {
    const Point to = place(i);
    figure.annotations.push_back({text(i), to.x, to.y});
    for (const auto entry : A.lower(i)) {
      const Point from = place(entry.column);
      const double dx = to.x - from.x, dy = to.y - from.y;
      add_arrow(entry.column + 1 == i ? chain : old, from.x + 0.2 * dx, from.y + 0.2 * dy, 0.6 * dx,
                0.6 * dy);
    }
  }
  figure.series = {chain, old};
  experiment.show(figure);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, draw);
}
