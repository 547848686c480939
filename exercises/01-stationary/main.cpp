// How much does ω matter, and does theory predict the rate?
//
//   ./krylab run stationary [--solver jacobi|gauss-seidel|sor|ssor] [--problem poisson:50x50]

#include <cmath>
#include <cstdio>
#include <numbers>

#include "exercises/support/experiment.hpp"

using namespace krylab;

namespace {

/// The spectral radius of Jacobi's iteration matrix, which is known for the Poisson problem.
std::optional<double> jacobi_radius(const System& system) {
  if (system.kind != System::Kind::poisson || system.lattice->nz > 1) return std::nullopt;
  return (std::cos(std::numbers::pi / (system.lattice->nx + 1.0)) +
          std::cos(std::numbers::pi / (system.lattice->ny + 1.0))) /
         2;
}

/// Young's formula for SOR's spectral radius, from Jacobi's.
double sor_radius(double mu, double omega) {
  const double discriminant = omega * omega * mu * mu - 4 * (omega - 1);
  return discriminant <= 0 ? omega - 1 : std::pow((omega * mu + std::sqrt(discriminant)) / 2, 2);
}

/// The mean factor per iteration over the second half of the run.
double measured_rate(const Result& result) {
  const std::size_t half = result.iterations / 2;
  return std::pow(result.residuals.back() / result.residuals[half],
                  1.0 / static_cast<double>(result.iterations - half));
}

void experiment(Experiment& lab) {
  const System system = lab.problem("poisson:30x30");
  const std::optional<double> mu = jacobi_radius(system);
  const std::vector<Method> methods = lab.choose({{"jacobi"},
                                                  {"gauss-seidel"},
                                                  {.solver = "sor", .omega = 1.5},
                                                  {.solver = "ssor", .omega = 1.5}});
  lab.heading("Stationary methods");
  Figure histories{"history",
                   "Stationary methods on " + system.name,
                   {"iteration"},
                   {"relative residual", true}};
  for (const Method& method : methods) {
    const auto outcome = lab.report(system, method);
    if (!outcome) continue;
    histories.series.push_back(history(describe(method), outcome->result));
    if (!mu || method.solver == "ssor") continue;
    std::printf("    rate %.5f; spectral radius %.5f\n", measured_rate(outcome->result),
                method.solver == "jacobi" ? *mu : sor_radius(*mu, method.omega.value_or(1)));
  }
  lab.show(histories);

  lab.heading("The best ω");
  Figure counts{"omega", "Relaxation on " + system.name, {"ω"}, {"iterations", true}};
  Figure rates{"rate", "Measured rate and spectral radius", {"ω"}, {"factor per iteration"}};
  for (Method method : methods) {
    if (!method.omega) continue;
    Series count{method.solver};
    Series rate{.label = method.solver, .mark = Mark::points};
    Method best = method;
    double fewest = INFINITY;
    for (int percent = 100; percent < 200; percent += 2) {
      method.omega = percent / 100.0;
      const auto outcome = lab.try_solve(system, method);
      if (!outcome || !outcome->result.converged()) continue;
      count.add(*method.omega, static_cast<double>(outcome->result.iterations));
      rate.add(*method.omega, measured_rate(outcome->result));
      if (count.y.back() < fewest) best = method;
      fewest = std::min(fewest, count.y.back());
    }
    lab.report(system, best);
    counts.series.push_back(count);
    rates.series.push_back(rate);
  }
  if (mu && !rates.series.empty()) {
    std::printf("  Theory's best ω for SOR is %.4f.\n", 2 / (1 + std::sqrt(1 - *mu * *mu)));
    Series theory{.label = "spectral radius of SOR", .mark = Mark::guide};
    for (int k = 1000; k < 2000; ++k) theory.add(k / 1000.0, sor_radius(*mu, k / 1000.0));
    rates.series.push_back(theory);
  }
  lab.show(counts);
  lab.show(rates);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, experiment);
}
