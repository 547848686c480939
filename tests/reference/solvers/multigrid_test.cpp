#include "multigrid.hpp"

#include <algorithm>
#include <cmath>

#include "cg_ssor.hpp"
#include "tests/reference/solvers/methods.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

std::size_t count(const std::string& spec, const char* solver) {
  const Result result = checked_solve(problem(spec), {solver, "multigrid"}).result;
  CHECK(result.converged());
  return result.iterations;
}

}  // namespace

TEST_CASE("multigrid counts stay flat as the aquifer is refined") {
  const std::size_t coarse = count("aquifer:50x48", "cg");
  CHECK(coarse <= 8);
  for (const char* spec : {"aquifer:100x98", "aquifer:200x198", "aquifer:400x398"}) {
    CHECK(count(spec, "cg") <= coarse + 2);
  }
}

TEST_CASE("multigrid suits every shape and lattice and soil") {
  for (const std::string spec :
       {"poisson:1x1", "poisson:2x2", "poisson:1x1000", "poisson:1000x1", "poisson:2x501",
        "poisson:127x127", "poisson:128x128", "poisson:130x65", "aquifer:400x20", "aquifer:20x400",
        "plume-flow:100x98", "lognormal:150x151", "disc:3", "disc:101", "poisson:24x25x26",
        "poisson:1x2x500"}) {
    INFO(spec);
    CHECK(count(spec, "cg") <= 10);
  }
}

TEST_CASE("multigrid suits the plume" * slow()) {
  for (const std::string spec : {"plume:40x38", "plume:100x98", "plume:400x20", "plume:200x198"}) {
    INFO(spec);
    CHECK(count(spec, "gcr") <= 7);
    CHECK(count(spec, "bicg") <= 8);
    CHECK(count(spec, "bicgstab") <= 4);
  }
  CHECK(count("plume:500x498", "bicgstab") <= 4);
}

TEST_CASE("a V-cycle down to one unknown works on every small grid") {
  std::vector<System> systems;
  for (std::size_t k = 0; k < 144; ++k) systems.push_back(lognormal(1 + k % 12, 1 + k / 12));
  for (std::size_t n = 3; n < 20; ++n) systems.push_back(disc(n));
  for (const System& system : systems) {
    INFO(system.name);
    Vector x(system.b.size());
    const Multigrid M(system.A, *system.lattice, 1, 1);
    CHECK(pcg(system.A, M, x, system.b, {.max_iterations = 30}).converged());
  }
}

TEST_CASE("the transposed V-cycle is the transpose") {
  for (const char* spec : {"plume:41x30", "aquifer:60x21", "disc:40"}) {
    const System system = problem(spec);
    const Vector u = random_start(system.b.size(), Distribution::uniform, 1, 1);
    const Vector v = random_start(system.b.size(), Distribution::exponential, 1, 2);
    const Multigrid M(system.A, *system.lattice, 2, 10);
    CHECK(M.levels() > 3);
    Vector Mu(u.size(), NAN);
    Vector Mv(u.size(), NAN);
    M.apply(u, Mu);
    M.transposed()->apply(v, Mv);
    CHECK(dot(v, Mu) == doctest::Approx(dot(u, Mv)).epsilon(1e-12));
    M.apply(v, Mv);
    CHECK((dot(v, Mu) == doctest::Approx(dot(u, Mv)).epsilon(1e-12)) == system.A.is_symmetric());
  }
}

TEST_CASE("the two-grid start is near the solution for any coarsening") {
  const System system = problem("aquifer:90x90");
  const Vector exact = solve_directly(system.A, system.b);
  const auto error = [&](double factor) {
    const Method method{.solver = "cg", .start = "two-grid", .coarsening = factor};
    return norm(make_start(reference(), system, method) - exact) / norm(exact);
  };
  CHECK(error(1) < 1e-7);
  for (const double factor : {1.5, 2.0, 3.0, 4.7}) CHECK(error(factor) < 0.05);
  const Method to_one_point{.solver = "cg", .start = "two-grid", .coarsening = 1e9};
  CHECK(checked_solve(poisson(9, 1), to_one_point).result.converged());
}

TEST_CASE("a coarse grid that cannot be had is refused with the reason") {
  const auto why = [](const System& system, double factor) {
    const Method method{.solver = "cg", .start = "two-grid", .coarsening = factor};
    return refusal([&] { solve(reference(), system, method); });
  };
  CHECK(contains(why(problem("aquifer:18x18"), 2), "9x9 grid no node lies in an open stretch"));
  CHECK(contains(why(disc(10), 2), "needs an equation on a rectangle"));
  for (const double factor : {0.5, -2.0, double{NAN}, double{INFINITY}}) {
    CHECK(contains(why(poisson(9, 9), factor), "at least 1"));
  }
  const System bare = dense_system({{1}}, {1});
  CHECK(contains(refusal([&] { solve(reference(), bare, {"cg", "multigrid"}); }), "the grid"));
}

TEST_CASE("random starts follow their seed and their distribution") {
  const System system = poisson(100, 100);
  const auto start = [&](const char* name, std::uint64_t seed) {
    return make_start(reference(), system, {.start = name, .seed = seed});
  };
  const double exponential_mean = 1200 * 0.99 / std::log(100);
  for (const auto& [name, mean] : {std::pair{"uniform", 600.0},
                                   {"exponential", exponential_mean},
                                   {"reversed-exponential", 1200 - exponential_mean}}) {
    const Vector x = start(name, 5);
    CHECK(x == start(name, 5));
    CHECK_FALSE(x == start(name, 6));
    CHECK(max_norm(x - Vector(x.size(), 600)) <= 600);
    CHECK(std::abs(dot(x, system.b) / x.size() - mean) < 12);
  }
}

TEST_CASE("the source start holds the rates of the pumps and the river") {
  const Vector x = make_start(reference(), problem("aquifer:50x48"), {.start = "sources"});
  CHECK(std::count(x.begin(), x.end(), -1200) == 2);
  CHECK(std::count(x.begin(), x.end(), 0.7) == 48);
  CHECK(std::count(x.begin(), x.end(), 0) == 2350);
  const Vector c = make_start(reference(), problem("plume:20x19"), {.start = "sources"});
  CHECK(norm(c) == 240);
}
