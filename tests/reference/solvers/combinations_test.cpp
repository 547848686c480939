#include <algorithm>

#include "common/banded_lu.hpp"
#include "tests/reference/solvers/methods.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

bool among(const std::string& name, const std::vector<std::string>& names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

/// The theory, written without the registry's own flags.
bool makes_sense(const Method& m, bool is_symmetric) {
  if (among(m.solver, {"banded-lu", "jacobi", "gauss-seidel", "sor", "ssor"})) {
    return m.preconditioner == "none" && m.side == "implicit";
  }
  if (m.solver == "fast-cg-ssor") {
    return is_symmetric && m.preconditioner == "none" && m.side == "implicit";
  }
  if (m.preconditioner == "ic0" && !is_symmetric) return false;
  if (among(m.side, {"two-sided", "eisenstat"}) &&
      !among(m.preconditioner, {"ssor", "ic0", "ilu0", "milu", "rilu"})) {
    return false;
  }
  if (!among(m.solver, {"cg", "pcg", "cr", "minres", "steepest-descent"})) return true;
  return is_symmetric && !among(m.preconditioner, {"gauss-seidel", "sor"}) &&
         (m.preconditioner == "none" || !among(m.side, {"left", "right"}));
}

/// Undamped Richardson needs the spectrum of M⁻¹A within 1 of 1. That of MILU lies above 1.
bool may_diverge(const Method& m) {
  return m.solver == "richardson" && among(m.preconditioner, {"none", "milu", "rilu"});
}

/// A small grid with uneven soil and, if asked for, a flow across it.
System small_system(double speed) {
  return grid_system("small", 6, 5, [speed](std::size_t nx, std::size_t ny) {
    Equation equation({7, 6, nx, ny});
    for (std::size_t j = 0; j <= ny; ++j) {
      for (std::size_t i = 0; i <= nx; ++i) {
        equation.kx(i, j) = 1 + equation.grid.y(j) / 6;
        equation.f(i, j) = equation.grid.x(i) - 2;
      }
    }
    equation.u = Field(equation.grid, speed);
    for (const Side side : sides) equation.set_side(side, {3, 1});
    return equation;
  });
}

void check_every_combination(const System& system) {
  const Vector exact = solve_directly(system.A, system.b);
  for (Method method : every_method(names("none", reference().preconditioners))) {
    INFO(describe(method));
    const std::string why = refusal([&] { solve(reference(), system, method); });
    CHECK(why.empty() == makes_sense(method, system.A.is_symmetric()));
    if (!why.empty()) {
      CHECK(contains(why, ". Use "));
      continue;
    }
    for (const StopRule stop : {StopRule::rhs, StopRule::initial, StopRule::preconditioned}) {
      for (const std::string& start : names("zero", reference().starts)) {
        INFO("rule ", static_cast<int>(stop), ", start ", start);
        method.options = {.tolerance = 1e-10, .stop = stop};
        method.start = start;
        const Outcome outcome = checked_solve(system, method);
        if (may_diverge(method) && outcome.result.status == Status::diverged) continue;
        CHECK(outcome.result.converged());
        CHECK(max_norm(outcome.x - exact) < 1e-5);
      }
    }
  }
}

}  // namespace

TEST_CASE("every combination converges or is refused on a symmetric matrix") {
  check_every_combination(small_system(0));
}

TEST_CASE("every combination converges or is refused on a nonsymmetric matrix") {
  check_every_combination(small_system(0.5));
}

TEST_CASE("a refusal gives its reason") {
  const auto why = [](const Method& method, double speed = 0) {
    return refusal([&] { solve(reference(), small_system(speed), method); });
  };
  CHECK(contains(why({"cg"}, 1), "needs a symmetric matrix"));
  CHECK(contains(why({"cg", "sor"}), "needs a symmetric preconditioner"));
  CHECK(contains(why({"cg", "ssor", "left"}), "makes it nonsymmetric"));
  CHECK(contains(why({"gcr", "ic0"}, 1), "Use ilu0"));
  CHECK(contains(why({"gcr", "multigrid", "eisenstat"}), "not of that form"));
  CHECK(contains(why({.solver = "cg", .restart = 3}), "stores no directions"));
  CHECK(contains(why({.solver = "gmres", .truncate = 3}), "not truncate or nest"));
  CHECK(contains(why({.solver = "sor", .omega = 2}), "0 < omega < 2"));
  CHECK(contains(why({.solver = "cg", .preconditioner = "rilu", .omega = 1.5}), "omega ≤ 1"));
  CHECK(contains(why({"bicgstb"}), "Did you mean 'bicgstab'?"));
  CHECK(contains(why({"cg", "none", "implicit", "twogrid"}), "Did you mean 'two-grid'?"));
  const System full = dense_system({{4, 1, 1}, {1, 4, 1}, {1, 1, 4}}, {1, 2, 3});
  CHECK(contains(refusal([&] {
                   solve(reference(), full, {"gcr", "ilu0", "eisenstat"});
                 }),
                 "changes an entry off the diagonal"));
}
