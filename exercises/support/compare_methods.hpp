#pragma once

#include <algorithm>

#include "exercises/support/experiment.hpp"

namespace krylab {

/// The label whose colour a method takes where solvers are compared, so that each keeps it with
/// and without a preconditioner.
inline std::string solver_colour(Method method) {
  method.preconditioner = "none";
  return describe(method);
}

/// Reports each method, and shows the residuals against the products with A or Aᵀ, which is fair
/// to methods whose steps differ in cost. Returns a solution, or nothing if none was found.
inline Vector compare_by_products(Experiment& experiment, const std::string& name,
                                  const std::string& title, const System& system,
                                  const std::vector<Method>& methods) {
  experiment.heading(title);
  Figure figure{name, title, {"products with A or its transpose"}, {"‖r‖ / ‖r₀‖", true}};
  Vector solution;
  for (const Method& method : methods) {
    const auto outcome = experiment.report(system, method);
    if (!outcome) continue;
    Series series = history(describe(method), outcome->result);
    if (std::all_of(methods.begin(), methods.end(), [&method](const Method& other) {
          return other.preconditioner == method.preconditioner;
        }))
      series.like = solver_colour(method);
    for (double& count : series.x) count *= products_per_iteration(experiment.registry(), method);
    figure.series.push_back(series);
    if (outcome->result.converged()) solution = outcome->x;
  }
  experiment.show(figure);
  return solution;
}

/// The methods with this preconditioner.
inline std::vector<Method> preconditioned(std::vector<Method> methods, const std::string& name) {
  for (Method& method : methods) method.preconditioner = name;
  return methods;
}

}  // namespace krylab
