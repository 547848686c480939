// What a better start buys, and what a better preconditioner buys.
//
//   ./krylab run multigrid [--solver multigrid] [--problem lognormal:200x200]

#include "exercises/support/experiment.hpp"

using namespace krylab;

namespace {

void compare_starts(Experiment& experiment) {
  const System system = experiment.problem("aquifer:200x198");
  Figure figure{"starts",
                "CG with RILU(0.95) from each start, on " + system.name,
                {"iteration"},
                {"‖r‖ / ‖b‖", true}};
  for (const StopRule stop : {StopRule::initial, StopRule::rhs}) {
    experiment.heading(stop == StopRule::rhs ? "Stopping at 1e-8·‖b‖" : "Stopping at 1e-8·‖r₀‖");
    for (const char* start :
         {"zero", "sources", "uniform", "exponential", "reversed-exponential", "two-grid"}) {
      const Method method{
          .solver = "cg", .preconditioner = "rilu", .start = start, .options = {.stop = stop}};
      const auto outcome = experiment.report(system, method);
      if (!outcome || stop != StopRule::rhs) continue;
      Series series = history(start, outcome->result);
      series.like = describe(method);
      for (double& value : series.y) value *= outcome->result.residuals[0] / norm(system.b);
      figure.series.push_back(series);
    }
  }
  experiment.show(figure);
}

void refine(Experiment& experiment) {
  experiment.heading("Refining the aquifer");
  Figure counts{"iterations",
                "Iterations as the aquifer is refined",
                {"unknowns", true},
                {"iterations", true}};
  Figure times{"time",
               "Set-up and solve as the aquifer is refined",
               {"unknowns", true},
               {"microseconds per unknown", true}};
  for (const Method& method :
       experiment.choose({{"cg", "ssor"},
                          {"cg", "rilu"},
                          {.solver = "cg", .preconditioner = "rilu", .start = "two-grid"},
                          {"cg", "multigrid"}})) {
    counts.series.push_back({.label = describe(method), .mark = Mark::line_and_points});
    times.series.push_back(counts.series.back());
    for (const std::size_t n : {50, 100, 200, 400}) {
      const auto outcome = experiment.report(flow_system(aquifer_site(), n, n - 2), method);
      if (!outcome || !outcome->result.converged()) break;
      const double unknowns = outcome->x.size();
      counts.series.back().add(unknowns, outcome->result.iterations);
      times.series.back().add(unknowns,
                              1e6 * (outcome->setup_seconds + outcome->solve_seconds) / unknowns);
    }
  }
  experiment.show(counts);
  experiment.show(times);
}

void run(Experiment& experiment) {
  compare_starts(experiment);
  refine(experiment);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, run);
}
