#include "common/text.hpp"
#include "tests/reference/tuned/fixtures.hpp"
#include "tests/reference/tuned/random_grids.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

Method with_multigrid(const System& system, int threads = 1) {
  return {.solver = system.A.is_symmetric() ? "cg" : "bicgstab",
          .preconditioner = "multigrid",
          .threads = threads};
}

/// A box whose links along the three axes have these strengths.
System layered(std::size_t nx, std::size_t ny, std::size_t nz, std::array<double, 3> strengths) {
  System system = poisson(nx, ny, nz);
  for (std::size_t i = 0; i < system.b.size(); ++i) {
    for (const auto [j, a] : system.A.row(i)) {
      const std::size_t distance = std::max(i, j) - std::min(i, j);
      system.A.at(i, j) = j == i ? 2 * (strengths[0] + strengths[1] + strengths[2])
                                 : -strengths[distance == 1    ? 0
                                              : distance == nx ? 1
                                                               : 2];
    }
  }
  return system;
}

void check_quick(const System& system, std::size_t most, int threads = 1, int width = 8) {
  INFO(system.name);
  const Outcome outcome = solve_tuned(system, with_multigrid(system, threads), {}, width);
  CHECK(outcome.result.note.empty());
  CHECK(outcome.result.converged());
  CHECK(outcome.relative_residual <= 1e-8);
  CHECK(outcome.result.iterations <= most);
}

}  // namespace

TEST_CASE("tuned multigrid takes a dozen steps whatever the grid") {
  for (const char* spec :
       {"poisson:2x2", "poisson:63x63", "poisson:64x65", "poisson:3x900", "poisson:900x4",
        "poisson:700x9", "aquifer:50x48", "aquifer:500x498", "aquifer:500x50", "aquifer:30x900",
        "plume-flow:200x198", "lognormal:200x200", "disc:150"}) {
    check_quick(make_problem(spec), 12);
  }
  for (const int width : {2, 4}) check_quick(lognormal(90, 101), 12, 1, width);
  check_quick(lognormal(300, 290), 12, 3);
  check_quick(lognormal(900, 100), 12, 3);
}

TEST_CASE("tuned multigrid converges on the plume") {
  for (const char* spec : {"plume:40x38", "plume:100x98", "plume:130x61", "plume:255x255"}) {
    check_quick(make_problem(spec, flow_solver(reference())), 8);
  }
}

TEST_CASE("tuned multigrid copes with tight clay and layered soil and any units") {
  Site site = aquifer_site();
  site.zones[0].kx = site.zones[0].ky = 1e-6;
  check_quick(flow_system(site, 150, 148), 15);
  site.zones[0].kx = 400;
  site.zones[0].ky = 4;
  site.kx = 0.4;
  check_quick(flow_system(site, 150, 148), 15);
  for (const double unit : {1e-50, 1e50}) {
    System system = poisson(60, 60);
    for (std::size_t i = 0; i < system.b.size(); ++i) {
      for (const auto [j, a] : system.A.row(i)) system.A.at(i, j) = unit * a;
    }
    check_quick(system, 12);
  }
}

TEST_CASE("tuned multigrid takes a few steps on a box of any shape") {
  for (const char* spec :
       {"poisson:6x6x6", "poisson:31x31x31", "poisson:32x33x30", "poisson:90x80x2",
        "poisson:70x64x3", "poisson:5x6x400", "poisson:300x4x5"}) {
    const System system = make_problem(spec);
    CHECK(!tuned::set_up(system.A, with_multigrid(system)).stand_in);
    check_quick(system, 9);
  }
  for (const int width : {2, 4}) check_quick(poisson(21, 18, 19), 9, 1, width);
  for (const auto strengths : {std::array<double, 3>{100, 1, 1}, {1, 100, 1}, {1, 1, 100}}) {
    const System system = layered(24, 21, 22, strengths);
    CHECK(!tuned::set_up(system.A, with_multigrid(system)).stand_in);
    for (const int width : {2, 8}) check_quick(system, 9, 1, width);
  }
}

TEST_CASE("threads leave the multigrid cycle as it is") {
  for (const System& system : {lognormal(330, 320), lognormal(900, 160), lognormal(120, 1200),
                               poisson(40, 42, 64), layered(52, 52, 52, {1, 1, 50})}) {
    INFO(system.name);
    Method method = with_multigrid(system);
    method.options.max_iterations = 1;
    const Vector alone = solve_tuned(system, method).x;
    method.threads = 3;
    CHECK(norm(solve_tuned(system, method).x - alone) <= 1e-12 * norm(alone));
  }
}

TEST_CASE("tuned multigrid solves grids of any spacing and soil") {
  for (const int dimensions : {2, 3}) {
    std::size_t steps = 0;
    constexpr std::size_t grids = 60;
    for (std::uint64_t seed = 0; seed < grids; ++seed) {
      const System system = RandomGrid(seed, dimensions, dimensions == 2 ? 90 : 20).system();
      INFO(system.name);
      const Outcome outcome = solve_tuned(system, with_multigrid(system), {}, 2 << seed % 3);
      CHECK(outcome.result.converged());
      CHECK(outcome.relative_residual <= 1e-8);
      CHECK(outcome.result.iterations <= 40);
      steps += outcome.result.iterations;
    }
    CHECK(steps <= 9 * grids);
  }
}

TEST_CASE("single precision survives very long cells and a closed aquifer") {
  for (const double strength : {1e-8, 1e-6, 1e6, 1e8}) {
    for (const bool is_closed : {false, true}) {
      // The rows add up to zero, but for a held west side.
      System system = poisson(130, 120);
      for (std::size_t i = 0; i < system.b.size(); ++i) {
        double diagonal = i % 130 == 0 && !is_closed ? 1 : 0;
        for (const auto [j, a] : system.A.row(i)) {
          if (j != i)
            diagonal -= system.A.at(i, j) = j + 1 == i || j == i + 1 ? -1
                                            : is_closed              ? -1
                                                                     : -strength;
        }
        system.A.at(i, i) = diagonal;
      }
      system.b = system.A * random_vector(system.b.size(), 3);
      check_quick(system, 12);
    }
  }
}

TEST_CASE("amg takes over where multigrid does not suit and says so") {
  for (const System& system : {layered(24, 21, 22, {100, 100, 1}), poisson(2, 60, 60)}) {
    const Prepared prepared = tuned::set_up(system.A, with_multigrid(system));
    CHECK(prepared.stand_in.value().preconditioner == "amg");
    CHECK(contains(prepared.notes.at(0), "amg takes over"));
    check_quick(system, 12);
  }
  // Soil that changes from cell to cell, in flat cells. Multigrid alone needs 70 steps.
  const System rough = RandomGrid(193, 2, 300).system();
  const PreparedSolve run = tuned::prepare(rough.A, with_multigrid(rough));
  Vector x(rough.b.size());
  const Result first = run(x, rough.b);
  CHECK(first.converged());
  CHECK(contains(first.note, "amg took over"));
  CHECK(first.iterations <= 30);
  CHECK(first.residuals.size() == first.iterations + 1);
  x.fill(0);
  CHECK(run(x, rough.b).iterations <= 12);
}

TEST_CASE("tuned multigrid declines what is no grid") {
  CHECK(!tuned::prepare(disc(20).A, {"cg", "multigrid"}));
}
