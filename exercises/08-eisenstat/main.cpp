// Implicit against explicit preconditioning: the iterations, what is measured, and the time.
//
//   ./krylab run eisenstat [--problem aquifer:100x98]

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "exercises/support/experiment.hpp"

using namespace krylab;

namespace {

/// A form has the same colour under GCR and under CG.
Series in_colour_of(const std::string& side, Series series) {
  series.like = describe({.solver = "gcr", .preconditioner = "rilu", .side = side});
  return series;
}

void compare_residuals(Experiment& experiment) {
  const System system = experiment.problem("plume:100x98");
  Figure figure{"history",
                "The residual that GCR sees, on " + system.name,
                {"iteration"},
                {"‖r‖ / ‖r₀‖", true}};
  for (const StopRule stop : {StopRule::preconditioned, StopRule::rhs}) {
    experiment.heading(stop == StopRule::rhs ? "Stopping on the true residual"
                                             : "Stopping on the solver's own residual");
    for (const char* side : {"implicit", "right", "left", "two-sided", "eisenstat"}) {
      const auto outcome = experiment.report(
          system,
          {.solver = "gcr", .preconditioner = "rilu", .side = side, .options = {.stop = stop}});
      if (outcome && stop == StopRule::rhs)
        figure.series.push_back(in_colour_of(side, history(side, outcome->result)));
    }
  }
  experiment.show(figure);
}

/// The best of three runs of fixed length. The forms take turns, so that a busy spell hits them
/// all.
void time_a_step(Experiment& experiment) {
  constexpr std::size_t steps = 40;
  Figure figure{"time",
                "An iteration of CG with RILU(0.95) on the aquifer",
                {"unknowns", true},
                {"nanoseconds per unknown", false, 0}};
  experiment.heading("Nanoseconds per unknown for an iteration of CG with RILU(0.95)");
  for (const char* side : {"implicit", "two-sided", "eisenstat"}) {
    figure.series.push_back(in_colour_of(side, {.label = side, .mark = Mark::line_and_points}));
  }
  for (const std::size_t n : {100, 200, 400}) {
    const System system = flow_system(aquifer_site(), n, n - 2);
    for (int repeat = 0; repeat < 3; ++repeat) {
      for (Series& series : figure.series) {
        const auto outcome =
            experiment.try_solve(system, {.solver = "cg",
                                          .preconditioner = "rilu",
                                          .side = series.label,
                                          .options = {.tolerance = 0, .max_iterations = steps}});
        if (!outcome) continue;
        if (repeat == 0) series.add(system.b.size(), INFINITY);
        series.y.back() =
            std::min(series.y.back(), 1e9 * outcome->solve_seconds / steps / system.b.size());
      }
    }
    for (const Series& series : figure.series) {
      if (!series.y.empty())
        std::printf("  %-18s %-12s %6.2f\n", system.name.c_str(), series.label.c_str(),
                    series.y.back());
    }
  }
  experiment.show(figure);
}

void run(Experiment& experiment) {
  compare_residuals(experiment);
  time_a_step(experiment);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, run);
}
