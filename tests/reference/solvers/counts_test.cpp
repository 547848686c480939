// Iteration counts of an independent implementation in SciPy: see docs/problems.md.

#include <algorithm>
#include <cmath>

#include "tests/reference/solvers/methods.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// How far a different order of summation may move a count.
double allowance(const System& system, const Method& method, double count) {
  const bool is_stab = method.solver == "bicgstab";
  if (method.solver == "craig" || (is_stab && method.preconditioner == "none")) return 0.15 * count;
  if (is_stab) return std::max(2.0, 0.1 * count);
  if (method.solver == "cg" && system.name.starts_with("disc")) return 0;
  return std::max(1.0, 0.01 * count);
}

void check_count(const System& system, const Method& method, double expected) {
  const Result result = checked_solve(system, method).result;
  INFO(system.name, ", ", describe(method), ": ", result.iterations, " for ", expected);
  CHECK(result.converged());
  CHECK(std::abs(result.iterations - expected) <= allowance(system, method, expected));
}

void check_counts(const System& system, const std::vector<Method>& methods,
                  const std::vector<double>& expected, const Options& options) {
  for (std::size_t k = 0; k < expected.size(); ++k) {
    Method method = methods.at(k);
    method.options = options;
    check_count(system, method, expected[k]);
  }
}

Method explicitly(const char* solver, double omega = 0.95) {
  return {.solver = solver,
          .preconditioner = "rilu",
          .side = "eisenstat",
          .omega = omega,
          .options{.stop = StopRule::preconditioned}};
}

/// The columns of the table of all methods. Zero stands for a count that is not known.
void check_all_methods(const char* spec, const std::vector<double>& expected) {
  const std::vector<Method> methods{
      {"gcr"},
      {"gcr", "rilu"},
      {.solver = "gcr", .preconditioner = "rilu", .restart = 10},
      {.solver = "gcr", .preconditioner = "rilu", .truncate = 10},
      {.solver = "gcr", .preconditioner = "rilu", .restart = 10, .nest = 10},
      explicitly("craig"),
      {"bicg", "rilu"},
      {"bicgstab", "rilu"},
      {"bicgstab"},
      {"cg"},
      {"cg", "jacobi"},
      {"cg", "ssor"},
      {"cg", "ic0"},
      {"cg", "rilu"},
      explicitly("cg"),
      {"cr", "rilu"}};
  const System system = problem(spec);
  for (std::size_t k = 0; k < expected.size(); ++k) {
    if (expected[k] > 0) check_count(system, methods.at(k), expected[k]);
  }
}

}  // namespace

TEST_CASE("counts of preconditioned CG on the disc") {
  const std::vector<Method> methods{{"cg"},        {"cg", "jacobi"}, {"cg", "ssor"},
                                    {"cg", "ic0"}, {"cg", "milu"},   {"cg", "rilu"}};
  const StopRule rho = StopRule::preconditioned;
  check_counts(disc(50), methods, {68, 68, 24, 31, 23, 20}, {.tolerance = 1e-6});
  check_counts(disc(50), methods, {78, 78, 29, 38, 29, 25}, {});
  check_counts(disc(50), methods, {68, 68, 23, 31, 20, 19}, {.tolerance = 1e-6, .stop = rho});
  check_counts(disc(50), methods, {78, 78, 28, 37, 25, 23}, {.stop = rho});
  check_counts(disc(100), methods, {137, 137, 39, 51, 34, 33}, {.tolerance = 1e-6});
  check_counts(disc(100), methods, {156, 156, 51, 71, 43, 41}, {});
}

