// Implicit against explicit preconditioning: the iterations, what is measured, and the time.
//
//   ./krylab run eisenstat [--solver cg|gcr] [--problem aquifer:200x198]

#include <algorithm>

#include "exercises/support/by_products.hpp"

using namespace krylab;

namespace {

std::vector<Method> on_sides(const std::string& solver, const std::vector<std::string>& sides,
                             StopRule stop) {
  std::vector<Method> methods;
  methods.reserve(sides.size());
  for (const std::string& side : sides) {
    methods.push_back(
        {.solver = solver, .preconditioner = "rilu", .side = side, .options = {.stop = stop}});
  }
  return methods;
}

/// A fixed number of iterations, and the best of three runs.
void time_a_step(Experiment& experiment, const std::vector<Method>& methods) {
  constexpr std::size_t steps = 40;
  Figure figure{"time",
                "The cost of an iteration on the aquifer",
                {"unknowns", true},
                {"nanoseconds per unknown and iteration"}};
  for (Method method : methods) {
    method.options = {.tolerance = 0, .max_iterations = steps};
    Series series{.label = describe(method), .mark = Mark::line_and_points};
    for (const std::size_t n : {100, 200, 400}) {
      const System system = flow_system(aquifer_site(), n, n - 2);
      std::vector<double> seconds;
      for (int repeat = 0; repeat < 3; ++repeat) {
        if (const auto outcome = experiment.try_solve(system, method))
          seconds.push_back(outcome->solve_seconds);
      }
      if (seconds.empty()) break;
      const double best = *std::min_element(seconds.begin(), seconds.end());
      series.add(system.b.size(), 1e9 * best / steps / system.b.size());
    }
    figure.series.push_back(series);
  }
  experiment.show(figure);
}

void run(Experiment& experiment) {
  const System system = experiment.problem("aquifer:100x98");
  const std::vector<std::string> all{"implicit", "right", "left", "two-sided", "eisenstat"};
  std::vector<Method> methods = on_sides("gcr", all, StopRule::preconditioned);
  for (const Method& method :
       on_sides("cg", {"implicit", "two-sided", "eisenstat"}, StopRule::rhs)) {
    methods.push_back(method);
  }
  std::vector<Method> gcr;
  std::vector<Method> cg;
  for (const Method& method : experiment.choose(methods))
    (method.solver == "cg" ? cg : gcr).push_back(method);

  compare_by_products(experiment, "history",
                      "GCR, each form stopped by its own residual, on " + system.name, system, gcr);
  experiment.heading("Each form stopped by the true residual");
  for (Method method : experiment.choose(methods)) {
    method.options.stop = StopRule::rhs;
    experiment.report(system, method);
  }
  time_a_step(experiment, cg);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, run);
}
