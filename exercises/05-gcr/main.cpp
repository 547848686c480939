// What do restarting, truncation and nesting cost in time, and save in memory?
//
//   ./krylab run gcr [--solver minimal-residual|gcr] [--problem aquifer:50x48]

#include <algorithm>
#include <cstdio>

#include "exercises/support/experiment.hpp"

using namespace krylab;

namespace {

struct Family {
  const char* label;
  std::size_t Method::*limit;
};

/// Counted, not measured: two for each direction that is stored at one time.
std::size_t stored_vectors(const Method& method, const Result& result) {
  std::size_t outer = result.iterations;
  if (method.restart > 0) outer = std::min(outer, method.restart);
  if (method.truncate > 0) outer = std::min(outer, method.truncate + 1);
  return 2 * (outer + method.nest);
}

void experiment(Experiment& lab) {
  const System system = lab.problem("plume:100x98");
  const std::vector<Method> methods = lab.choose({{"minimal-residual"},
                                                  {"gcr"},
                                                  {.solver = "gcr", .restart = 10},
                                                  {.solver = "gcr", .truncate = 10}});
  lab.heading("No memory, full memory, and a little");
  Figure histories{
      "history", "Minimal residuals on " + system.name, {"iteration"}, {"relative residual", true}};
  for (Method method : methods) {
    method.options.max_iterations = 1500;
    if (const auto outcome = lab.report(system, method)) {
      histories.series.push_back(history(describe(method), outcome->result));
    }
  }
  lab.show(histories);
  if (methods.back().solver != "gcr") return;

  Figure times{"time", "Time on " + system.name, {"limit l", true}, {"time to solution (s)", true}};
  Figure memory{"memory", "Memory on " + system.name, {"limit l", true}, {"stored vectors", true}};
  for (const Family& family :
       {Family{"restarted, l₁ = l", &Method::restart},
        Family{"truncated, l₂ = l", &Method::truncate}, Family{"nested, l₃ = l", &Method::nest}}) {
    lab.heading(family.label);
    Method example{"gcr"};
    example.*family.limit = 10;
    Series time{.label = family.label, .mark = Mark::line_and_points, .like = describe(example)};
    Series space = time;
    for (const std::size_t l : {1, 2, 5, 10, 20, 50, 100}) {
      Method method{.solver = "gcr", .options = {.time_limit = lab.seconds(5)}};
      method.*family.limit = l;
      const auto outcome = lab.report(system, method);
      if (!outcome || !outcome->result.converged()) continue;
      const std::size_t vectors = stored_vectors(method, outcome->result);
      std::printf("    %zu stored vectors\n", vectors);
      time.add(static_cast<double>(l), outcome->solve_seconds);
      space.add(static_cast<double>(l), static_cast<double>(vectors));
    }
    times.series.push_back(time);
    memory.series.push_back(space);
  }
  lab.show(times);
  lab.show(memory);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, experiment);
}
