// The time of one CG-SSOR step on growing grids, beside the limit that memory sets.
//
//   ./krylab run performance [--seconds 1] [--solver fast-cg-ssor]

#include <algorithm>
#include <cstdio>
#include <limits>

#include "common/machine.hpp"
#include "exercises/support/experiment.hpp"

using namespace krylab;

namespace {

// The two loops of the sheet, on five bands, make 12 reads and 5 writes.
constexpr double bytes_per_step = 17 * sizeof(double);
constexpr std::size_t arrays = 8;

/// The least of what `measure` returns in three tries or more, since noise only ever adds time.
template <class Measure>
double least_within(double budget, const Measure& measure) {
  const double end = seconds_now() + budget;
  double least = std::numeric_limits<double>::infinity();
  for (int tries = 0; tries < 3 || seconds_now() < end; ++tries) least = std::min(least, measure());
  return least;
}

/// Bytes per second of x += y, on as much data as the solver works on.
double bandwidth(std::size_t unknowns, double budget) {
  Vector x(arrays / 2 * unknowns, 1);
  const Vector y = x;
  const double seconds = least_within(budget, [&] {
    const double began = seconds_now();
    x += y;
    return seconds_now() - began;
  });
  return 3.0 * sizeof(double) * static_cast<double>(x.size()) / seconds;
}

/// Nanoseconds per unknown and step, set-up included, or nothing if the method is not written.
std::optional<double> step_time(Experiment& lab, const System& system, Method method,
                                double budget) {
  method.options.max_iterations = 1;
  if (!lab.try_solve(system, method)) return {};
  method.options.max_iterations = 100;
  return least_within(budget, [&] {
    const Outcome outcome = solve(lab.registry(), system, method);
    const std::size_t steps = std::max<std::size_t>(outcome.result.iterations, 1);
    return 1e9 * (outcome.setup_seconds + outcome.solve_seconds) /
           static_cast<double>(steps * system.b.size());
  });
}

void experiment(Experiment& lab) {
  const std::vector<Method> methods =
      lab.choose({{.solver = "pcg", .preconditioner = "ssor", .omega = 1.5},
                  {.solver = "fast-cg-ssor", .omega = 1.5}});
  const double budget = lab.seconds(0.2);
  lab.heading("Whole solves");
  const System marked = lab.problem("aquifer:200x198");
  std::vector<double> seconds;
  for (const Method& method : methods) {
    const auto outcome = lab.report(marked, method);
    if (!outcome || !outcome->result.converged()) continue;
    seconds.push_back(outcome->setup_seconds + outcome->solve_seconds);
  }
  if (seconds.size() == 2) {
    std::printf("  → %.1f times the speed of your exercise 3.\n", seconds[0] / seconds[1]);
  }

  lab.heading("Nanoseconds per unknown and step, over 100 steps");
  Figure figure{"limit",
                "CG-SSOR and the memory limit",
                {"unknowns", true},
                {"time per unknown and step (ns)", false, 0}};
  for (const Method& method : methods) {
    figure.series.push_back({.label = describe(method), .mark = Mark::line_and_points});
  }
  Series limit{.label = "memory limit", .mark = Mark::guide};
  for (const std::size_t side : {50, 100, 200, 400, 800}) {
    const System system = flow_system(aquifer_site(), side, side);
    const auto n = static_cast<double>(system.b.size());
    const double rate = bandwidth(system.b.size(), budget / 4);
    limit.add(n, 1e9 * bytes_per_step / rate);
    std::printf("  %-18s %-24s %6.2f  at %.0f GB/s\n", system.name.c_str(), "memory limit",
                limit.y.back(), rate / 1e9);
    for (std::size_t k = 0; k < methods.size(); ++k) {
      const std::optional<double> time = step_time(lab, system, methods[k], budget);
      if (!time) continue;
      figure.series[k].add(n, *time);
      std::printf("  %-18s %-24s %6.2f  %.1f times the limit\n", "", describe(methods[k]).c_str(),
                  *time, *time / limit.y.back());
    }
    std::fflush(stdout);
  }
  figure.series.push_back(limit);
  lab.show(figure);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, experiment);
}
