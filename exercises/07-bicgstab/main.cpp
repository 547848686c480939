// The contaminant plume, by every method that suits a nonsymmetric matrix.
//
//   ./krylab run bicgstab [--solver bicg|bicgstab|gcr] [--problem aquifer:50x48]

#include "exercises/support/compare_methods.hpp"
#include "exercises/support/field_map.hpp"

using namespace krylab;

namespace {

void run(Experiment& experiment) {
  const System system = experiment.problem("plume:100x98");
  const std::vector<Method> methods = experiment.choose({{"gcr"},
                                                         {.solver = "gcr", .restart = 10},
                                                         {.solver = "gcr", .truncate = 10},
                                                         {"bicg"},
                                                         {"bicgstab"}});
  const Vector plain = compare_by_products(experiment, "plain",
                                           "No preconditioner, on " + system.name, system, methods);
  compare_by_products(experiment, "rilu", "With RILU(0.95), on " + system.name, system,
                      preconditioned(methods, "rilu"));
  if (!plain.empty()) {
    const Axis scale = system.A.is_symmetric()
                           ? Axis{"solution"}
                           : Axis{"concentration (g/m³)", true, 1e-6 * max_norm(plain)};
    experiment.show(field_map("plume", "The solution of " + system.name, system, plain, scale));
  }

  experiment.heading("Refining the plume");
  Figure figure{"time", "Time to solve the plume", {"unknowns", true}, {"seconds", true}};
  std::vector<System> plumes;
  for (const std::size_t n : {50, 100, 200, 300}) {
    plumes.push_back(
        make_problem(text("plume:", n, 'x', n - 2), flow_solver(experiment.registry())));
  }
  for (const Method& method : preconditioned(methods, "rilu")) {
    Series series{
        .label = describe(method), .mark = Mark::line_and_points, .like = solver_colour(method)};
    for (const System& plume : plumes) {
      const auto outcome = experiment.report(plume, method);
      if (outcome && outcome->result.converged())
        series.add(plume.b.size(), outcome->solve_seconds);
    }
    figure.series.push_back(series);
  }
  experiment.show(figure);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, run);
}
