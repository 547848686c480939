#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "amg.hpp"
#include "cg_ssor.hpp"
#include "common/finite_elements.hpp"
#include "common/random.hpp"
#include "tests/reference/solvers/methods.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

Vector scattered(std::size_t n, std::uint64_t seed) {
  Random random(seed);
  Vector values(n);
  for (double& value : values) value = random.uniform(-1, 1);
  return values;
}

/// With a b that has a solution even if A is singular.
System system_of(CRSMatrix A) {
  Vector b = A * scattered(A.rows(), 1);
  return {.name = "A", .A = std::move(A), .b = std::move(b)};
}

std::size_t amg_steps(const System& system, const char* solver = "cg") {
  const Method method{.solver = solver, .preconditioner = "amg", .options = {.max_iterations = 99}};
  const Result result = checked_solve(system, method).result;
  CHECK(result.converged());
  return result.iterations;
}

CRSMatrix with_entries_changed(const CRSMatrix& A, const std::function<void(Triplet&)>& change) {
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a] : A.row(i)) change(entries.emplace_back(Triplet{i, j, a}));
  }
  return {A.rows(), A.cols(), entries};
}

/// Of all the mesh's points, and so singular.
CRSMatrix closed_all_round(Mesh mesh, double (*conductivity)(Point)) {
  mesh.unknowns = mesh.points.size();
  return finite_elements(mesh, {conductivity, [](Point) { return 0.0; }, {}}).A;
}

double even_soil(Point /*at*/) {
  return 1;
}

/// The matrix of a network of pipes, in which each node also leaks.
struct Pipes {
  void join(std::size_t i, std::size_t j, double c) {
    entries.insert(entries.end(), {{i, i, c}, {j, j, c}, {i, j, -c}, {j, i, -c}});
  }
  CRSMatrix matrix(std::size_t n, double leak) {
    for (std::size_t i = 0; i < n; ++i) entries.push_back({i, i, leak});
    return {n, n, entries};
  }
  std::vector<Triplet> entries;
};

/// On a mesh in which every hundredth triangle is cut in three, at a point very near a side.
CRSMatrix with_slivers(std::size_t unknowns) {
  Mesh mesh = random_mesh(unknowns);
  Random random(1);
  for (std::size_t k = 0; k < mesh.triangles.size(); k += 100) {
    const Triangle t = mesh.triangles[k];
    const double share = std::pow(10, random.uniform(-5, -1));
    const Point a = mesh.points[t[1]];
    const Point b = mesh.points[t[2]];
    const Point middle{(a.x + b.x) / 2, (a.y + b.y) / 2};
    const Point top = mesh.points[t[0]];
    mesh.points.push_back(
        {middle.x + share * (top.x - middle.x), middle.y + share * (top.y - middle.y)});
    const auto added = static_cast<Index>(mesh.points.size() - 1);
    mesh.triangles[k] = {added, t[1], t[2]};
    mesh.triangles.insert(mesh.triangles.end(), {{t[0], t[1], added}, {t[0], added, t[2]}});
  }
  return closed_all_round(mesh, even_soil);
}

/// On a mesh whose south side arches by a metre, with ever longer triangles that fill the gap, as
/// on the convex hull of scattered points.
CRSMatrix with_sliver_chain(std::size_t unknowns) {
  Mesh mesh = random_mesh(unknowns);
  Index side = 0;  // its points come first, from west to east
  for (; mesh.points[side].y == 0; ++side) {
    const double s = mesh.points[side].x / mesh_width;
    mesh.points[side].y = 4 * s * (1 - s);
  }
  for (Index step = 1; 2 * step < side; step *= 2) {
    for (Index k = 0; k + 2 * step < side; k += 2 * step) {
      mesh.triangles.push_back({k, k + 2 * step, k + step});
    }
  }
  return closed_all_round(mesh, even_soil);
}

