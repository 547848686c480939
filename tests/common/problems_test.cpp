// Expected values come from an independent implementation in SciPy: see docs/problems.md.

#include "common/problems.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/banded_lu.hpp"
#include "common/text.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

doctest::Approx close_to(double value, double relative) {
  return doctest::Approx(value).epsilon(relative).scale(0);
}

double sum(const Vector& x) {
  return std::accumulate(x.begin(), x.end(), 0.0);
}

std::string why_not(const std::string& spec) {
  return refusal([&] { make_problem(spec); });
}

}  // namespace

TEST_CASE("the disc has the size and the solution of delsq on numgrid D") {
  struct Row {
    std::size_t n, unknowns, nonzeros;
    double least, greatest, total;
  };
  for (const Row& row : {Row{10, 60, 268, 1.48818181818, 5.57727272727, 202.294545455},
                         Row{50, 1876, 9188, 7.21836041097, 153.851836647, 148898.45965},
                         Row{100, 7668, 37948, 14.0924560193, 619.338403128, 2410827.6736}}) {
    const System system = disc(row.n);
    CHECK(system.A.rows() == row.unknowns);
    CHECK(system.A.nonzeros() == row.nonzeros);
    const Vector x = solve_directly(system.A, system.b);
    CHECK(*std::min_element(x.begin(), x.end()) == close_to(row.least, 1e-10));
    CHECK(max_norm(x) == close_to(row.greatest, 1e-10));
    CHECK(sum(x) == close_to(row.total, 1e-10));
  }
  const CRSMatrix A = disc(50).A;
  CHECK(A.row(0).size() == 3);
  CHECK((A(0, 0) == 4 && A(0, 1) == -1 && A(0, 17) == -1));
}

TEST_CASE("the groundwater matrices have their checksums") {
  struct Row {
    const char* spec;
    std::size_t nonzeros;
    double trace, frobenius, sum_b, norm_b;
  };
  for (const Row& row : std::vector<Row>{
           {"aquifer:50x48", 11804, 92.9822529852, 2.23674776719, 20.256660735, 8.73269604306},
           {"aquifer:100x98", 48604, 1538.63717333, 18.2755445934, 172.985797502, 50.1777088402},
           {"aquifer:200x198", 197204, 25036.6643091, 147.76215717, 1288.85498871, 262.627696928},
           {"plume-flow:40x38", 7444, 126.379720184, 3.94167516447, 141.70097869, 16.6108683406},
           {"plume-flow:100x98", 48604, 5241.80120601, 64.4144503555, 2220.00454198, 161.846748064},
           {"plume:40x38", 7444, 255.388782886, 7.95218921036, 0.08528, 0.08528},
           {"plume:100x98", 48604, 10488.1924328, 128.894513587, 0.53328, 0.53328}}) {
    const System system = make_problem(row.spec);
    INFO(system.name);
    CHECK(system.name == row.spec);
    CHECK(system.A.nonzeros() == row.nonzeros);
    CHECK(sum(system.A.diagonal()) == close_to(row.trace, 1e-10));
    const Vector entries(std::vector(system.A.values().begin(), system.A.values().end()));
    CHECK(norm(entries) == close_to(row.frobenius, 1e-10));
    CHECK(sum(system.b) == close_to(row.sum_b, 1e-10));
    CHECK(norm(system.b) == close_to(row.norm_b, 1e-10));
    CHECK(system.A.is_symmetric() != system.name.starts_with("plume:"));
  }
}

