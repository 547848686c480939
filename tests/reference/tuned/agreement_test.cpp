// The tuned path against the plain solutions: the same iterates, histories and counts.

#include <algorithm>
#include <cmath>

#include "common/matrix_market.hpp"
#include "common/text.hpp"
#include "grader/build/load_registry.hpp"
#include "reference/tuned/packed_matrix.hpp"
#include "tests/reference/tuned/fixtures.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// Random, diagonally dominant values on a pattern.
System on_pattern(const CRSMatrix& pattern, bool symmetric, std::uint64_t seed = 3) {
  Random random(seed);
  const std::size_t n = pattern.rows();
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < n; ++i) {
    entries.push_back({i, i, random.uniform(0.2, 0.4)});
    for (const auto [j, unused] : pattern.lower(i)) {
      const double a = random.uniform(0.5, 2);
      const double b = symmetric ? a : a * random.uniform(0.8, 1.2);
      entries.insert(entries.end(), {{i, j, -a}, {i, i, a}, {j, i, -b}, {j, j, b}});
    }
  }
  return {.name = "random", .A = CRSMatrix(n, n, entries), .b = random_vector(n, seed)};
}

CRSMatrix banded(std::size_t n, std::initializer_list<std::size_t> offsets) {
  std::vector<Triplet> entries;
  for (const std::size_t offset : offsets) {
    for (std::size_t i = offset; i < n; ++i) entries.push_back({i, i - offset, 1});
  }
  return {n, n, entries};
}

CRSMatrix scattered(std::size_t n) {
  Random random(9);
  std::vector<Triplet> entries;
  entries.reserve(3 * n);
  for (std::size_t k = 0; k < 3 * n; ++k)
    entries.push_back({random.next() % n, random.next() % n, 1});
  return {n, n, entries};
}

/// Compares eight steps from a random start, which is past GCR's restart.
void check_iterates(const System& system, Method method, std::initializer_list<int> widths) {
  method.options = {.tolerance = 1e-9, .max_iterations = 8};
  const Vector start = random_vector(system.b.size(), 7);
  const Outcome plain = solve(reference(), system, method, &start);
  for (const int width : widths) {
    INFO(describe(method), " on ", system.b.size(), " unknowns, width ", width);
    const Outcome fast = solve_tuned(system, method, start, width);
    CHECK(fast.result.status == plain.result.status);
    REQUIRE(fast.result.iterations == plain.result.iterations);
    CHECK(norm(fast.x - plain.x) <= 1e-9 * norm(plain.x));
    const Vector history(plain.result.residuals);
    CHECK(max_norm(Vector(fast.result.residuals) - history) <= 1e-8 * max_norm(history));
  }
}

void check_pattern(const CRSMatrix& pattern) {
  for (const bool symmetric : {true, false}) {
    const System system = on_pattern(pattern, symmetric);
    for (const Method& method : tuned_methods(symmetric)) check_iterates(system, method, {2, 4, 8});
  }
}

/// A random pattern, or a grid's, with zeros stored at random places on either side, and with rows
/// and columns of very different sizes if `spread` says so, in powers of ten.
System untidy_system(Random& random, bool symmetric, double spread) {
  const std::size_t nx = 2 + random.next() % 12;
  const std::size_t n = nx * (2 + random.next() % 12);
  std::vector<Triplet> entries;
  for (std::size_t k = random.next() % (3 * n); k > 0; --k)
    entries.push_back({random.next() % n, random.next() % n, 1});
  const CRSMatrix pattern =
      random.next() % 2 == 0 ? poisson(nx, n / nx).A : CRSMatrix(n, n, entries);
  System system = on_pattern(pattern, symmetric, random.next());
  Vector size(n);
  for (double& factor : size) factor = std::pow(10, random.uniform(-spread, spread));
  entries.clear();
  for (std::size_t i = 0; i < n; ++i) {
    system.b[i] *= size[i];
    for (const auto [j, a] : system.A.row(i)) entries.push_back({i, j, size[i] * size[j] * a});
  }
  for (std::size_t k = random.next() % n; k > 0; --k) {
    const std::size_t i = random.next() % n;
    const std::size_t near_fill = (i + (random.next() % 2 == 0 ? nx - 1 : n - nx + 1)) % n;
    entries.push_back({i, k % 2 == 0 ? near_fill : random.next() % n, 0});
  }
  system.A = CRSMatrix(n, n, entries);
  return system;
}

