#pragma once

#include "common/problems.hpp"
#include "tests/support/harness.hpp"

namespace krylab::testing {

inline System problem(const std::string& spec) {
  return make_problem(spec, flow_solver(reference()));
}

inline System dense_system(const std::vector<std::vector<double>>& table, Vector b) {
  return {.name = "A", .A = CRSMatrix::from_dense(table), .b = std::move(b)};
}

/// `built_in`, which no registry lists, and then the names of `entries`.
template <class Entries>
std::vector<std::string> names(const char* built_in, const Entries& entries) {
  std::vector<std::string> all{built_in};
  for (const auto& entry : entries) all.push_back(entry.first);
  return all;
}

/// Each solver with each of the preconditioners on each side, and with each limit that it takes.
inline std::vector<Method> every_method(const std::vector<std::string>& preconditioners) {
  std::vector<Method> solvers{{.solver = "gcr", .restart = 5},
                              {.solver = "gcr", .truncate = 5},
                              {.solver = "gcr", .nest = 3},
                              {.solver = "gmres", .restart = 5}};
  for (const std::string& name : names("banded-lu", reference().solvers)) solvers.push_back({name});
  std::vector<Method> methods;
  for (Method method : solvers) {
    for (const std::string& preconditioner : preconditioners) {
      for (const std::string& side : names("implicit", reference().sides)) {
        method.preconditioner = preconditioner;
        method.side = side;
        methods.push_back(method);
      }
    }
  }
  return methods;
}

/// Those of `every_method` that `require_sensible` accepts for the system.
inline std::vector<Method> sensible_methods(const System& system,
                                            const std::vector<std::string>& preconditioners) {
  std::vector<Method> methods = every_method(preconditioners);
  std::erase_if(methods, [&](const Method& method) {
    return !refusal([&] { require_sensible(reference(), system, method); }).empty();
  });
  REQUIRE_FALSE(methods.empty());
  return methods;
}

/// Solves, and checks what the contract promises of every outcome.
inline Outcome checked_solve(const System& system, const Method& method,
                             const Vector* start = nullptr) {
  Outcome outcome = solve(reference(), system, method, start);
  const Result& result = outcome.result;
  CHECK(is_finite(outcome.x));
  CHECK(result.iterations <= method.options.max_iterations);
  CHECK(result.residuals.size() == result.iterations + 1);
  CHECK(result.message.empty() == result.converged());
  CHECK(result.status != Status::abandoned);
  if (result.converged() && method.options.stop == StopRule::rhs) {
    CHECK(outcome.relative_residual <= method.options.tolerance);
  }
  return outcome;
}

}  // namespace krylab::testing
