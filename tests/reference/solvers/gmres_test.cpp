#include "gmres.hpp"

#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include "common/random.hpp"
#include "tests/reference/solvers/methods.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// A moves each entry one place on, and b = e₀. No step gains anything but the last.
System ring_system(std::size_t size) {
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < size; ++i) entries.push_back({(i + 1) % size, i, 1});
  System system{.name = "ring", .A = CRSMatrix(size, size, entries), .b = Vector(size)};
  system.b[0] = 1;
  return system;
}

/// Entries of −1, 0 and 1, so that many such matrices are singular.
System small_symmetric_system(Random& random) {
  const auto size = static_cast<std::size_t>(random.uniform(2, 8));
  std::vector<std::vector<double>> table(size, std::vector<double>(size));
  Vector b(size);
  for (std::size_t i = 0; i < size; ++i) {
    b[i] = random.uniform(-1, 1);
    for (std::size_t j = 0; j <= i; ++j) {
      table[i][j] = table[j][i] = std::round(random.uniform(-0.9, 0.9));
    }
  }
  return dense_system(table, b);
}

/// Keeps ‖b − Ax‖ of every iterate.
struct TrueNorms final : Observer {
  explicit TrueNorms(const System& of) : system(of) {}
  void observe(std::size_t /*iteration*/, const Vector& x) override {
    norms.push_back(norm(system.b - system.A * x));
  }

  const System& system;
  std::vector<double> norms;
};

}  // namespace

// The counts are those of PETSc 3.18, for a tolerance of 1e-8 and a start of zero:
//   -ksp_type gmres -ksp_gmres_restart 30 -ksp_pc_side right -ksp_norm_type unpreconditioned
//   -pc_type ilu, and -ksp_type minres with -pc_type none or icc. Its MINRES stops on r·M⁻¹r.
TEST_CASE("GMRES and MINRES take the steps that PETSc takes") {
  struct Row {
    const char* problem;
    double gmres_ilu0;
    double minres = 0;  // 0 if the matrix is not symmetric
    double minres_ic0 = 0;
  };
  for (const Row& row :
       {Row{"plume:40x38", 26}, Row{"plume:100x98", 64}, Row{"aquifer:50x48", 278, 328, 85},
        Row{"disc:50", 40, 78, 37}, Row{"poisson:100x100", 113, 183, 76},
        Row{"poisson:20x20x20", 24, 49, 23}, Row{"lognormal:60x60", 180, 1130, 105}}) {
    const System system = problem(row.problem);
    const auto check_steps = [&system](const Method& method, double expected) {
      const Result result = checked_solve(system, method).result;
      INFO(system.name, ", ", describe(method), ": ", result.iterations, " for ", expected);
      CHECK(result.converged());
      CHECK(std::abs(result.iterations - expected) <= 1 + 0.01 * expected);
    };
    check_steps({.solver = "gmres", .preconditioner = "ilu0", .restart = 30}, row.gmres_ilu0);
    if (row.minres == 0) continue;
    check_steps({"minres"}, row.minres);
    Method preconditioned{"minres", "ic0"};
    preconditioned.options.stop = StopRule::preconditioned;
    check_steps(preconditioned, row.minres_ic0);
  }
}

TEST_CASE("the basis of Arnoldi is orthonormal and its columns give the products") {
  const System system = problem("plume:12x10");
  Basis V{system.b / norm(system.b)};
  for (std::size_t k = 0; k < 10; ++k) {
    const Vector h = arnoldi_step(system.A, Identity(), V);
    REQUIRE(V.size() == k + 2);
    Vector rest = system.A * V[k];
    for (std::size_t i = 0; i < V.size(); ++i) {
      rest -= h[i] * V[i];
      CHECK(std::abs(dot(V[i], V.back()) - (i == k + 1 ? 1 : 0)) < 1e-12);
    }
    CHECK(norm(rest) < 1e-14 * norm(h));
  }
}

TEST_CASE("a saddle point that defeats GCR and CR takes GMRES and MINRES two steps") {
  const System saddle = dense_system({{2, 0, 1}, {0, 2, 1}, {1, 1, 0}}, {0, 0, 1});
  for (const char* solver : {"gcr", "cr"}) {
    CHECK(checked_solve(saddle, {solver}).result.status == Status::breakdown);
  }
  for (const char* solver : {"gmres", "minres"}) {
    const Outcome outcome = checked_solve(saddle, {solver});
    CHECK(outcome.result.converged());
    REQUIRE(outcome.result.iterations == 2);
    CHECK(outcome.result.residuals[1] == 1);
    CHECK(max_norm(outcome.x - Vector{0.5, 0.5, -1}) < 1e-15);
  }
}

