#include "common/vector.hpp"

#include <cmath>

#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

TEST_CASE("a formula may assign to one of its own terms") {
  const Vector r{1, 2};
  const Vector v{10, 20};
  Vector p{100, 200};
  p = r + 2 * (p - 0.5 * v);
  CHECK(p == Vector{191, 382});
  p -= r + v + v / 2;
  CHECK(p == Vector{175, 350});
}

TEST_CASE("a formula kept with auto cannot be used later") {
  CHECK(VectorValued<VectorFormula<2>>);
  CHECK_FALSE(VectorValued<VectorFormula<2>&>);
  CHECK_FALSE(std::is_convertible_v<VectorFormula<2>&, Vector>);
}

TEST_CASE("vectors of different sizes are refused") {
  Vector x{1, 2};
  const Vector y{1, 2, 3};
  CHECK(contains(refusal([&] { x += y; }), "3 entries where 2 are needed"));
  CHECK(contains(refusal([&] { dot(x, y); }), "3 entries where 2 are needed"));
}

TEST_CASE("dot covers every entry at every length") {
  for (std::size_t n = 0; n < 20; ++n) CHECK(dot(Vector(n, 0.5), Vector(n, 0.5)) == 0.25 * n);
}

TEST_CASE("the norm neither overflows nor underflows nor hides NaN") {
  for (const double scale : {1e-300, 1e-200, 1.0, 1e200, 1e300}) {
    CHECK(norm(Vector{3 * scale, -4 * scale}) / scale == doctest::Approx(5).epsilon(1e-14));
  }
  CHECK(norm(Vector(3)) == 0);
  CHECK(std::isnan(norm(Vector{1, NAN, 2})));
  CHECK_FALSE(is_finite(Vector{1, INFINITY}));
}
