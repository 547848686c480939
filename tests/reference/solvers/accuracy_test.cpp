// The error estimate, scaling and the solver auto, on systems whose solution is known.

#include <cmath>
#include <numeric>

#include "common/accuracy/attempt.hpp"
#include "common/accuracy/careful_solve.hpp"
#include "common/matrix_market.hpp"
#include "common/random.hpp"
#include "common/reordering.hpp"
#include "common/text.hpp"
#include "tests/reference/solvers/methods.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// With a smooth solution, and without the grid.
System with_known_solution(CRSMatrix A) {
  Vector x(A.cols());
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = 2 + std::sin(7.0 * i / x.size());
  System system{.name = "A", .A = std::move(A), .solution = x};
  system.b = system.A * x;
  return system;
}

template <class Change>
CRSMatrix changed_laplacian(std::size_t side, Change change) {
  CRSMatrix A = poisson(side, side).A;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a] : A.row(i)) A.at(i, j) = change(i, j, a);
  }
  return A;
}

CRSMatrix with_penalty(std::size_t side, double penalty) {
  return changed_laplacian(side, [=](std::size_t i, std::size_t j, double a) {
    return i == j && i < side ? penalty : a;
  });
}

/// Sand in the first rows and in a block in the middle, and clay elsewhere.
System sand_lens(std::size_t nx, double clay) {
  const Site site{.name = "lens",
                  .width = 1000,
                  .height = 500,
                  .kx = clay,
                  .ky = clay,
                  .zones = {{"", {{0, 0}, {100, 0}, {100, 500}, {0, 500}}, 1, 1},
                            {"", {{400, 150}, {700, 150}, {700, 350}, {400, 350}}, 1, 1}},
                  .boundary = {{Side::west, Condition::dirichlet(500)},
                               {Side::east, Condition::dirichlet(490)}}};
  return flow_system(site, nx, nx / 2);
}

std::vector<Index> shuffled_numbers(std::size_t n, Random& random) {
  std::vector<Index> order(n);
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t k = n; k > 1; --k) std::swap(order[k - 1], order[random.next() % k]);
  return order;
}

/// The estimate that a large system gets, where elimination is out of reach.
double estimate_by_iteration(const System& system, const Method& method, Outcome& outcome) {
  Prepared prepared;
  outcome = solve_and_keep(reference(), system, method, nullptr, prepared);
  REQUIRE(outcome.result.converged());
  Inspector inspector(system, 0);
  return estimate_accuracy(inspector, prepared, outcome.x, outcome.result.iterations)
      .error.value_or(NAN);
}

void expect_automatic_success(const System& system, const MethodRegistry& registry = reference()) {
  const Outcome outcome = solve_carefully(registry, system, {"auto"});
  INFO(join(outcome.notes, "\n"), join(outcome.warnings, "\n"));
  CHECK(outcome.result.converged());
  CHECK(outcome.relative_residual <= 1e-8);
  CHECK(outcome.result.residuals.size() == outcome.result.iterations + 1);
  CHECK(outcome.true_error.value_or(1) < 1e-5);
  CHECK(outcome.warnings.empty());
}

}  // namespace

TEST_CASE("a further rough solve gives the error of the built-in problems to one digit") {
  for (const char* spec :
       {"disc:40", "aquifer:40x38", "plume:40x38", "lognormal:40x40", "poisson:9x9x9"}) {
    const System system = problem(spec);
    const Vector exact = checked_solve(system, {"reordered-lu"}).x;
    for (const Method& method : {Method{"bicgstab", "ilu0"}, Method{"gcr", "rilu", "eisenstat"},
                                 Method{.solver = "bicgstab", .scale = true}}) {
      INFO(spec, " ", describe(method));
      Outcome outcome;
      const double estimate = estimate_by_iteration(system, method, outcome);
      CHECK(estimate / relative_error(outcome.x, exact) == doctest::Approx(1).epsilon(0.15));
      const Outcome careful = solve_carefully(reference(), system, method);
      CHECK(careful.x == outcome.x);
      CHECK(careful.warnings.empty());
    }
  }
}

TEST_CASE("a further rough solve sees an error that hides in the small equations") {
  Outcome outcome;
  for (const double clay : {1e-8, 1e-10, 1e-12}) {
    CHECK(estimate_by_iteration(sand_lens(39, clay), {"cg", "ssor"}, outcome) > 0.1);
    CHECK(*std::min_element(outcome.x.begin(), outcome.x.end()) < 100);
  }
  for (const double penalty : {1e12, 1e30, 1e100}) {
    for (const Method& method : {Method{"cg"}, Method{"cg", "ic0"}, Method{"gcr", "ilu0"}})
      CHECK(estimate_by_iteration(with_known_solution(with_penalty(20, penalty)), method, outcome) >
            0.1);
  }
}

