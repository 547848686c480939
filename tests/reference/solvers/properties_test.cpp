#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <algorithm>
#include <cmath>

#include "common/banded_lu.hpp"
#include "common/random.hpp"
#include "eisenstat.hpp"
#include "incomplete.hpp"
#include "tests/reference/solvers/methods.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// Runs a property with a fixed seed, and fails the test with the shrunk counterexample.
void check_property(int trials, const std::function<void()>& property) {
  rc::detail::TestParams parameters;
  parameters.seed = 20050301;
  parameters.maxSuccess = trials;
  rc::detail::TestListenerAdapter silent;
  const auto result =
      rc::detail::checkTestable(property, rc::detail::TestMetadata(), parameters, silent);
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  CHECK_MESSAGE(result.is<rc::detail::SuccessResult>(), report.str());
}

std::size_t any_below(std::size_t limit) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, limit));
}

Vector any_vector(std::size_t n) {
  Random random(any_below(1 << 30));
  Vector x(n);
  for (double& value : x) value = random.uniform(-1, 1);
  return x;
}

/// Any pattern and signs, with a diagonal that dominates rows and columns. If symmetric, it is SPD.
System any_system(bool is_symmetric) {
  const std::size_t n = 1 + any_below(24);
  const Vector values = any_vector(any_below(3 * n));
  Vector diagonal = Vector(n, 1) + 0.5 * any_vector(n);
  std::vector<Triplet> entries;
  for (const double value : values) {
    const std::size_t i = any_below(n);
    const std::size_t j = any_below(n);
    entries.push_back({i, j, value});
    if (is_symmetric) entries.push_back({j, i, value});
    diagonal[i] += 1.5 * std::abs(value);
    diagonal[j] += 1.5 * std::abs(value);
  }
  for (std::size_t i = 0; i < n; ++i) entries.push_back({i, i, diagonal[i]});
  return {.name = "random", .A = CRSMatrix(n, n, entries), .b = any_vector(n)};
}

std::unique_ptr<Preconditioner> make(const char* name, const System& system) {
  return reference().preconditioners.at(name).make(system, {}, false);
}

Vector applied(const Preconditioner& M, const Vector& r) {
  Vector z(r.size(), NAN);
  M.apply(r, z);
  return z;
}

/// The part of A for which `keep(i, j)` holds, plus the diagonal matrix d.
CRSMatrix part(const CRSMatrix& A, bool (*keep)(std::size_t, std::size_t), const Vector& d) {
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    entries.push_back({i, i, d[i]});
    for (const auto [j, a] : A.row(i)) {
      if (keep(i, j)) entries.push_back({i, j, a});
    }
  }
  return {A.rows(), A.cols(), entries};
}

bool agree_on_pattern(const CRSMatrix& A, const CRSMatrix& B) {
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a] : A.row(i)) {
      if (!(std::abs(a - B(i, j)) < 1e-12)) return false;
    }
  }
  return true;
}

}  // namespace

TEST_CASE("every method agrees with elimination on random dominant systems") {
  check_property(30, [] {
    const System system = any_system(any_below(2) == 1);
    const Vector exact = solve_directly(system.A, system.b);
    RC_ASSERT(relative_residual(system.A, exact, system.b) < 1e-14);
    const Vector start = any_vector(exact.size());
    for (Method method : sensible_methods(system, {"none", "jacobi", "ssor", "rilu"})) {
      // Gershgorin's theorem makes these convergent.
      if (method.solver == "sor" || method.solver == "ssor") method.omega = 1.1;
      if (method.solver == "richardson") {
        method.omega = method.preconditioner == "none" ? 1 / max_norm(system.A.diagonal()) : 0.9;
      }
      const Outcome outcome = solve(reference(), system, method, &start);
      if (!outcome.result.converged()) RC_FAIL(describe(method) + ": " + outcome.result.message);
      RC_ASSERT(norm(outcome.x - exact) < 1e-7 * norm(system.b));
    }
  });
}

