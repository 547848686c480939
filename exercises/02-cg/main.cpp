// How sharp is the √κ bound, and what does CG gain over the stationary methods?
//
//   ./krylab run cg [--solver steepest-descent|cg|ssor] [--problem poisson:80x80]

#include <cmath>
#include <cstdio>
#include <numbers>

#include "common/banded_lu.hpp"
#include "exercises/support/experiment.hpp"

using namespace krylab;

namespace {

/// Records ‖x* − x_k‖_A / ‖x* − x₀‖_A, which is what the theory bounds.
class ErrorWatch final : public Observer {
 public:
  ErrorWatch(const CRSMatrix& A, const Vector& solution, Series& series)
      : A_(A), solution_(solution), series_(series) {}

  void observe(std::size_t iteration, const Vector& x) override {
    const Vector e = solution_ - x;
    const double error = std::sqrt(dot(e, A_ * e));
    if (iteration == 0) first_ = error;
    series_.add(static_cast<double>(iteration), error / first_);
  }

 private:
  const CRSMatrix& A_;
  const Vector& solution_;
  Series& series_;
  double first_ = 1;
};

/// The condition number, which is known for the Poisson problem.
std::optional<double> condition_number(const System& system) {
  if (system.kind != System::Kind::poisson || system.lattice->nz > 1) return std::nullopt;
  const double cosines = std::cos(std::numbers::pi / (system.lattice->nx + 1.0)) +
                         std::cos(std::numbers::pi / (system.lattice->ny + 1.0));
  return (2 + cosines) / (2 - cosines);
}

void experiment(Experiment& lab) {
  const System system = lab.problem("poisson:40x40");
  const std::vector<Method> methods =
      lab.choose({{"steepest-descent"}, {.solver = "ssor", .omega = 1.8}, {"cg"}});
  lab.heading("To a relative residual of 1e-8");
  for (const Method& method : methods) lab.report(system, method);

  constexpr std::size_t shown = 200;
  const Vector solution = solve_directly(system.A, system.b);
  Figure errors{"error",
                "The error on " + system.name,
                {"iteration"},
                {"relative A-norm of the error", true}};
  Figure residuals{
      "history", "The residual on " + system.name, {"iteration"}, {"relative residual", true}};
  for (Method method : methods) {
    Series series{describe(method)};
    ErrorWatch watch(system.A, solution, series);
    method.options = {.max_iterations = shown, .observer = &watch};
    const auto outcome = lab.try_solve(system, method);
    if (!outcome) continue;
    errors.series.push_back(series);
    residuals.series.push_back(history(describe(method), outcome->result));
  }
  if (const auto kappa = condition_number(system); kappa && !errors.series.empty()) {
    const double factor = (std::sqrt(*kappa) - 1) / (std::sqrt(*kappa) + 1);
    std::printf("  κ = %.0f. The bound promises eight digits of the error in %.0f steps of CG.\n",
                *kappa, std::ceil(std::log(0.5e-8) / std::log(factor)));
    Series bound{.label = "√κ bound for CG", .mark = Mark::guide};
    for (std::size_t k = 0; k <= shown && std::pow(factor, k) > 1e-10; ++k) {
      bound.add(static_cast<double>(k), 2 * std::pow(factor, k));
    }
    errors.series.push_back(bound);
  }
  lab.show(errors);
  lab.show(residuals);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, experiment);
}