TEST_CASE("a pocket that the method overlooks shows in the sum of its equations") {
  const std::size_t side = 40;
  const auto in_pocket = [](std::size_t i) { return i / side / 4 == 5 && i % side / 4 == 5; };
  const CRSMatrix L = poisson(side, side).A;
  CRSMatrix A = L;
  for (std::size_t i = 0; i < L.rows(); ++i) {
    for (const auto [j, a] : L.row(i)) {
      if (in_pocket(i) == in_pocket(j)) continue;
      A.at(i, j) = -1e-12;
      A.at(i, i) -= 1 - 1e-12;
    }
  }
  System system{.name = "pocket", .A = A, .b = L * Vector(L.rows(), 1)};
  Outcome outcome;
  for (const Method& method : {Method{"bicgstab", "ilu0"}, Method{"gmres", "ilu0"}, Method{"cg"}}) {
    CHECK(estimate_by_iteration(system, method, outcome) > 0.3);
    CHECK(outcome.x[20 * side + 20] < 0.01);
  }
}

TEST_CASE("an unstable elimination raises no false alarm") {
  // Wilkinson's matrix, whose last column doubles in each step.
  const std::size_t n = 80;
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j <= i; ++j) entries.push_back({i, j, i == j ? 1.0 : -1.0});
    if (i + 1 < n) entries.push_back({i, n - 1, 1});
  }
  const Outcome outcome =
      solve_carefully(reference(), with_known_solution({n, n, entries}), {"gmres"});
  CHECK(outcome.estimated_error.value_or(1) < 1e-5);
  CHECK(outcome.warnings.empty());
}

TEST_CASE("MINRES takes a matrix of huge or tiny entries") {
  for (const double factor : {1e-200, 1e200}) {
    const CRSMatrix A = changed_laplacian(6, [factor](auto, auto, double a) { return factor * a; });
    CHECK(checked_solve(with_known_solution(A), {"minres"}).result.converged());
  }
}

TEST_CASE("every method with scaling keeps the contract and solves a penalty system") {
  const System system = with_known_solution(with_penalty(8, 1e30));
  for (Method method : sensible_methods(system, {"none", "ssor", "ic0"})) {
    // Richardson's method needs an ω that suits the matrix.
    if (method.solver == "richardson") continue;
    method.scale = true;
    INFO(describe(method));
    const Outcome outcome = checked_solve(system, method);
    CHECK(outcome.result.converged());
    CHECK(relative_error(outcome.x, system.solution.value_or(Vector())) < 1e-5);
    method.options.max_iterations = 3;
    const Result cut_short = checked_solve(system, method).result;
    if (cut_short.status == Status::max_iterations)
      CHECK(contains(cut_short.message, "limit of 3 "));
  }
}

TEST_CASE("scaling leaves multigrid as good as it was") {
  const System system = problem("lognormal:60x60");
  const Method scaled{.solver = "cg", .preconditioner = "multigrid", .scale = true};
  CHECK(checked_solve(system, scaled).result.iterations <=
        checked_solve(system, {"cg", "multigrid"}).result.iterations + 2);
}

TEST_CASE("the incomplete factorisations take a zero diagonal entry whose pivot is fine") {
  const System saddle = dense_system({{2, 0, 1}, {0, 2, 1}, {1, 1, 0}}, {0, 0, 1});
  for (const Method& method : {Method{"gcr", "ilu0"}, Method{"bicg", "ilu0"}, Method{"gcr", "rilu"},
                               Method{"gcr", "ilu0", "eisenstat"}}) {
    const Outcome outcome = checked_solve(saddle, method);
    CHECK(outcome.result.iterations == 1);
    CHECK(max_norm(outcome.x - Vector{0.5, 0.5, -1}) < 1e-14);
  }
}

TEST_CASE("auto solves matrices of every kind accurately") {
  Random random(16);
  const std::size_t side = 16;
  const std::vector<Index> mixed = shuffled_numbers(side * side, random);
  const std::vector<Index> other = shuffled_numbers(side * side, random);
  const CRSMatrix L = poisson(side, side).A;
  const auto each_entry = [](auto change) { return changed_laplacian(side, change); };
  const std::vector<CRSMatrix> matrices{
      L,
      multiply(L, L),
      reordered(L, mixed, other),
      with_penalty(side, 1e30),
      each_entry([](auto, auto, double a) { return -a; }),
      each_entry([](auto i, auto j, double a) { return i == j ? a - 1.1 : a; }),
      each_entry([](auto i, auto j, double a) { return i == j  ? a
                                                       : i < j ? a + 9
                                                               : a - 9; }),
      each_entry([](auto i, auto j, double a) {
        return i == j ? 0 : i == j + 1 || j == i + 1 ? 3.3 * a : a;
      }),
      each_entry([&](auto i, auto, double a) { return a * std::pow(10, mixed[i] / 10.0); }),
      CRSMatrix::from_dense({{-3}})};
  for (std::size_t k = 0; k < matrices.size(); ++k) {
    INFO("matrix ", k);
    expect_automatic_success(with_known_solution(matrices[k]));
  }
  const Outcome lens = solve_carefully(reference(), sand_lens(39, 1e-8), {"auto"});
  CHECK(*std::min_element(lens.x.begin(), lens.x.end()) > 490);
}