TEST_CASE("counts of the other methods on the disc") {
  const std::vector<Method> methods{
      {"jacobi"},   {"gauss-seidel"}, {"sor"}, {.solver = "sor", .omega = 1.9},
      {"ssor"},     {"cr"},           {"gcr"}, {"bicg"},
      {"bicgstab"}, {"craig"}};
  check_counts(disc(50), methods, {5810, 2906, 963, 161, 495, 67, 67, 68, 49, 304},
               {.tolerance = 1e-6});
  check_counts(disc(50), methods, {7770, 3886, 1286, 208, 662, 78, 78, 78, 62, 310}, {});
}

TEST_CASE("counts of CG with incomplete Cholesky on the square") {
  const std::vector<Method> methods{{"cg"}, {"cg", "ic0"}, {"cg", "milu"}};
  check_counts(poisson(98, 98), methods, {156, 59, 38}, {.tolerance = 1e-6});
  check_counts(poisson(100, 100), methods, {187, 79, 47}, {});
}

TEST_CASE("counts of full GCR with each kind of preconditioning" * slow()) {
  for (const auto& [spec, counts] : {std::pair{"aquifer:50x48", std::array{328, 275, 48, 49}},
                                     std::pair{"plume:100x98", std::array{316, 241, 33, 36}}}) {
    const System system = problem(spec);
    check_count(system, {"gcr"}, counts[0]);
    check_count(system, {"gcr", "jacobi"}, counts[1]);
    check_count(system, {"gcr", "rilu"}, counts[2]);
    check_count(system, explicitly("gcr"), counts[3]);
  }
  check_count(problem("plume-flow:100x98"), {"cg", "rilu"}, 70);
}

TEST_CASE("counts of full GCR on the fine aquifer" * slow()) {
  const System system = problem("aquifer:200x198");
  check_count(system, {"gcr", "rilu"}, 158);
  check_count(system, explicitly("gcr"), 164);
}

TEST_CASE("counts of GCR against the omega of RILU" * slow()) {
  const auto sweep = [](const char* spec, const Vector& with_eisenstat, const Vector& implicit) {
    const System system = problem(spec);
    const Vector omegas{0, 0.5, 0.9, 0.95, 0.975, 0.99, 1};
    for (std::size_t k = 0; k < omegas.size(); ++k) {
      check_count(system, explicitly("gcr", omegas[k]), with_eisenstat[k]);
      check_count(system, {.solver = "gcr", .preconditioner = "rilu", .omega = omegas[k]},
                  implicit[k]);
    }
  };
  sweep("aquifer:100x98", {167, 143, 100, 86, 75, 66, 59}, {165, 140, 96, 83, 72, 63, 57});
  sweep("plume:100x98", {64, 56, 40, 36, 32, 41, 41}, {61, 53, 37, 33, 31, 40, 41});
}

TEST_CASE("counts of all methods on the aquifer" * slow()) {
  check_all_methods("aquifer:40x38",
                    {267, 39, 116, 61, 7, 125, 40, 27, 200, 273, 225, 53, 68, 40, 40, 40});
  check_all_methods("aquifer:50x48",
                    {328, 48, 189, 71, 7, 180, 49, 33, 239, 335, 277, 66, 86, 49, 49, 48});
  check_all_methods("aquifer:100x99",
                    {655, 83, 362, 149, 12, 441, 86, 62, 492, 670, 565, 122, 169, 86, 87, 84});
}

TEST_CASE("counts of all methods on the plume" * slow()) {
  check_all_methods("plume:40x38", {131, 18, 19, 18, 2, 55, 19, 13, 103});
  check_all_methods("plume:100x98", {316, 33, 38, 36, 4, 206, 37, 25, 254});
  check_all_methods("plume:100x99", {318, 37, 43, 41, 4, 272, 42, 26, 254});
  check_all_methods("plume:200x198", {0, 66, 87, 78, 7, 1040, 80, 53, 551});
}

TEST_CASE("counts of CG after a two-grid start") {
  const System system = problem("aquifer:300x300");
  check_count(system, {"cg", "rilu"}, 241);
  check_count(system, {"cg", "rilu", "implicit", "two-grid"}, 206);
}