TEST_CASE("full GMRES waits out a long rest and a shorter cycle stagnates at once") {
  const System system = ring_system(120);
  for (const std::size_t restart : {std::size_t{0}, std::numeric_limits<std::size_t>::max()}) {
    const Result result = checked_solve(system, {.solver = "gmres", .restart = restart}).result;
    CHECK(result.converged());
    CHECK(result.iterations == 120);
  }
  for (const std::size_t restart : {1, 30, 119}) {
    const Result result = checked_solve(system, {.solver = "gmres", .restart = restart}).result;
    CHECK(result.status == Status::stagnated);
    CHECK(result.iterations == restart);
    CHECK(contains(result.message, "a whole cycle has gained nothing"));
  }
}

TEST_CASE("cycles that gain less and less end as stagnated") {
  const System system = dense_system({{1, 1, 1}, {0, 1, 3}, {0, 0, 1}}, {2, -4, 1});
  CHECK(checked_solve(system, {.solver = "gmres", .restart = 1}).result.iterations == 3);
  const Outcome outcome = checked_solve(system, {.solver = "gmres", .restart = 2});
  CHECK(outcome.result.status == Status::stagnated);
  CHECK(outcome.result.iterations < 50);
  CHECK(outcome.relative_residual == doctest::Approx(0.3765).epsilon(1e-3));
}

TEST_CASE("small singular systems end soon with a finite x") {
  Random random(12);
  int unsolved = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    const System system = small_symmetric_system(random);
    for (const Method& method :
         {Method{"gmres"}, Method{.solver = "gmres", .restart = 1000}, Method{"minres"}}) {
      INFO("trial ", trial, ", ", describe(method));
      const Result result = checked_solve(system, method).result;
      CHECK(result.iterations < 1000);
      if (method.solver == "gmres")
        CHECK((result.converged() || result.status == Status::stagnated));
      unsolved += result.converged() ? 0 : 1;
    }
  }
  CHECK(unsolved > 1000);
}

TEST_CASE("MINRES reports an indefinite preconditioner and not an indefinite matrix") {
  const System system = dense_system({{2, 1, 0}, {1, 2, 1}, {0, 1, -2}}, {1, 0, 0});
  CHECK(checked_solve(system, {"minres"}).result.converged());
  const Outcome outcome = checked_solve(system, {"minres", "jacobi"});
  CHECK(outcome.result.status == Status::not_positive_definite);
  CHECK(contains(outcome.result.message, "the preconditioner is not positive definite"));
  REQUIRE(outcome.result.iterations == 1);
  CHECK(outcome.relative_residual == doctest::Approx(outcome.result.residuals[1]));
}

TEST_CASE("an observer sees the iterates of the history and changes nothing") {
  for (const double unit : {1.0, 1e-200, 1e200}) {
    System system = problem("aquifer:16x15");
    system.b *= unit;
    for (Method method : {Method{"gmres", "jacobi"}, Method{"minres", "jacobi"},
                          Method{.solver = "gmres", .preconditioner = "ilu0", .restart = 7}}) {
      INFO(describe(method), ", b times ", unit);
      const Outcome unwatched = checked_solve(system, method);
      TrueNorms watch(system);
      method.options.observer = &watch;
      const Outcome watched = checked_solve(system, method);
      CHECK(watched.result.converged());
      CHECK(watched.x == unwatched.x);
      REQUIRE(watch.norms.size() == watched.result.residuals.size());
      for (std::size_t k = 0; k < watch.norms.size(); ++k) {
        CHECK(std::abs(watch.norms[k] / watched.result.residuals[k] - 1) < 1e-4);
      }
    }
  }
}

TEST_CASE("full GMRES gives up on an unreachable tolerance long before n steps") {
  const System system = problem("poisson:40x40");
  const Outcome outcome = checked_solve(system, {.solver = "gmres", .options = {.tolerance = 0}});
  CHECK(outcome.result.status == Status::stagnated);
  CHECK(outcome.result.iterations < system.b.size() / 2);
  CHECK(outcome.relative_residual < 1e-13);
}