struct Recorder final : Observer {
  void observe(std::size_t, const Vector& x) override { seen.push_back(x); }
  std::vector<Vector> seen;
};

}  // namespace

TEST_CASE("the iterates agree on five and seven bands of any shape") {
  for (const char* spec : {"poisson:32x20", "poisson:31x17", "poisson:8x40", "poisson:7x33",
                           "poisson:2x50", "poisson:50x2", "poisson:65x40", "poisson:15x4x6"}) {
    INFO(spec);
    check_pattern(make_problem(spec).A);
  }
}

TEST_CASE("the iterates agree on matrices that are not grids") {
  check_pattern(banded(200, {1}));
  check_pattern(banded(600, {1, 24}));  // its first band runs on past the ends of the lines
  check_pattern(banded(300, {1, 2, 9}));
  check_pattern(disc(30).A);
  check_pattern(scattered(3000));
  const CRSMatrix grid = poisson(40, 40).A;
  check_pattern(multiply(grid, grid));
}

TEST_CASE("the iterates agree with a one-sided pattern and with negative pivots") {
  const CRSMatrix links = scattered(500);
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < links.rows(); ++i) {
    entries.push_back({i, i, i % 3 == 0 ? -9.0 : 7.0});
    for (const auto [j, a] : links.row(i)) entries.push_back({i, j, a});
  }
  const System mixed{.A = CRSMatrix(500, 500, entries), .b = random_vector(500, 1)};
  System negative = on_pattern(poisson(24, 20).A, true);
  for (std::size_t i = 0; i < negative.b.size(); ++i) {
    for (const auto [j, a] : negative.A.row(i)) negative.A.at(i, j) = -a;
  }
  for (const Method& method : tuned_methods(false)) {
    // Unpreconditioned on an indefinite matrix, Bi-CGSTAB does not even agree with itself for long.
    if (describe(method) != "bicgstab") check_iterates(mixed, method, {8});
    check_iterates(negative, method, {8});
  }
}

TEST_CASE("the iterates agree on random patterns with stored zeros and bad scaling and shifts") {
  Random random(16);
  for (int round = 0; round < 60; ++round) {
    const bool symmetric = round % 2 == 0;
    const System system = untidy_system(random, symmetric, round % 3 == 0 ? 4 : 0);
    System nudged = system;
    for (double& entry : nudged.b) entry *= 1 + random.uniform(-1e-13, 1e-13);
    for (Method method : tuned_methods(symmetric)) {
      method.shift = round % 5 == 0 ? 0.1 : 0;
      method.options = {.tolerance = 1e-6, .max_iterations = 3};
      INFO("round ", round, ": ", describe(method));
      Outcome plain;
      Outcome fast;
      const bool is_refused = !refusal([&] { plain = solve(reference(), system, method); }).empty();
      CHECK(refusal([&] { fast = solve_tuned(system, method); }).empty() != is_refused);
      CHECK((!is_refused || method.preconditioner == "rilu"));
      if (is_refused) continue;
      // Bad scaling can make the plain method itself sensitive to rounding.
      const double sensitivity = norm(solve(reference(), nudged, method).x - plain.x);
      CHECK(fast.result.status == plain.result.status);
      CHECK(fast.result.iterations == plain.result.iterations);
      CHECK(norm(fast.x - plain.x) <= 1e-9 * norm(plain.x) + 100 * sensitivity);
    }
  }
}

