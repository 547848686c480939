#include <cmath>

#include "common/text.hpp"
#include "tests/reference/solvers/methods.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

const std::vector<std::string> some_preconditioners{"none", "jacobi", "ssor", "ilu0"};

System small_spd(const Vector& b) {
  return dense_system({{4, 1}, {1, 3}}, b);
}

/// Calls `test` with every method that can solve small_spd. Plain Richardson needs damping.
void for_each_method(const std::function<void(Method)>& test) {
  for (Method method : sensible_methods(small_spd({1, 2}), some_preconditioners)) {
    if (method.solver == "richardson" && method.preconditioner == "none") method.omega = 0.25;
    INFO(describe(method));
    test(method);
  }
}

constexpr std::array stop_rules{StopRule::rhs, StopRule::initial, StopRule::preconditioned};

}  // namespace

TEST_CASE("a zero right-hand side gives zero from any start in no steps") {
  for_each_method([](Method method) {
    for (const StopRule stop : stop_rules) {
      method.options.stop = stop;
      const Vector start{3, -1e300};
      const Outcome outcome = checked_solve(small_spd({0, 0}), method, &start);
      CHECK(outcome.result.converged());
      CHECK(outcome.result.iterations == 0);
      CHECK(outcome.x == Vector{0, 0});
    }
  });
}

TEST_CASE("an exact start comes back unchanged in no steps") {
  for_each_method([](Method method) {
    for (const StopRule stop : stop_rules) {
      method.options.stop = stop;
      const Vector start{1, 2};
      const Outcome outcome = checked_solve(small_spd({6, 7}), method, &start);
      CHECK(outcome.result.converged());
      CHECK(outcome.result.iterations == 0);
      CHECK(outcome.x == start);
    }
  });
}

TEST_CASE("a limit of no steps returns the start") {
  for_each_method([](Method method) {
    method.options.max_iterations = 0;
    const Vector start{5, -7};
    const Outcome outcome = checked_solve(small_spd({1, 2}), method, &start);
    CHECK(outcome.result.status == Status::max_iterations);
    CHECK(outcome.x == start);
  });
}

TEST_CASE("a rerun with the reported count as its limit converges") {
  for_each_method([](Method method) {
    method.options.max_iterations = checked_solve(small_spd({1, 2}), method).result.iterations;
    CHECK(checked_solve(small_spd({1, 2}), method).result.converged());
  });
}

