// The catalyst disc: what an incomplete factorisation drops, and what it gains.
//
//   ./krylab run incomplete [--solver ic0|milu|rilu] [--problem aquifer:50x48]

#include <cmath>

#include "exercises/support/experiment.hpp"
#include "exercises/support/field_map.hpp"
#include "incomplete.hpp"

using namespace krylab;

namespace {

const std::vector<Method> methods{{"cg"},        {"cg", "jacobi"}, {"cg", "ssor"},
                                  {"cg", "ic0"}, {"cg", "milu"},   {"cg", "rilu"}};

void compare(Experiment& experiment) {
  const System system = experiment.problem("disc:50");
  experiment.heading("CG with each preconditioner");
  Figure figure{
      "history", "Preconditioned CG on " + system.name, {"iteration"}, {"‖r‖ / ‖r₀‖", true}};
  Vector x;
  for (const Method& method : experiment.choose(methods)) {
    const auto outcome = experiment.report(system, method);
    if (!outcome) continue;
    figure.series.push_back(history(describe(method), outcome->result));
    if (outcome->result.converged()) x = outcome->x;
  }
  experiment.show(figure);
  if (!x.empty())
    experiment.show(
        field_map("solution", "The solution of " + system.name, system, x, {"solution"}));
}

void refine(Experiment& experiment) {
  experiment.heading("Refining the disc");
  Figure figure{"refinement",
                "Iterations as the disc is refined",
                {"points across, N", true},
                {"iterations", true}};
  for (const Method& method : experiment.choose(methods)) {
    if (method.preconditioner == "jacobi") continue;
    Series series{.label = describe(method), .mark = Mark::line_and_points};
    for (const std::size_t n : {25, 50, 100, 200, 400}) {
      const auto outcome = experiment.report(disc(n), method);
      if (outcome && outcome->result.converged()) series.add(n, outcome->result.iterations);
    }
    figure.series.push_back(series);
  }
  figure.series.push_back({"slope 1", {25, 400}, {55, 880}, Mark::guide});
  figure.series.push_back({"slope ½", {25, 400}, {12, 48}, Mark::guide});
  experiment.show(figure);
}

void relax(Experiment& experiment) {
  Figure figure{"omega", "CG with RILU(ω)", {"ω"}, {"iterations"}};
  for (const std::size_t n : {50, 100, 200}) {
    const System system = disc(n);
    Series series{.label = system.name, .mark = Mark::line_and_points};
    for (const double omega : {0.0, 0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 0.975, 0.99, 1.0}) {
      const auto outcome =
          experiment.try_solve(system, {.solver = "cg", .preconditioner = "rilu", .omega = omega});
      if (outcome && outcome->result.converged()) series.add(omega, outcome->result.iterations);
    }
    figure.series.push_back(series);
  }
  experiment.show(figure);
}

void spy(Experiment& experiment) {
  const CRSMatrix A = disc(10).A;
  const CRSMatrix L = ic0_factor(A);
  const CRSMatrix M = multiply(L, L.transposed());
  Series same{.label = "M equals A", .mark = Mark::points};
  Series different{.label = "M differs from A", .mark = Mark::points};
  for (std::size_t i = 0; i < M.rows(); ++i) {
    for (const auto [j, m_ij] : M.row(i))
      (std::abs(m_ij - A(i, j)) < 1e-12 ? same : different).add(j, i);
  }
  experiment.show({.name = "spy",
                   .title = "The entries of M = LLᵀ for IC(0) of disc:10",
                   .x = {"column"},
                   .y = {"row"},
                   .series = {same, different},
                   .is_spy = true});
}

void run(Experiment& experiment) {
  compare(experiment);
  refine(experiment);
  relax(experiment);
  spy(experiment);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, run);
}
