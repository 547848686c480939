// The aggregates that the matrix chooses, the levels that they give, and what those are worth.
//
//   ./krylab run algebraic-multigrid [--solver amg] [--problem aquifer:200x198]

#include <cstdio>

#include "amg.hpp"
#include "common/finite_elements.hpp"
#include "exercises/support/experiment.hpp"
#include "exercises/support/mesh_figure.hpp"

using namespace krylab;

// Two poorer relatives of `amg`, which only this experiment knows.
KRYLAB_EXPORTS() {
  const auto with = [](const AmgSettings& settings) {
    return PreconditionerEntry{.make = [settings](const System& system, const Method&, bool) {
      return std::make_unique<Amg>(system.A, settings);
    }};
  };
  exports.preconditioners["amg-v-cycle"] = with({.visits = 1});
  exports.preconditioners["amg-unsmoothed"] = with({.omega = 0});
}

namespace {

void draw_aggregates(Experiment& experiment) {
  constexpr std::size_t unknowns = 600;
  const System system = mesh_system(unknowns);
  const Aggregates aggregates = aggregate(strong_links(system.A, AmgSettings().theta));
  experiment.show(
      aggregates_on_mesh("aggregates", random_mesh(unknowns), aggregates.of, aggregates.count));
}

void list_levels(Experiment& experiment) {
  const System system = experiment.problem("mesh:64000");
  experiment.heading("The levels of " + system.name);
  const Amg M(system.A);
  std::printf("  %5s %10s %10s %14s\n", "level", "unknowns", "entries", "entries a row");
  for (std::size_t l = 0; l < M.levels().size(); ++l) {
    const CRSMatrix& A = M.levels()[l].A;
    std::printf("  %5zu %10zu %10zu %14.1f\n", l, A.rows(), A.nonzeros(),
                static_cast<double>(A.nonzeros()) / static_cast<double>(A.rows()));
  }
  std::printf("  The operator complexity is %.2f.\n", M.operator_complexity());
}

void refine(Experiment& experiment) {
  experiment.heading("Refining the mesh");
  const std::vector<Method> methods = experiment.choose(
      {{"cg", "ic0"}, {"cg", "amg-unsmoothed"}, {"cg", "amg-v-cycle"}, {"cg", "amg"}});
  Figure counts{
      "iterations", "Iterations as the mesh is refined", {"unknowns", true}, {"iterations", true}};
  for (const Method& method : methods) {
    counts.series.push_back({.label = describe(method), .mark = Mark::line_and_points});
  }
  Figure times{"time",
               "Set-up and solve as the mesh is refined",
               {"unknowns", true},
               {"microseconds per unknown", true},
               counts.series};
  for (const std::size_t n : {1000, 4000, 16000, 64000}) {
    const System system = mesh_system(n);
    for (std::size_t k = 0; k < methods.size(); ++k) {
      const auto outcome = experiment.report(system, methods[k]);
      if (!outcome || !outcome->result.converged()) continue;
      counts.series[k].add(n, outcome->result.iterations);
      times.series[k].add(n, 1e6 * (outcome->setup_seconds + outcome->solve_seconds) / n);
    }
  }
  experiment.show(counts);
  experiment.show(times);
}

void run(Experiment& experiment) {
  draw_aggregates(experiment);
  list_levels(experiment);
  refine(experiment);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, run);
}
