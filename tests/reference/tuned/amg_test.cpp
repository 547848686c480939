#include "amg.hpp"

#include "reference/tuned/amg/aggregation.hpp"
#include "tests/reference/tuned/fixtures.hpp"
#include "tests/reference/tuned/random_grids.hpp"

using namespace krylab;
using namespace krylab::testing;

TEST_CASE("tuned amg has the coarse matrix of exercise 13") {
  std::vector<System> systems{make_problem("mesh:900"), make_problem("plume:30x28")};
  for (std::uint64_t seed = 0; seed < 8; ++seed)
    systems.push_back(RandomGrid(seed, 2 + seed % 2, 14).system());
  for (const System& system : systems) {
    for (const double omega : {0.0, 0.6}) {
      INFO(system.name, ", omega ", omega);
      std::vector<std::size_t> apart{3, 1};
      std::vector<std::size_t> tuned_apart = apart;
      const CRSMatrix P = aggregation_prolongation(system.A, {.omega = omega}, apart);
      const CRSMatrix plain = multiply(P.transposed(), multiply(system.A, P));
      const auto symmetry =
          system.A.is_symmetric() ? tuned::Symmetry::vouched_for : tuned::Symmetry::unknown;
      const CRSMatrix fast =
          tuned::coarsen_by_aggregation(system.A, symmetry, omega, tuned_apart).coarse;
      CHECK(tuned_apart == apart);
      REQUIRE(fast.rows() == plain.rows());
      const Vector x = random_vector(plain.rows(), 1);
      CHECK(norm(fast * x - plain * x) <= 1e-10 * norm(plain * x));
    }
  }
}

TEST_CASE("tuned amg takes about as many steps as the plain one under every solver") {
  for (const char* spec :
       {"poisson:3x3", "mesh:6000", "aquifer:70x68", "poisson:15x14x16", "disc:60"}) {
    const System system = make_problem(spec);
    int width = 1;
    for (const char* solver : {"cg", "bicgstab", "gcr", "gmres"}) {
      INFO(spec, ' ', std::string(solver));
      const Method method{solver, "amg"};
      const Outcome fast = solve_tuned(system, method, {}, width = width % 8 * 2);
      CHECK(fast.result.converged());
      CHECK(fast.relative_residual <= 1e-8);
      CHECK(fast.result.iterations <= solve(reference(), system, method).result.iterations + 1);
    }
  }
}

TEST_CASE("tuned amg relaxes slivers as the plain one does") {
  // Each tie is a stiff spring on the sum of two unknowns, as in a nearly flat triangle.
  System system = poisson(40, 40);
  for (std::size_t i = 85; i < 1500; i += 37) {
    if (!system.A.contains(i, i + 1)) continue;
    for (const std::size_t row : {i, i + 1}) {
      for (const std::size_t column : {i, i + 1}) system.A.at(row, column) += 1e4;
    }
  }
  REQUIRE(Slivers(system.A).size() > 20);
  const Outcome fast = solve_tuned(system, {"cg", "amg"});
  CHECK(fast.result.converged());
  CHECK(fast.result.iterations <= solve(reference(), system, {"cg", "amg"}).result.iterations + 1);
}

TEST_CASE("tuned amg refuses what the plain one refuses") {
  CRSMatrix A = poisson(20, 20).A;
  CHECK(contains(
      refusal([&] { tuned::prepare(A, {.solver = "cg", .preconditioner = "amg", .omega = 1.5}); }),
      "0 ≤ omega ≤ 1"));
  A.at(7, 7) = 0;
  for (const char* name : {"amg", "multigrid"})
    CHECK(contains(refusal([&] { tuned::prepare(A, {"bicgstab", name}); }), "row 8: the diagonal"));
}