TEST_CASE("the iterates agree where elimination fills zeros on the diagonal") {
  // Constraints that tie pairs of a grid's unknowns, with their diagonal stored or not.
  const System grid = on_pattern(poisson(9, 8).A, false);
  const std::size_t n = grid.b.size();
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < n; ++i) {
    for (const auto [j, a] : grid.A.row(i)) entries.push_back({i, j, a});
    if (i < 40) entries.insert(entries.end(), {{i, n + i / 2, 1}, {n + i / 2, i, 1}});
    if (i < 10) entries.push_back({n + i, n + i, 0});
  }
  const System saddle{.A = CRSMatrix(n + 20, n + 20, entries), .b = random_vector(n + 20, 2)};
  for (const char* solver : {"bicgstab", "gcr"}) check_iterates(saddle, {solver, "ilu0"}, {2, 8});
}

TEST_CASE("bands are found from the entries alone") {
  const auto shape = tuned::find_shape(poisson(12, 5, 7).A, {});
  REQUIRE(shape.has_value());
  CHECK(shape->nx == 12);
  CHECK(shape->depth == 5);
  CHECK(!tuned::find_shape(banded(600, {1, 24}), {}));
  const System round = disc(30);
  CHECK(!tuned::find_shape(round.A, {}));
  CHECK(tuned::find_shape(round.A, round.lattice->points).value().nx == 30);
  tuned::Resources resources{8};
  CHECK(tuned::level_ordering(scattered(3000), resources).lanes == 8);
  CHECK(tuned::level_ordering(banded(200, {1}), resources).lanes == 1);
}

TEST_CASE("only symmetric bands are stored once") {
  const auto stored_once = [](const CRSMatrix& A) {
    tuned::Workspace workspace;
    workspace.ordering = tuned::choose_ordering(A, tuned::find_shape(A, {}), workspace, true);
    const tuned::Bands bands = tuned::PackedMatrix(workspace, A).bands();
    REQUIRE(bands.line > 0);
    return bands.lower == bands.upper;
  };
  const CRSMatrix A = lognormal(20, 18).A;
  CHECK(stored_once(A));
  for (const auto& [i, j] : {std::pair{45, 46}, {46, 45}, {45, 65}, {65, 45}}) {
    for (const double factor : {0.0, 1 + 1e-15}) {
      CRSMatrix changed = A;
      changed.at(i, j) *= factor;
      CHECK(!stored_once(changed));
    }
  }
}

TEST_CASE("the counts are those of the plain solutions under every stopping rule") {
  for (const char* spec : {"disc:50", "aquifer:50x48", "plume:40x38"}) {
    const System system = make_problem(spec);
    const Vector start(system.b.size(), 0.5);
    for (Method method : tuned_methods(system.A.is_symmetric())) {
      const bool is_krylov = method.solver == "cg" || method.preconditioner != "none";
      if (system.site && (!is_krylov || (method.restart > 0 && method.preconditioner != "ilu0")))
        continue;
      if (system.name.starts_with("plume") && method.preconditioner == "ssor") method.omega = 1;
      for (const StopRule rule : {StopRule::rhs, StopRule::initial, StopRule::preconditioned}) {
        INFO(spec, " ", describe(method), " rule ", static_cast<int>(rule));
        method.options.stop = rule;
        const Outcome plain = solve(reference(), system, method, &start);
        const Outcome fast = solve_tuned(system, method, start);
        CHECK(plain.result.converged());
        CHECK(fast.result.converged());
        const auto count = static_cast<double>(plain.result.iterations);
        const double slack =
            method.solver == "bicgstab" ? std::max(2.0, 0.15 * count) : std::max(1.0, 0.01 * count);
        CHECK(std::abs(static_cast<double>(fast.result.iterations) - count) <= slack);
        if (rule == StopRule::rhs) CHECK(fast.relative_residual <= 1e-8);
      }
    }
  }
  CHECK(solve_tuned(make_problem("aquifer:50x48"), {.solver = "gcr"}).result.iterations == 328);
}

TEST_CASE("an observer sees the plain iterates") {
  const System system = on_pattern(poisson(20, 18).A, true);
  for (Method method : tuned_methods(true)) {
    INFO(describe(method));
    Recorder plain;
    Recorder fast;
    method.options = {.max_iterations = 8, .observer = &plain};
    solve(reference(), system, method);
    method.options.observer = &fast;
    solve_tuned(system, method);
    REQUIRE(fast.seen.size() == plain.seen.size());
    for (std::size_t k = 0; k < plain.seen.size(); ++k) {
      CHECK(norm(fast.seen[k] - plain.seen[k]) <= 1e-9 * norm(plain.seen[k]));
    }
  }
}

