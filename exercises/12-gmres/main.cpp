// Where do GCR and CR break down, and what does restarting cost?
//
//   ./krylab run gmres [--solver gmres|minres|gcr|cr] [--problem aquifer:50x48]

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "exercises/support/experiment.hpp"

using namespace krylab;

namespace {

/// The sheet's equation 1 on a square of cells × cells, with a head of zero around it, a block of
/// clay and a pump. The heads come first among the unknowns, and then the flow through each face.
/// `nudge` is the right-hand side of one face.
System saddle_system(std::size_t cells, double nudge) {
  const auto resistance = [cells](std::size_t cell) {
    const bool is_clay = 3 * (cell % cells) / cells == 1 && 3 * (cell / cells) / cells == 1;
    return is_clay ? 5.0 : 0.5;  // of half a cell
  };
  std::vector<Triplet> entries;
  std::size_t face = cells * cells;
  const auto touch = [&](std::size_t cell, double sign) {
    entries.push_back({face, face, resistance(cell)});
    entries.push_back({face, cell, sign});
    entries.push_back({cell, face, sign});
  };
  for (const bool runs_east : {true, false}) {
    const std::size_t along = runs_east ? 1 : cells;
    const std::size_t across = runs_east ? cells : 1;
    for (std::size_t line = 0; line < cells; ++line) {
      for (std::size_t k = 0; k <= cells; ++k, ++face) {
        if (k > 0) touch(line * across + (k - 1) * along, -1);
        if (k < cells) touch(line * across + k * along, 1);
      }
    }
  }
  System system{.name = text("saddle:", cells, 'x', cells),
                .A = CRSMatrix(face, face, entries),
                .b = Vector(face)};
  system.b[cells / 2 * cells + 3 * cells / 4] = 1;
  system.b[face - 1] = nudge;
  return system;
}

/// Notes ‖b − Ax‖ for every iterate. Near a breakdown, the norm that a method claims is not that.
struct TrueHistory final : Observer {
  explicit TrueHistory(const System& of) : system(of) {}
  void observe(std::size_t iteration, const Vector& x) override {
    series.add(static_cast<double>(iteration), relative_residual(system.A, x, system.b));
  }

  const System& system;
  Series series;
};

/// Reports each method, and shows its true residuals. A cross marks where one broke down.
void compare(Experiment& experiment, const std::string& name, const std::string& title,
             const System& system, const std::vector<Method>& methods) {
  experiment.heading(title);
  Figure figure{name, title, {"iteration"}, {"true relative residual", true}};
  for (Method method : methods) {
    method.options.max_iterations = 500;
    const auto outcome = experiment.report(system, method);
    if (!outcome) continue;
    TrueHistory watch(system);  // in a second solve, which leaves the time of the first honest
    method.options.observer = &watch;
    experiment.try_solve(system, method);
    Series series = watch.series;
    if (outcome->result.status == Status::breakdown && !series.x.empty()) {
      series = {.x = {series.x.back()},
                .y = {series.y.back()},
                .mark = Mark::unfinished,
                .note = "breaks down"};
    }
    series.label = describe(method);
    figure.series.push_back(series);
  }
  experiment.show(figure);
}

void compare_restarts(Experiment& experiment, const System& system) {
  experiment.heading("What restarting costs");
  const std::string subject = "GMRES(m) on " + system.name;
  const Axis length{"steps in a cycle, m", true};
  Figure counts{"restart", "The steps of " + subject, length, {"iterations", true}};
  Figure times{"time", "The time of " + subject, length, {"time to solution (s)", true}};
  for (const char* preconditioner : {"none", "ilu0"}) {
    Series count{.label = describe({"gmres", preconditioner}), .mark = Mark::line_and_points};
    Series time = count;
    for (const std::size_t m : {2, 5, 10, 20, 50, 100, 200, 400}) {
      Method method{.solver = "gmres", .preconditioner = preconditioner, .restart = m};
      method.options.time_limit = experiment.seconds(5);
      const auto outcome = experiment.report(system, method);
      if (!outcome || !outcome->result.converged()) continue;
      count.add(static_cast<double>(m), static_cast<double>(outcome->result.iterations));
      time.add(static_cast<double>(m), outcome->solve_seconds);
    }
    counts.series.push_back(count);
    times.series.push_back(time);
  }
  experiment.show(counts);
  experiment.show(times);
}

void run(Experiment& experiment) {
  const std::vector<Method> methods = experiment.choose(
      {{"gcr"}, {"cr"}, {"gmres"}, {.solver = "gmres", .restart = 20}, {"minres"}});
  compare(experiment, "saddle", "Flows and heads together, driven by a pump", saddle_system(16, 0),
          methods);
  compare(experiment, "nudged", "Flows and heads together, close to a breakdown",
          saddle_system(16, 1e-6), methods);
  const auto is_gmres = [](const Method& method) { return method.solver == "gmres"; };
  if (std::any_of(methods.begin(), methods.end(), is_gmres)) {
    compare_restarts(experiment, experiment.problem("plume:100x98"));
  }
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, run);
}