TEST_CASE("rows at each kind of boundary and source have their entries") {
  // The values are south, west, centre, east, north and b.
  const auto check = [](const System& system, std::size_t i, std::size_t j, const Vector& values) {
    INFO(system.name, " at ", i, ", ", j);
    const Grid& grid = system.equation->grid;
    const std::size_t k = grid.index(i, j);
    const auto entry = [&](std::size_t m) { return m < grid.size() ? system.A(k, m) : 0; };
    const Vector row{entry(k - grid.nx), entry(k - 1),       entry(k),
                     entry(k + 1),       entry(k + grid.nx), system.b[k]};
    CHECK(max_norm(row - values) < 1e-9);
  };
  const double y = -0.01067111111;
  const System aquifer = make_problem("aquifer:50x48");
  check(aquifer, 1, 1, {0, 0, 0.02223111111, -0.01156, y, 0});
  check(aquifer, 1, 33, {y, 0, 0.04408210617, -0.01156, y, 4.471953578});
  check(aquifer, 50, 8, {y, -0.01156, 0.04446222222, 0, y, 2.312});
  check(aquifer, 23, 30, {y / 8, -0.01156, 0.01567277778, -0.001445, y / 8, 0});
  const System flow = make_problem("plume-flow:100x98");
  check(flow, 64, 39,
        {-0.26136, -0.06800666667, 0.6360644444, -0.04533777778, -0.26136, 0.01080459162});
  check(flow, 50, 98, {-0.17424, -0.04533777778, 0.2650474556, -0.04533777778, 0, 0});
  const System plume = make_problem("plume:100x98");
  check(plume, 34, 46,
        {-0.8917676068, -0.2807441798, 3.985866667, -0.2670866679, -0.8955831879, 0});
  check(plume, 50, 98, {-0.3600447025, -0.09342060519, 0.5728570378, -0.0883917496, 0, 0});
}

TEST_CASE("the seven-point Laplacian has its lowest eigenvector") {
  const System system = make_problem("poisson:3x4x5");
  const double pi = std::acos(-1.0);
  Vector v(60);
  for (std::size_t k = 0; k < v.size(); ++k) {
    const std::size_t j = k / 3 % 4;
    const std::size_t layer = k / 12;
    v[k] = std::sin(pi * (k % 3 + 1) / 4) * std::sin(pi * (j + 1) / 5) *
           std::sin(pi * (layer + 1) / 6);
  }
  const double lambda = 6 - 2 * (std::cos(pi / 4) + std::cos(pi / 5) + std::cos(pi / 6));
  CHECK(max_norm(system.A * v - lambda * v) < 1e-14);
}

TEST_CASE("log-normal soil has its median and variance and depends on the seed alone") {
  double mean = 0;
  double variance = 0;
  constexpr int seeds = 20;
  for (int seed = 1; seed <= seeds; ++seed) {
    const Equation soil = *make_problem(text("lognormal:29x29:", seed)).equation;
    for (std::size_t k = 0; k < 900; ++k) {
      const double deviation = std::log(soil.kx(k % 30, k / 30) / 10);
      mean += deviation / (900 * seeds);
      variance += deviation * deviation / (900 * seeds);
    }
  }
  CHECK(std::abs(mean) < 0.15);
  CHECK(variance == close_to(2, 0.1));
  const double K = lognormal(9, 9, 7).equation->kx(2, 3);
  CHECK(lognormal(29, 29, 7).equation->kx(7, 9) == close_to(K, 1e-12));
  CHECK(lognormal(9, 9, 8).equation->kx(2, 3) != close_to(K, 1e-3));
}

TEST_CASE("a grid that misses both openings of the aquifer is refused") {
  for (std::size_t ny = 1; ny <= 16; ++ny) {
    const bool is_singular = ny == 1 || ny == 3 || ny == 4 || ny == 7 || ny == 9;
    CHECK(static_cast<bool>(contains(why_not(text("aquifer:4x", ny)), "singular")) == is_singular);
  }
}

TEST_CASE("a bad problem name or size is explained") {
  CHECK(contains(why_not("aquifier:5x5"), "Did you mean 'aquifer'?"));
  CHECK(contains(why_not(""), "unknown problem"));
  for (const char* spec :
       {"disc", "disc:", "disc:5x5", "poisson:5", "poisson:5x", "poisson:-5x5", "poisson:5.5x5",
        "aquifer:5x5x5", "aquifer:20x20:1", "lognormal:5x5:x", "poisson:99999999999999999999x1"}) {
    CHECK(contains(why_not(spec), "missing or malformed"));
  }
  CHECK(contains(why_not("poisson:0x5"), "at least 1"));
  CHECK(contains(why_not("disc:2"), "no point is inside"));
  for (const char* spec : {"poisson:4294967296x4294967296", "poisson:999x999x999", "disc:99999"}) {
    CHECK(contains(why_not(spec), "past the limit"));
  }
  CHECK(contains(why_not("plume:400x400"), "iterative FlowSolver"));
}
