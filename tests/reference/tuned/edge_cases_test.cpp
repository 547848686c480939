#include <cmath>

#include "tests/reference/tuned/fixtures.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

System dense(const std::vector<std::vector<double>>& table, Vector b) {
  return {.name = "small", .A = CRSMatrix::from_dense(table), .b = std::move(b)};
}

const std::vector<std::vector<double>> S{{4, 1}, {1, 3}};

}  // namespace

TEST_CASE("solved and trivial systems take no needless step") {
  for (const Method& method : tuned_methods(true)) {
    INFO(describe(method));
    const Outcome zero = solve_tuned(dense(S, {0, 0}), method, {5, 6});
    CHECK(zero.x == Vector{0, 0});
    const Outcome exact = solve_tuned(dense(S, {6, 7}), method, {1, 2});
    CHECK(exact.x == Vector{1, 2});
    for (const Outcome& outcome : {zero, exact}) {
      CHECK(outcome.result.converged());
      CHECK(outcome.result.iterations == 0);
    }
    for (const System& easy : {dense({{2}}, {6}), dense({{1, 0}, {0, 1}}, {3, -4})}) {
      const Outcome outcome = solve_tuned(easy, method);
      CHECK(outcome.result.converged());
      CHECK(outcome.x[0] == doctest::Approx(3));
      CHECK(outcome.result.iterations == solve(reference(), easy, method).result.iterations);
    }
  }
}

TEST_CASE("the size of b and a far start do not fool the tuned path") {
  std::vector<Method> methods = tuned_methods(true);
  methods.push_back({"cg", "multigrid"});
  methods.push_back({"bicgstab", "multigrid"});
  System system = lognormal(26, 25);
  const Vector b = system.b;
  for (const Method& method : methods) {
    INFO(describe(method));
    if (method.preconditioner != "multigrid") {
      const Outcome far = solve_tuned(dense(S, {1, 2}), method, {1e12, -1e12});
      CHECK(far.result.converged());
      CHECK(far.relative_residual <= 1e-8);
    }
    system.b = b;
    const Outcome unit = solve_tuned(system, method);
    for (const int exponent : {-664, -60, 150, 664}) {
      system.b = std::ldexp(1.0, exponent) * b;
      const Outcome scaled = solve_tuned(system, method);
      CHECK(scaled.result.status == unit.result.status);
      CHECK(scaled.result.iterations == unit.result.iterations);
      CHECK(norm(std::ldexp(1.0, -exponent) * scaled.x - unit.x) <= 1e-6 * norm(unit.x));
    }
  }
}

TEST_CASE("breakdowns end as in the plain solutions with a finite x") {
  const std::vector<std::pair<System, Method>> cases{
      {dense({{2, 0, 0}, {-1, 2, 0}, {0, -1, 2}}, {1, 0, 0}), {"bicgstab"}},
      {dense({{2, 0, 0}, {-1, 2, 0}, {0, -1, 2}}, {1, 0, 0}), {"bicgstab", "ilu0"}},
      {dense({{0, 1}, {1, 0}}, {1, 0}), {"bicgstab"}},
      {dense({{0, 1}, {-1, 0}}, {1, 0}), {"gcr"}},
      {dense({{1, 0}, {0, -1}}, {1, 1}), {"cg"}},
      {dense({{1, 0}, {0, -1}}, {1, 2}), {"cg", "ssor"}},
      {dense({{1, 0}, {0, -1}}, {1, 2}), {"cg", "jacobi"}},
      {dense({{1, 3}, {3, 1}}, {1, -1}), {"cg", "ssor"}},
      {dense({{1, 3}, {3, 1}}, {1, 2}), {"sor"}},
      {dense({{1, 3}, {3, 1}}, {1, 2}), {"ssor"}}};
  for (const auto& one : cases) {
    INFO(describe(one.second));
    const Outcome plain = solve(reference(), one.first, one.second);
    const Outcome fast = solve_tuned(one.first, one.second);
    CHECK(fast.result.status == plain.result.status);
    CHECK(fast.result.iterations == plain.result.iterations);
    CHECK(is_finite(fast.x));
  }
}

TEST_CASE("an unreachable tolerance is reported as stagnation") {
  for (Method method : tuned_methods(true)) {
    INFO(describe(method));
    method.options.tolerance = 1e-19;
    const Outcome outcome = solve_tuned(disc(20), method);
    CHECK(outcome.result.status == Status::stagnated);
    CHECK(outcome.relative_residual < 1e-12);
  }
}

TEST_CASE("the tuned path refuses bad pivots and parameters") {
  const System kershaw =
      dense({{3, -2, 0, 2}, {-2, 3, -2, 0}, {0, -2, 3, -2}, {2, 0, -2, 3}}, {1, 1, 1, 1});
  const auto complaint = [](const System& system, const Method& method) {
    return refusal([&] { tuned::prepare(system.A, method); });
  };
  CHECK(contains(complaint(kershaw, {"cg", "ic0"}), "row 4: the ic0 pivot is -5"));
  CHECK(contains(complaint(kershaw, {.solver = "sor", .omega = 2}), "0 < omega < 2"));
  CHECK(contains(complaint(dense({{1, 1}, {1, 0}}, {1, 1}), {"sor"}), "row 2: the diagonal"));
  CHECK(contains(refusal([] { solve_tuned(dense(S, {1, 2}), {"cg"}, {1, 2, 3}); }), "x has 3"));
}

TEST_CASE("one tuned SOR sweep gives the textbook's numbers") {
  const System system =
      dense({{4, -1, -6, 0}, {-5, -4, 10, 8}, {0, 9, 4, -2}, {1, 0, -7, 5}}, {2, 21, -12, -6});
  const Outcome outcome =
      solve_tuned(system, {.solver = "sor", .omega = 0.5, .options{.max_iterations = 1}});
  CHECK(max_norm(outcome.x - Vector{0.25, -2.78125, 1.62890625, 0.515234375}) < 1e-14);
}

TEST_CASE("a prepared method forgets its earlier solves") {
  const System system = lognormal(30, 28);
  std::vector<Method> methods = tuned_methods(true);
  methods.push_back({"cg", "multigrid"});
  for (Method method : methods) {
    INFO(describe(method));
    method.options.max_iterations = 9;
    const PreparedSolve run = tuned::prepare(system.A, method);
    Vector x = 1e40 * random_vector(system.b.size(), 2);
    run(x, system.b);
    x.fill(0);
    run(x, system.b);
    CHECK(x == solve_tuned(system, method).x);
  }
}

TEST_CASE("one tuned set-up serves under any options") {
  const System system = lognormal(30, 28);
  for (Method method :
       {Method{"cg", "multigrid"}, {"cg", "amg"}, {"cg", "jacobi"}, {"gmres", "ilu0"}}) {
    INFO(describe(method));
    const Prepared prepared = tuned::set_up(system.A, method);
    for (const StopRule rule : {StopRule::preconditioned, StopRule::rhs}) {
      method.options = {.tolerance = 1e-4, .stop = rule};
      Vector x(system.b.size());
      CHECK(prepared.solve_under(x, system.b, method.options).converged());
      CHECK(x == solve_tuned(system, method).x);
    }
  }
}
