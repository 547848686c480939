// The sheet's figure: the entries that each triangular solve reads.

#include "eisenstat.hpp"
#include "exercises/support/experiment.hpp"

using namespace krylab;

namespace {

void draw(Experiment& experiment) {
  const CRSMatrix A = poisson(5, 5).A;
  const CRSMatrix T = scale(A, A.diagonal(), Scaling::rows).A_tilde;
  Series lower{.label = "read by the forward solve", .mark = Mark::points};
  Series upper{.label = "read by the backward solve", .mark = Mark::points};
  Series diagonal{.label = "read by neither", .mark = Mark::points};
  for (std::size_t i = 0; i < T.rows(); ++i) {
    for (const auto entry : T.row(i))
      (entry.column < i ? lower : entry.column > i ? upper : diagonal).add(entry.column, i);
  }
  const double end = T.rows();
  experiment.show({.name = "idea",
                   .title = "The entries of the matrix, on a grid of 5 × 5",
                   .x = {"column", false, -1, end},
                   .y = {"row", false, -1, end},
                   .series = {lower, upper, diagonal},
                   .is_spy = true});
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, draw);
}
