// The sheet's figure: the fill of a complete factorisation.

#include "exercises/support/experiment.hpp"
#include "incomplete.hpp"

using namespace krylab;

namespace {

/// Stored zeros belong to the pattern, so IC(0) drops nothing from this.
CRSMatrix with_every_entry(const CRSMatrix& A) {
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (std::size_t j = 0; j < A.cols(); ++j) entries.push_back({i, j, A(i, j)});
  }
  return {A.rows(), A.cols(), entries};
}

void draw(Experiment& experiment) {
  const System system = disc(9);
  const CRSMatrix L = ic0_factor(with_every_entry(system.A));
  Series kept{.label = "in A", .mark = Mark::points};
  Series fill{.label = "fill", .mark = Mark::points};
  for (std::size_t i = 0; i < L.rows(); ++i) {
    for (const auto [j, l_ij] : L.row(i)) {
      if (l_ij == 0) continue;
      Series& series = system.A.contains(i, j) ? kept : fill;
      series.add(j, i);
      series.add(i, j);
    }
  }
  const double end = L.rows();
  experiment.show({.name = "idea",
                   .title = "The complete factors L and U of " + system.name,
                   .x = {"column", false, -1, end},
                   .y = {"row", false, -1, end},
                   .series = {kept, fill},
                   .is_spy = true});
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, draw);
}
