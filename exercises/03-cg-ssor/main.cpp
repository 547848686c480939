// CG, CG-SSOR and SSOR on ever finer grids. How many cells can CG-SSOR do in the time?
//
//   ./krylab run cg-ssor [--seconds 180] [--solver cg|pcg|ssor] [--problem disc:50]

#include <cmath>
#include <cstdio>

#include "common/machine.hpp"
#include "exercises/support/experiment.hpp"

using namespace krylab;

namespace {

/// Refines the aquifer until the method runs out of time, or the machine out of memory.
void refine(Experiment& lab, Method method, double budget, Figure& counts, Figure& times) {
  constexpr double bytes_per_cell = 1.5 * bytes_per_unknown;  // with room for a preconditioner
  Series count{.label = describe(method), .mark = Mark::line_and_points};
  Series time = count;
  method.options = {.max_iterations = 100'000'000, .time_limit = budget};
  for (std::size_t side = 25; bytes_per_cell * side * side < available_memory();
       side = side * 7 / 5) {
    const System system = flow_system(aquifer_site(), side, side);
    const auto outcome = lab.report(system, method);
    if (!outcome || !outcome->result.converged()) break;
    const auto cells = static_cast<double>(system.b.size());
    count.add(cells, static_cast<double>(outcome->result.iterations));
    time.add(cells, outcome->setup_seconds + outcome->solve_seconds);
  }
  if (const std::size_t n = count.x.size(); n >= 2) {
    const auto slope = [&](const Series& series) {
      const std::size_t from = n < 3 ? 0 : n - 3;
      return std::log(series.y[n - 1] / series.y[from]) /
             std::log(series.x[n - 1] / series.x[from]);
    };
    std::printf(
        "  → %.0f cells solved. Iterations grow like cells^%.2f, and time like cells^%.2f.\n"
        "    Extrapolated, %g s would do for %.0f cells.\n",
        count.x[n - 1], slope(count), slope(time), budget,
        count.x[n - 1] * std::pow(budget / time.y[n - 1], 1 / slope(time)));
  }
  counts.series.push_back(count);
  times.series.push_back(time);
}

void experiment(Experiment& lab) {
  const std::vector<Method> methods =
      lab.choose({{.solver = "ssor", .omega = 1.5},
                  {"cg"},
                  {.solver = "pcg", .preconditioner = "jacobi"},
                  {.solver = "pcg", .preconditioner = "ssor", .omega = 1.5}});
  const System system = lab.problem("aquifer:50x48");
  lab.heading("One grid");
  Figure histories{
      "history", "Preconditioning on " + system.name, {"iteration"}, {"relative residual", true}};
  std::vector<Method> written;
  for (const Method& method : methods) {
    const auto outcome = lab.report(system, method);
    if (!outcome) continue;
    written.push_back(method);
    Series series = history(describe(method), outcome->result);
    constexpr std::size_t shown = 400;
    series.x.resize(std::min(series.x.size(), shown));
    series.y.resize(series.x.size());
    histories.series.push_back(series);
  }
  lab.show(histories);

  const double budget = lab.seconds(1);
  Figure counts{"iterations", "Refining the aquifer", {"cells", true}, {"iterations", true}};
  Figure times{"time", "Refining the aquifer", {"cells", true}, {"time to solution (s)", true}};
  for (const Method& method : written) {
    if (method.preconditioner == "jacobi" && methods.size() > 1) continue;
    lab.heading(text("Refining the aquifer, with ", budget, " s for each solve"));
    refine(lab, method, budget, counts, times);
  }
  lab.show(counts);
  lab.show(times);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, experiment);
}