TEST_CASE("converged holds of the true residual on any matrix from any start") {
  check_property(60, [] {
    System system = any_system(any_below(2) == 1);
    const std::size_t n = system.b.size();
    const Vector shifts = any_vector(n);
    for (std::size_t i = 0; i < n; ++i) system.A.at(i, i) *= shifts[i];
    const Vector start = std::pow(10, any_below(16)) * any_vector(n);
    const double tolerance = std::pow(0.1, 1 + any_below(17));
    const bool has_negative = *std::min_element(shifts.begin(), shifts.end()) < 0;
    for (Method method : sensible_methods(system, {"none", "ssor"})) {
      if (method.solver == "fast-cg-ssor" && has_negative) {
        RC_ASSERT_THROWS_AS(solve(reference(), system, method), std::invalid_argument);
        continue;
      }
      method.options = {.tolerance = tolerance, .max_iterations = 100};
      try {
        const Outcome outcome = solve(reference(), system, method, &start);
        RC_ASSERT(is_finite(outcome.x));
        RC_ASSERT(!outcome.result.converged() || outcome.relative_residual <= tolerance);
        RC_ASSERT(outcome.result.residuals.size() == outcome.result.iterations + 1);
      } catch (const BadPivot& bad) {
        RC_ASSERT(system.A(bad.row(), bad.row()) < 0);
      }
    }
  });
}

TEST_CASE("GMRES has the iterates of GCR and MINRES those of CR") {
  check_property(60, [] {
    const bool is_symmetric = any_below(2) == 1;
    const System system = any_system(is_symmetric);
    const Vector start = any_vector(system.b.size());
    const std::size_t steps = any_below(8);
    const std::size_t restart = any_below(4);
    const auto iterate = [&](Method method) {
      method.preconditioner = "jacobi";
      method.options.max_iterations = steps;
      return solve(reference(), system, method, &start).x;
    };
    RC_ASSERT(norm(iterate({.solver = "gmres", .restart = restart}) -
                   iterate({.solver = "gcr", .restart = restart})) < 1e-10);
    if (is_symmetric) RC_ASSERT(norm(iterate({"minres"}) - iterate({"cr"})) < 1e-10);
  });
}

TEST_CASE("the product of Eisenstat equals the explicit one") {
  check_property(100, [] {
    const System system = any_system(false);
    const std::size_t n = system.b.size();
    const Vector D = system.A.diagonal() + 0.1 * any_vector(n);
    const Vector v = any_vector(n);
    for (const Scaling scaling : {Scaling::rows, Scaling::symmetric}) {
      const Eisenstat A_hat(system.A, D, scaling);
      Vector x(n);
      Vector c(n);
      A_hat.recover(system.b, x);
      A_hat.transform_rhs(system.A * x, c);
      RC_ASSERT(norm(A_hat * system.b - c) < 1e-13);
      RC_ASSERT(norm(TwoSided(system.A, D, scaling) * system.b - c) < 1e-13);
      A_hat.apply_transposed(v, x);
      RC_ASSERT(std::abs(dot(x, system.b) - dot(v, c)) < 1e-13);
    }
  });
}

TEST_CASE("preconditioners have their transposes and keep symmetry") {
  check_property(100, [] {
    const bool is_symmetric = any_below(2) == 1;
    const System system = any_system(is_symmetric);
    const Vector& u = system.b;
    const Vector v = any_vector(u.size());
    for (const char* name : {"jacobi", "sor", "ssor", "ilu0", "milu", "rilu", "ic0", "amg"}) {
      if (name == std::string("ic0") && !is_symmetric) continue;
      const auto M = make(name, system);
      const double form = dot(v, applied(*M, u));
      RC_ASSERT(std::abs(form - dot(u, applied(*M->transposed(), v))) < 1e-13);
      if (!is_symmetric || name == std::string("sor")) continue;
      RC_ASSERT(std::abs(form - dot(u, applied(*M, v))) < 1e-13);
      RC_ASSERT(dot(u, applied(*M, u)) > 0);
    }
  });
}

TEST_CASE("incomplete factors agree with A on any pattern and MILU keeps the row sums") {
  check_property(100, [] {
    const System system = any_system(false);
    const CRSMatrix& A = system.A;
    const Vector ones(A.rows(), 1);
    const CRSMatrix LU = ilu0_factors(A);
    const CRSMatrix L = part(
        LU, [](std::size_t i, std::size_t j) { return j < i; }, ones);
    const CRSMatrix U = part(
        LU, [](std::size_t i, std::size_t j) { return j > i; }, LU.diagonal());
    RC_ASSERT(agree_on_pattern(A, multiply(L, U)));
    RC_ASSERT(norm(applied(Ilu0(A), L * (U * system.b)) - system.b) < 1e-13);
    RC_ASSERT(norm(applied(*make("milu", system), A * ones) - ones) < 1e-13);
    const CRSMatrix S = any_system(true).A;
    const CRSMatrix C = ic0_factor(S);
    RC_ASSERT(agree_on_pattern(S, multiply(C, C.transposed())));
  });
}