TEST_CASE("one unknown and the identity take a Krylov method one step") {
  for_each_method([](const Method& method) {
    for (const System& system :
         {dense_system({{2}}, {6}), dense_system({{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {3, 3, 3})}) {
      const Outcome outcome = checked_solve(system, method);
      CHECK(outcome.result.converged());
      CHECK(outcome.x[0] == doctest::Approx(3).epsilon(1e-7));
      const bool is_damped = method.solver == "richardson" || method.solver.ends_with("sor");
      if (!is_damped) CHECK(outcome.result.iterations == 1);
    }
  });
}

TEST_CASE("an exact preconditioner takes one step on every side") {
  const System system = dense_system({{4, -1, 0}, {-2, 5, -1}, {0, -3, 6}}, {1, 2, 3});
  for (const Method& method : sensible_methods(system, {"ilu0", "milu", "rilu", "amg"})) {
    INFO(describe(method));
    const Result result = checked_solve(system, method).result;
    CHECK(result.converged());
    CHECK(result.iterations == 1);
  }
}

TEST_CASE("a start of 1e12 does not pass for convergence") {
  for_each_method([](const Method& method) {
    const Vector start{1e12, -1e12};
    const Outcome outcome = checked_solve(small_spd({1, 2}), method, &start);
    CHECK(outcome.result.converged());
    CHECK(max_norm(outcome.x - Vector{1.0 / 11, 7.0 / 11}) < 1e-7);
  });
}

TEST_CASE("scaling b scales the solution and keeps the count") {
  for_each_method([](Method method) {
    for (const StopRule stop : stop_rules) {
      method.options.stop = stop;
      const std::size_t steps = checked_solve(small_spd({1, 2}), method).result.iterations;
      for (const double scale : {1e-300, 1e-200, 1e-155, 1e-18, -1.0, 1e155, 1e200, 1e300}) {
        INFO("b times ", scale);
        const Outcome outcome = checked_solve(small_spd({scale, 2 * scale}), method);
        CHECK(outcome.result.converged());
        CHECK(outcome.result.iterations == steps);
        CHECK(max_norm(outcome.x / scale - Vector{1.0 / 11, 7.0 / 11}) < 1e-7);
      }
    }
  });
}

TEST_CASE("the units of A do not matter") {
  for_each_method([](const Method& method) {
    if (method.omega) return;  // Richardson's ω has the units of A⁻¹
    for (const double s : {1e-30, 1e30}) {
      const Outcome outcome = checked_solve(dense_system({{4 * s, s}, {s, 3 * s}}, {1, 2}), method);
      CHECK(outcome.result.converged());
    }
  });
}

TEST_CASE("Bi-CGSTAB and BiCG restart after a breakdown that follows progress") {
  const System system = dense_system({{2, 0, 0}, {-1, 2, 0}, {0, -1, 2}}, {1, 0, 0});
  for (const char* solver : {"bicgstab", "bicg"}) {
    for (const char* side : {"implicit", "left", "right"}) {
      const Outcome outcome = checked_solve(system, {solver, "none", side});
      CHECK(outcome.result.converged());
      CHECK(max_norm(outcome.x - Vector{0.5, 0.25, 0.125}) < 1e-8);
    }
  }
}

TEST_CASE("a swap and a rotation defeat the methods whose first step must gain") {
  for (const double sign : {1, -1}) {
    const System system = dense_system({{0, 1}, {sign, 0}}, {1, 0});
    for (const Method& method : sensible_methods(system, {"none"})) {
      INFO(describe(method), ", sign ", sign);
      if (method.solver != "banded-lu" && reference().solvers.at(method.solver).is_splitting) {
        CHECK(contains(refusal([&] { checked_solve(system, method); }), "row 1: the diagonal"));
        continue;
      }
      const Outcome outcome = checked_solve(system, method);
      const bool works = is_one_of(method.solver, "gmres|minres|craig|cgnr|banded-lu");
      CHECK(outcome.result.converged() == works);
      CHECK(outcome.result.iterations < 1000);
    }
  }
}

TEST_CASE("descent methods stop on an indefinite matrix or preconditioner") {
  const System system = dense_system({{1, 0}, {0, -1}}, {1, 1});
  for (const char* solver : {"cg", "pcg", "steepest-descent"}) {
    for (const char* preconditioner : {"none", "jacobi"}) {
      const Result result = checked_solve(system, {solver, preconditioner}).result;
      CHECK(result.status == Status::not_positive_definite);
      CHECK(contains(result.message, "is not positive definite"));
    }
    CHECK(contains(refusal([&] {
                     checked_solve(system, {solver, "ssor", "eisenstat"});
                   }),
                   "row 2"));
  }
}

TEST_CASE("incomplete Cholesky names the pivot at which a definite matrix defeats it") {
  const System system =
      dense_system({{3, -2, 0, 2}, {-2, 3, -2, 0}, {0, -2, 3, -2}, {2, 0, -2, 3}}, {1, 1, 1, 1});
  for (const char* side : {"implicit", "eisenstat"}) {
    for (const char* preconditioner : {"ic0", "ilu0"}) {
      const std::string why = refusal([&] { checked_solve(system, {"cg", preconditioner, side}); });
      CHECK(contains(why, "row 4"));
      CHECK(contains(why, "pivot is -5,"));
      CHECK(contains(why, "--shift"));
    }
  }
  CHECK(checked_solve(system, {"cg", "ssor"}).result.converged());
  CHECK(checked_solve(system, {"gcr", "ilu0"}).result.converged());
}

TEST_CASE("one damped SOR sweep") {
  const System system = dense_system(
      {{4, -1, -6, 0}, {-5, -4, 10, 8}, {0, 9, 4, -2}, {1, 0, -7, 5}}, {2, 21, -12, -6});
  const Vector expected{0.25, -2.78125, 1.62890625, 0.515234375};
  for (Method method : {Method{"sor"}, Method{"richardson", "sor"}}) {
    method.omega = 0.5;
    method.options.max_iterations = 1;
    CHECK(max_norm(checked_solve(system, method).x - expected) < 1e-15);
  }
}

TEST_CASE("a divergent iteration says so early") {
  const System system = dense_system({{1, 3}, {2, 1}}, {1, 1});
  for (const Method& method : sensible_methods(system, {"none", "jacobi", "ssor"})) {
    if (method.solver == "banded-lu") continue;
    if (method.solver != "richardson" && !reference().solvers.at(method.solver).is_splitting)
      continue;
    INFO(describe(method));
    const Result result = checked_solve(system, method).result;
    CHECK(result.status == Status::diverged);
    CHECK(result.iterations < 1000);
  }
}

TEST_CASE("an unreachable tolerance ends early with the best that rounding allows") {
  const System system = problem("aquifer:16x15");
  for (Method method : sensible_methods(system, {"rilu"})) {
    if (method.solver == "richardson") method.omega = 0;
    for (const StopRule stop : stop_rules) {
      for (const double tolerance : {1e-18, 0.0}) {
        INFO(describe(method), ", rule ", static_cast<int>(stop), ", tolerance ", tolerance);
        method.options = {.tolerance = tolerance, .max_iterations = 20000, .stop = stop};
        const Outcome outcome = checked_solve(system, method);
        CHECK(outcome.result.status == Status::stagnated);
        CHECK(contains(outcome.result.message, "tolerance"));
        CHECK(outcome.relative_residual < 1e-13);
      }
    }
  }
}

TEST_CASE("a singular system is solved if it is consistent and is never claimed if not") {
  const std::vector<std::vector<double>> neumann{
      {0.3, -0.3, 0, 0}, {-0.3, 1, -0.7, 0}, {0, -0.7, 1.8, -1.1}, {0, 0, -1.1, 1.1}};
  const System consistent = dense_system(neumann, {1, 2, -4, 1});
  const System inconsistent = dense_system(neumann, {1, 2, 3, 4});
  for (Method method : sensible_methods(consistent, {"none", "ssor"})) {
    if (method.solver == "banded-lu") continue;
    if (method.solver == "richardson") method.omega = 0.5;
    method.options.max_iterations = 2000;
    INFO(describe(method));
    // Jacobi's iteration matrix has the eigenvalue −1 here.
    CHECK(checked_solve(consistent, method).result.converged() == (method.solver != "jacobi"));
    for (const StopRule stop : stop_rules) {
      method.options.stop = stop;
      CHECK_FALSE(checked_solve(inconsistent, method).result.converged());
    }
  }
}