TEST_CASE("threads change nothing but rounding") {
  for (const CRSMatrix& pattern : {poisson(260, 256).A, scattered(66000)}) {
    const System system = on_pattern(pattern, true);
    for (Method method : tuned_methods(true)) {
      if (method.preconditioner != "none" && method.preconditioner != "ilu0") continue;
      method.threads = 3;
      check_iterates(system, method, {8});
    }
  }
}

TEST_CASE("the program uses the tuned path on a file and says when it cannot") {
  const ScratchFolder scratch;
  write_matrix(scratch / "A.mtx", make_problem("aquifer:50x48").A);
  const auto run = [&](const std::string& flags) {
    return run_krylab(split("solve --matrix A.mtx --with tuned --solver " + flags, ' '),
                      scratch.path());
  };
  const Output multigrid = run("cg --precond multigrid --threads 2 --max-iterations 12");
  CHECK(multigrid.status == 0);
  CHECK(multigrid.err.empty());
  CHECK(contains(run("gcr --truncate 5 --precond rilu").err, "used the plain one"));
  CHECK(contains(run("cg --precond rilu --omega 3").err, "RILU needs"));
}

TEST_CASE("auto takes the tuned path by itself and finds a grid in a file") {
  const ScratchFolder scratch;
  write_matrix(scratch / "grid.mtx", poisson(9, 8, 7).A);
  write_matrix(scratch / "mesh.mtx", make_problem("mesh:400").A);
  const auto notes = [&](const std::string& flags) {
    return run_krylab(split("solve --matrix " + flags, ' '), scratch.path()).err;
  };
  CHECK(contains(notes("grid.mtx"), "chose cg + multigrid"));
  CHECK(contains(notes("grid.mtx --with reference"), "chose cg + amg"));
  CHECK(contains(notes("mesh.mtx"), "chose cg + amg"));
  CHECK(!contains(notes("mesh.mtx"), "multigrid"));
  // Neither a large contrast nor a link of the wrong sign suits the halving of a grid.
  for (const auto& [j, value] : {std::pair{0, 1e9}, {1, 0.5}}) {
    CRSMatrix A = poisson(9, 8, 7).A;
    A.at(0, j) = A.at(j, 0) = value;
    write_matrix(scratch / "odd.mtx", A);
    CHECK(contains(notes("odd.mtx"), "chose cg + amg"));
  }
  CHECK(!contains(notes("mesh.mtx --truncate 5"), "no tuned form"));
  CHECK(contains(notes("mesh.mtx --truncate 5 --with tuned"), "no tuned form"));
}

TEST_CASE("the public matrices are solved or refused as by the plain solutions") {
  const auto folder = outside_samples("matrices");
  if (!folder) return;
  const MethodRegistry fast = load_registry(paths(), "tuned");
  for (const std::string name : {"gr_30_30", "1138_bus", "bcsstk03", "LFAT5", "sherman1",
                                 "sherman5", "steam1", "pores_1", "west0067"}) {
    System system{.name = name, .A = read_matrix(*folder / (name + ".mtx"))};
    system.b = system.A * Vector(system.A.rows(), 1);
    for (const Method& method : {Method{"cg", "ssor"}, Method{"cg", "ic0"},
                                 Method{"bicgstab", "ilu0"}, Method{"gcr", "ilu0"}}) {
      INFO(name, " ", describe(method));
      Outcome plain;
      Outcome tuned;
      CHECK(refusal([&] { plain = solve(reference(), system, method); }) ==
            refusal([&] { tuned = solve(fast, system, method); }));
      CHECK(tuned.result.status == plain.result.status);
      CHECK(tuned.result.iterations <= 2 + plain.result.iterations * 11 / 10);
      CHECK(tuned.notes.empty());
    }
  }
}
