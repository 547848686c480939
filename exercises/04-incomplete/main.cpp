// The catalyst disc: what an incomplete factorisation drops, and what it gains.
//
//   ./krylab run incomplete [--solver ic0|milu|rilu] [--problem aquifer:50x48]

#include <cmath>
#include <cstdio>

#include "exercises/support/experiment.hpp"
#include "exercises/support/field_map.hpp"
#include "incomplete.hpp"

using namespace krylab;

namespace {

const std::vector<Method> methods{{"cg"},        {"cg", "jacobi"}, {"cg", "ssor"}, {"cg", "ilu0"},
                                  {"cg", "ic0"}, {"cg", "milu"},   {"cg", "rilu"}};

/// The disc's matrix has unit spacing, so its solution is the temperature divided by h².
Figure solution_map(const System& system, const Vector& x) {
  if (!system.name.starts_with("disc:"))
    return field_map("solution", "The solution of " + system.name, system, x, {"solution"});
  const double h = 2 / (system.lattice->nx - 1.0);
  const Vector temperature = h * h * x;
  std::printf("  The temperature peaks at %.3f. On a smooth rim it would be 0.25.\n",
              max_norm(temperature));
  Figure map = field_map("solution", "The temperature in " + system.name, system, temperature,
                         {"temperature T", false, 0});
  map.raster.is_warm = true;
  return map;
}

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
  if (!x.empty()) experiment.show(solution_map(system, x));
}

void refine(Experiment& experiment) {
  experiment.heading("Refining the disc");
  Figure figure{"refinement",
                "Iterations as the disc is refined",
                {"points across, N", true},
                {"iterations", true}};
  for (const Method& method : experiment.choose(methods)) {
    if (is_one_of(method.preconditioner, "jacobi|ilu0")) continue;  // they repeat other curves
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

/// The best ω lies so close to 1 that the axis shows the distance from there.
void relax(Experiment& experiment) {
  experiment.heading("Iterations of CG with RILU(ω)");
  const std::vector<double> omegas{0,     0.5,   0.8,   0.9,    0.95,   0.98, 0.99,
                                   0.995, 0.998, 0.999, 0.9995, 0.9999, 1};
  Figure figure{"omega", "CG with RILU(ω)", {"1 − ω", true}, {"iterations", true}};
  std::printf("  ω       ");
  for (const double omega : omegas) std::printf(" %6g", omega);
  for (const std::size_t n : {50, 100, 200}) {
    const System system = disc(n);
    Series series{.label = system.name, .mark = Mark::line_and_points};
    std::printf("\n  %-8s", system.name.c_str());
    for (const double omega : omegas) {
      const auto outcome =
          experiment.try_solve(system, {.solver = "cg", .preconditioner = "rilu", .omega = omega});
      if (!outcome) return;
      const bool converged = outcome->result.converged();
      std::printf(" %6s", converged ? text(outcome->result.iterations).c_str() : "-");
      if (converged && omega < 1) series.add(1 - omega, outcome->result.iterations);
    }
    figure.series.push_back(series);
  }
  std::printf("\n");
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