/// Of CG with the sheet's method alone, which does nothing about slivers.
std::size_t unguarded_steps(const System& system) {
  std::vector<std::size_t> none;
  const auto prolongation = [&none](const CRSMatrix& A) {
    return aggregation_prolongation(A, {}, none);
  };
  const Amg M(galerkin_levels(with_raised_diagonal(system.A), 200, prolongation), {});
  Vector x(system.b.size());
  return pcg(system.A, M, x, system.b, {.max_iterations = 99}).iterations;
}

}  // namespace

TEST_CASE("amg counts and complexity stay flat as the mesh is refined") {
  for (const char* spec : {"mesh:1000", "mesh:10000", "mesh:10000:2", "mesh:80000"}) {
    INFO(spec);
    const System system = problem(spec);
    CHECK(amg_steps(system) <= 9);
    CHECK(Amg(system.A).operator_complexity() < 1.4);
  }
}

TEST_CASE("amg suits the grids too") {
  for (const std::string spec :
       {"aquifer:100x98", "aquifer:400x20", "lognormal:90x91", "disc:101", "poisson:20x21x22"}) {
    INFO(spec);
    CHECK(amg_steps(problem(spec)) <= 10);
  }
  for (const char* solver : {"gcr", "bicg", "bicgstab"}) {
    CHECK(amg_steps(problem("plume:60x58"), solver) <= 10);
  }
}

TEST_CASE("amg does not mind the numbering or the sign or the units") {
  const CRSMatrix A = problem("mesh:6000").A;
  const std::size_t usual = amg_steps(system_of(A));
  const Vector keys = scattered(A.rows(), 2);
  std::vector<std::size_t> number(A.rows());
  std::iota(number.begin(), number.end(), 0);
  std::sort(number.begin(), number.end(), [&](auto i, auto j) { return keys[i] < keys[j]; });
  const auto shuffle = [&](Triplet& e) { e = {number[e.row], number[e.column], e.value}; };
  CHECK(amg_steps(system_of(with_entries_changed(A, shuffle))) <= usual + 2);
  for (const double unit : {-1.0, 0x1p-300, 0x1p300}) {
    const System scaled =
        system_of(with_entries_changed(A, [unit](Triplet& e) { e.value *= unit; }));
    CHECK(amg_steps(scaled, "bicgstab") == amg_steps(system_of(A), "bicgstab"));
  }
}

TEST_CASE("amg copes with every way to prescribe heads and with none") {
  const Mesh mesh = random_mesh(6000);
  const CRSMatrix A = closed_all_round(mesh, even_soil);
  const auto is_fixed = [&mesh](std::size_t i) { return i >= mesh.unknowns; };
  const auto steps_with = [&](const char* solver, const std::function<void(Triplet&)>& change) {
    System system{.name = "A", .A = with_entries_changed(A, change), .b = Vector(A.rows())};
    std::fill_n(system.b.begin(), mesh.unknowns, 1);
    return amg_steps(system, solver);
  };
  CHECK(steps_with("cg", [&](Triplet& e) {
          if (is_fixed(e.row) && e.row == e.column) e.value = 1e30;
        }) <= 12);
  CHECK(steps_with("cg", [&](Triplet& e) {
          if (is_fixed(e.row) || is_fixed(e.column)) e.value = e.row == e.column ? 1 : 0;
        }) <= 12);
  CHECK(steps_with("gcr", [&](Triplet& e) {
          if (is_fixed(e.row)) e.value = e.row == e.column ? 1 : 0;
        }) <= 12);
  CHECK(amg_steps(system_of(A)) <= 12);
}

TEST_CASE("amg copes with jumps in the soil and takes none for a sliver") {
  const auto chessboard = [](Point at) {
    return std::fmod(std::floor(at.x / 125) + std::floor(at.y / 125), 2) == 0 ? 1e6 : 1.0;
  };
  CHECK(amg_steps(system_of(closed_all_round(random_mesh(6000), chessboard))) <= 12);
  CHECK(stiffest_corners(problem("mesh:6000").A).empty());
}

