#include "common/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <utility>

#include "common/banded_lu.hpp"
#include "common/finite_elements.hpp"
#include "common/problems.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// For each edge, anticlockwise in its triangle, the angle that faces it. That is negative in a
/// triangle that is turned over.
std::map<std::pair<Index, Index>, double> facing_angles(const Mesh& mesh) {
  std::map<std::pair<Index, Index>, double> angles;
  for (const Triangle& t : mesh.triangles) {
    for (std::size_t k = 0; k < 3; ++k) {
      const Point o = mesh.points[t[k]];
      const Point a = mesh.points[t[(k + 1) % 3]];
      const Point b = mesh.points[t[(k + 2) % 3]];
      angles[{t[(k + 1) % 3], t[(k + 2) % 3]}] =
          std::atan2((a.x - o.x) * (b.y - o.y) - (a.y - o.y) * (b.x - o.x),
                     (a.x - o.x) * (b.x - o.x) + (a.y - o.y) * (b.y - o.y));
    }
  }
  return angles;
}

/// The root mean square of the error at the unknowns, if the equation's `head` is its solution.
double error_on_mesh(std::size_t unknowns, const MeshEquation& equation) {
  const Mesh mesh = random_mesh(unknowns, 3);
  const LinearSystem system = finite_elements(mesh, equation);
  Vector error = solve_directly(system.A, system.b);
  for (std::size_t i = 0; i < unknowns; ++i) error[i] -= equation.head(mesh.points[i]);
  return norm(error) / std::sqrt(unknowns);
}

}  // namespace

TEST_CASE("a random mesh is a Delaunay triangulation of the square") {
  for (const std::size_t n : {1, 2, 3, 10, 57, 3000}) {
    INFO(n);
    const Mesh mesh = random_mesh(n, n);
    REQUIRE(mesh.unknowns == n);
    const auto angles = facing_angles(mesh);
    CHECK(angles.size() == 3 * mesh.triangles.size());
    std::size_t outer_edges = 0;
    double perimeter = 0;
    double least = std::numbers::pi;
    double largest_pair = 0;
    for (const auto& [edge, angle] : angles) {
      least = std::min(least, angle);
      const auto twin = angles.find({edge.second, edge.first});
      if (twin != angles.end()) {
        largest_pair = std::max(largest_pair, angle + twin->second);
        continue;
      }
      const Point a = mesh.points[edge.first];
      const Point b = mesh.points[edge.second];
      ++outer_edges;
      perimeter += std::hypot(a.x - b.x, a.y - b.y);
    }
    CHECK(least > 0.05);
    CHECK(largest_pair < std::numbers::pi + 1e-12);
    CHECK(perimeter == doctest::Approx(4 * mesh_width).epsilon(1e-12));
    CHECK(mesh.triangles.size() == 2 * mesh.points.size() - outer_edges - 2);  // Euler's formula
    const auto is_fixed = [](Point p) { return p.x == 0 || p.x == mesh_width; };
    CHECK(std::none_of(mesh.points.begin(), mesh.points.begin() + n, is_fixed));
    CHECK(std::all_of(mesh.points.begin() + n, mesh.points.end(), is_fixed));
  }
}

TEST_CASE("a mesh is irregular and depends on its seed alone") {
  const CRSMatrix A = make_problem("mesh:3000").A;
  std::map<std::size_t, std::size_t> rows_of_length;
  for (std::size_t i = 0; i < A.rows(); ++i) ++rows_of_length[A.row(i).size()];
  for (const std::size_t length : {5, 6, 7, 8, 9}) CHECK(rows_of_length[length] > 60);
  // The coordinates are short binary fractions, so their sum is exact on every platform.
  const auto fingerprint = [](const Mesh& mesh) {
    double sum = 0;
    for (const Triangle& t : mesh.triangles) sum += mesh.points[t[0]].x - mesh.points[t[2]].y;
    return sum * 0x1p16;
  };
  CHECK(static_cast<long long>(fingerprint(random_mesh(3000))) == 63'751'441'622);
  CHECK(fingerprint(random_mesh(3000, 2)) != fingerprint(random_mesh(3000)));
}

TEST_CASE("finite elements are exact for a linear head and else of second order") {
  CHECK(error_on_mesh(300, {.conductivity = [](Point) { return 3.0; },
                            .source = [](Point) { return 0.0; },
                            .head = [](Point at) { return 2 - at.x / 500; }}) < 1e-12);
  // p = cos(kx)·cos(ky) has no flow across the south and the north side.
  static constexpr double k = std::numbers::pi / mesh_width;
  const MeshEquation waves{
      .conductivity = [](Point at) { return 1 + k * at.x; },
      .source =
          [](Point at) {
            return k * k * std::cos(k * at.y) *
                   (std::sin(k * at.x) + 2 * (1 + k * at.x) * std::cos(k * at.x));
          },
      .head = [](Point at) { return std::cos(k * at.x) * std::cos(k * at.y); }};
  const double fine = error_on_mesh(3200, waves);
  CHECK(fine < 5e-4);
  CHECK(error_on_mesh(200, waves) / fine > 12);  // 16, for a quarter of the spacing
}

TEST_CASE("the mesh problem is symmetric and has its lowest head at the well") {
  const System system = make_problem("mesh:1500:4");
  CHECK(system.name == "mesh:1500:4");
  CHECK(system.A.is_symmetric());
  const Vector head = solve_directly(system.A, system.b);
  const auto [lowest, highest] = std::minmax_element(head.begin(), head.end());
  const Point at = random_mesh(1500, 4).points[lowest - head.begin()];
  CHECK(at.x == mesh_well.x);
  CHECK(at.y == mesh_well.y);
  CHECK(*lowest < 100);
  CHECK(*highest == doctest::Approx(109.8).epsilon(0.002));
}

TEST_CASE("a bad size of a mesh is explained") {
  const auto why = [](const char* spec) { return refusal([spec] { make_problem(spec); }); };
  for (const char* spec : {"mesh", "mesh:5x5", "mesh:-1", "mesh:50:x", "mesh:50:1:1"}) {
    CHECK(contains(why(spec), "Write it as mesh:5000"));
  }
  CHECK(contains(why("mesh:0"), "at least 1"));
  CHECK(contains(why("mesh:999999999"), "past the limit"));
}