TEST_CASE("auto chooses among what is written and moves on from what is wrong") {
  const System system = with_known_solution(poisson(12, 12).A);
  const auto choice = [&system](const MethodRegistry& registry, const Method& wish = {"auto"}) {
    expect_automatic_success(system, registry);
    return describe(solve_carefully(registry, system, wish).chosen.value_or(Method{}));
  };
  MethodRegistry registry;
  CHECK(choice(registry) == "reordered-lu");
  registry.solvers["sor"] = reference().solvers.at("sor");
  CHECK(choice(registry) == "sor");
  registry.solvers["cg"] = reference().solvers.at("cg");
  registry.preconditioners["ssor"] = reference().preconditioners.at("ssor");
  registry.solvers["pcg"].solve = [](auto&&...) -> Result { throw NotImplemented("pcg"); };
  CHECK(choice(registry) == "cg");
  CHECK(contains(join(solve_carefully(registry, poisson(5, 5), {"auto"}).notes, " "),
                 "passed over, as not yet written: cg + ssor."));
  registry.solvers["pcg"] = reference().solvers.at("pcg");
  CHECK(choice(registry) == "cg + ssor");
  registry.solvers["pcg"].solve = [](auto&&...) { return Result{Status::converged, 0, {1}}; };
  CHECK(choice(registry) == "reordered-lu");
  CHECK(choice(reference(), {.solver = "auto", .preconditioner = "rilu", .omega = 0.5}) ==
        "cg + rilu(0.5)");
  CHECK(contains(refusal([&] { choice(reference(), {"auto", "rilo"}); }), "Did you mean 'rilu'"));
}

TEST_CASE("auto tries amg before elimination when multigrid has converged to a poor x") {
  struct BlindBeyondThePenalty final : Preconditioner {
    void apply(const Vector& r, Vector& z) const override {
      for (std::size_t i = 0; i < r.size(); ++i) z[i] = i < 16 ? r[i] / 1e30 : 0;
    }
  };
  MethodRegistry registry = reference();
  registry.preconditioners["multigrid"].make = [](auto&&...) -> std::unique_ptr<Preconditioner> {
    return std::make_unique<BlindBeyondThePenalty>();
  };
  System system = with_known_solution(with_penalty(16, 1e30));
  system.lattice = Lattice{16, 16};
  const Outcome outcome = solve_carefully(registry, system, {"auto"});
  CHECK(contains(join(outcome.notes, " "), "cg + multigrid converges, but"));
  CHECK(describe(outcome.chosen.value()) == "cg + amg");
}

TEST_CASE("a residual that has hardly fallen is not blamed on rounding") {
  const System system = with_known_solution(poisson(4, 4).A);
  Outcome outcome{.x = 0.5 * system.solution.value()};
  settle_status(system, {}, outcome);
  CHECK(outcome.result.message == "the residual stays at 5.0e-1·‖b‖.");
}

TEST_CASE("auto says so when rounding the data alone spoils x") {
  const System system = with_known_solution(CRSMatrix::from_dense({{1, 1}, {1, 1 + 1e-13}}));
  const Outcome outcome = solve_carefully(reference(), system, {"auto"});
  REQUIRE(outcome.warnings.size() == 1);
  CHECK(contains(outcome.warnings[0], "No solver can mend that"));
}

TEST_CASE("auto solves every public matrix that is square and not singular") {
  for (const char* name : {"matrices", "faults/matrices"}) {
    const auto folder = outside_samples(name);
    if (!folder) return;
    for (const fs::path& file : fs::directory_iterator(*folder)) {
      CRSMatrix A;
      if (file.extension() != ".mtx" || !refusal([&] { A = read_matrix(file); }).empty()) continue;
      if (A.rows() != A.cols()) continue;
      INFO(file.string());
      const System system = with_known_solution(A);
      const bool is_singular =
          is_one_of(file.stem().string(),
                    "fmt_integer_Ragusa16|fmt_skew_coordinate|fmt_array_skew|fmt_duplicates");
      REQUIRE(Inspector(system).singularity().has_value() == is_singular);
      if (!is_singular) expect_automatic_success(system);
    }
  }
}