TEST_CASE("amg copes with slivers that defeat sweeps and aggregates") {
  for (const System& system : {system_of(with_slivers(6000)), system_of(with_sliver_chain(6000))}) {
    const std::size_t steps = amg_steps(system);
    CHECK(steps <= 12);
    CHECK(unguarded_steps(system) > 2 * steps);
  }
}

TEST_CASE("amg is definite and has its transpose on many levels") {
  for (const CRSMatrix& A : {problem("plume:41x30").A, problem("mesh:900").A, with_slivers(900)}) {
    const Amg M(A, {.direct_size = 10});
    CHECK(M.levels().size() > 3);
    const Vector u = A * scattered(A.rows(), 1);
    const Vector v = A * scattered(A.rows(), 2);
    Vector Mu(u.size(), NAN);
    Vector Mv(u.size(), NAN);
    M.apply(u, Mu);
    M.transposed()->apply(v, Mv);
    const auto form = doctest::Approx(dot(v, Mu)).epsilon(1e-9);
    CHECK(dot(u, Mv) == form);
    M.apply(v, Mv);
    CHECK((dot(u, Mv) == form) == A.is_symmetric());
    CHECK(dot(u, Mu) > 0);
  }
}

TEST_CASE("amg is left with its sweeps where nothing coarsens") {
  constexpr std::size_t n = 20'000;
  Pipes star;
  Pipes line;
  for (std::size_t i = 1; i < n; ++i) {
    star.join(0, i, 1);
    line.join(i - 1, i, 1);
  }
  for (const CRSMatrix& A :
       {Pipes().matrix(1, 2), Pipes().matrix(n, 2), star.matrix(n, 0.1), line.matrix(n, 500)}) {
    CHECK(Amg(A).levels().size() == 1);
    CHECK(amg_steps(system_of(A)) <= 3);
  }
}

TEST_CASE("no level of amg is larger than the one above") {
  constexpr std::size_t n = 10'000;
  Random random(1);
  Pipes wheel;  // with one dense row and column
  Pipes tangle;
  Pipes pairs;  // singular, with coarse unknowns that are linked to nothing
  for (std::size_t i = 1; i < n; ++i) {
    wheel.join(i, 1 + i % (n - 1), 1);
    wheel.join(0, i, 0.5);
    for (int k = 0; k < 3; ++k) tangle.join(i, random.next() % i, 1);
    if (i % 2 == 1) pairs.join(i - 1, i, 1);
  }
  for (const CRSMatrix& A : {wheel.matrix(n, 1e-3), tangle.matrix(n, 1e-3), pairs.matrix(n, 0)}) {
    const Amg M(A);
    REQUIRE(M.levels().size() > 1);
    for (std::size_t l = 1; l < M.levels().size(); ++l) {
      CHECK(2 * M.levels()[l].A.rows() <= M.levels()[l - 1].A.rows());
      CHECK(M.levels()[l].A.nonzeros() <= M.levels()[l - 1].A.nonzeros());
    }
    CHECK(amg_steps(system_of(A)) <= 10);
  }
}

TEST_CASE("amg refuses a zero diagonal and an omega out of range") {
  System system = problem("mesh:500");
  const auto why = [&system](const Method& method) {
    return refusal([&] { solve(reference(), system, method); });
  };
  for (const double omega : {-0.1, 1.5, double{NAN}}) {
    CHECK(contains(why({.solver = "cg", .preconditioner = "amg", .omega = omega}), "omega ≤ 1"));
  }
  system.A.at(41, 41) = 0;
  CHECK(contains(why({"gcr", "amg"}), "row 42: the diagonal entry is zero"));
  system = dense_system({{1, 1}, {1, 0}}, {1, 1});
  CHECK(contains(why({"gcr", "amg"}), "row 2: the diagonal entry is zero"));
}
