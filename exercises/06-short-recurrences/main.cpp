// The price of squaring the condition number.
//
//   ./krylab run short-recurrences [--solver cr|craig|cgnr] [--problem plume:200x198]

#include "exercises/support/compare_methods.hpp"

using namespace krylab;

namespace {

void refine(Experiment& experiment, const std::vector<Method>& methods) {
  experiment.heading("Refining the disc");
  Figure figure{"refinement",
                "The price of squaring κ, on the disc",
                {"points across, N", true},
                {"iterations", true}};
  for (const Method& method : methods) {
    Series series{.label = describe(method), .mark = Mark::line_and_points};
    for (const std::size_t n : {25, 50, 100, 200}) {
      const auto outcome = experiment.report(disc(n), method);
      if (outcome && outcome->result.converged()) series.add(n, outcome->result.iterations);
    }
    figure.series.push_back(series);
  }
  figure.series.push_back({"slope 1", {25, 200}, {25, 200}, Mark::guide});
  figure.series.push_back({"slope 2", {25, 200}, {130, 8320}, Mark::guide});
  experiment.show(figure);
}

void run(Experiment& experiment) {
  const std::vector<Method> methods = experiment.choose({{"cg"}, {"cr"}, {"craig"}, {"cgnr"}});
  compare_by_products(experiment, "disc", "Short recurrences on disc:50", disc(50), methods);
  refine(experiment, methods);

  std::vector<Method> general{{"gcr"}};
  for (const Method& method : methods) {
    if (method.solver == "craig" || method.solver == "cgnr") general.push_back(method);
  }
  const System system = experiment.problem("plume:100x98");
  compare_by_products(experiment, "plume", "Without symmetry, on " + system.name, system,
                      preconditioned(general, "rilu"));
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, run);
}
