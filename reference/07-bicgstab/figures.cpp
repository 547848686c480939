// The sheet's figure: Bi-CGSTAB's two half-steps.

#include <cmath>

#include "bicgstab.hpp"
#include "exercises/support/experiment.hpp"

using namespace krylab;

namespace {

/// M = I, which sees p and s by turns, and notes their norms.
struct Listener final : Preconditioner {
  void apply(const Vector& r, Vector& z) const override {
    z = r;
    norms.push_back(norm(r));
  }

  mutable std::vector<double> norms;
};

void draw(Experiment& experiment) {
  const System system = make_problem("plume:40x38");
  const Listener M;
  Vector x(system.b.size());
  const std::vector<double> r =
      bicgstab(system.A, M, x, system.b, {.max_iterations = 70}).residuals;
  Series first{.label = "BiCG's half-step, from r to s"};
  Series second{.label = "the minimising half-step, from s to r"};
  const auto join_up = [&r](Series& series, double at, double from, double to) {
    series.add(at, from / r[0]);
    series.add(at + 0.5, to / r[0]);
    series.add(NAN, NAN);
  };
  for (std::size_t k = 50; k + 1 < r.size(); ++k) {
    const double s = M.norms[2 * k + 1];
    join_up(first, k, r[k], s);
    join_up(second, k + 0.5, s, r[k + 1]);
  }
  experiment.show({"idea",
                   "Bi-CGSTAB on " + system.name,
                   {"iteration"},
                   {"relative residual", true},
                   {first, second}});
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, draw);
}
