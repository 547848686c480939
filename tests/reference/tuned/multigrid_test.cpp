#include "common/text.hpp"
#include "tests/reference/tuned/fixtures.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

void check_quick(const System& system, std::size_t most, int threads = 1, int width = 8) {
  INFO(system.name);
  const Method method{.solver = system.A.is_symmetric() ? "cg" : "bicgstab",
                      .preconditioner = "multigrid",
                      .threads = threads};
  const Outcome outcome = solve_tuned(system, method, {}, width);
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

TEST_CASE("tuned multigrid declines what is no plane grid") {
  CHECK(!tuned::prepare(poisson(6, 6, 6).A, {"cg", "multigrid"}));
  CHECK(!tuned::prepare(disc(20).A, {"cg", "multigrid"}));
}
