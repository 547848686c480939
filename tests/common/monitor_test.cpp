#include "common/monitor.hpp"

#include <cmath>

#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// x ← x + step·(1 − x) on the system x = 1, so that a step multiplies the residual by 1 − step.
Result relax(double step, const Options& options, double start = 0) {
  Vector x{start};
  const Vector b{1};
  const auto A = CRSMatrix::from_dense({{1}});
  Monitor monitor(A, x, b, options);
  while (monitor.proceed()) x += step * monitor.residual();
  Result result = monitor.result();
  CHECK(is_finite(x));
  return result;
}

}  // namespace

TEST_CASE("the monitor counts updates and keeps one more residual") {
  const Result result = relax(0.5, {.tolerance = 0.125});
  CHECK(result.converged());
  CHECK(result.iterations == 3);
  CHECK(result.residuals == std::vector{1.0, 0.5, 0.25, 0.125});
  CHECK(result.message.empty());
}

TEST_CASE("convergence at the last allowed step is convergence") {
  CHECK(relax(0.5, {.tolerance = 0.125, .max_iterations = 3}).converged());
  for (const std::size_t limit : {0, 2}) {
    const Result result = relax(0.5, {.tolerance = 0.125, .max_iterations = limit});
    CHECK(result.status == Status::max_iterations);
    CHECK(result.iterations == limit);
  }
}

TEST_CASE("the stop rules measure against b and against the first residual") {
  CHECK(relax(0.5, {.tolerance = 0.125}, -15).iterations == 7);
  CHECK(relax(0.5, {.tolerance = 0.125, .stop = StopRule::initial}, -15).iterations == 3);
}

TEST_CASE("growth and overflow and NaN end as divergence with a finite x") {
  for (const double step : {3.0, 1e308, double{INFINITY}, double{NAN}}) {
    const Result result = relax(step, {});
    CHECK(result.status == Status::diverged);
    CHECK(result.iterations < 200);
  }
}

TEST_CASE("a time limit ends a solve that never would") {
  const Options options{.max_iterations = SIZE_MAX, .time_limit = 1e-3};
  CHECK(relax(2, options).status == Status::time_limit);
}

TEST_CASE("an observer sees the start and every iterate") {
  struct Recorder final : Observer {
    void observe(std::size_t iteration, const Vector& x) override {
      CHECK(iteration == seen.size());
      seen.push_back(x[0]);
    }
    std::vector<double> seen;
  } recorder;
  relax(0.5, {.tolerance = 0.25, .observer = &recorder});
  CHECK(recorder.seen == std::vector{0.0, 0.5, 0.75});
}

TEST_CASE("a residual that only claims to be small is not believed") {
  const auto A = CRSMatrix::from_dense({{1}});
  const Vector b{1};
  for (const StopRule stop : {StopRule::rhs, StopRule::initial, StopRule::preconditioned}) {
    Vector x{0};
    Vector r;
    Monitor monitor(A, x, b, {.stop = stop});
    while (monitor.start(r)) {
      while (monitor.proceed(r, dot(r, r))) r.fill(0);
    }
    CHECK(monitor.result().status == Status::stagnated);
  }
}

TEST_CASE("a division by zero is harmless and is reported by name") {
  const auto A = CRSMatrix::from_dense({{1}});
  const Vector b{1};
  Vector x{0};
  Vector r;
  Monitor monitor(A, x, b, {});
  while (monitor.start(r)) {
    while (monitor.proceed(r)) x += monitor.divide(1, 0, "u·v") * r;
  }
  const Result result = monitor.result();
  CHECK(result.status == Status::breakdown);
  CHECK(result.iterations == 0);
  CHECK(contains(result.message, "u·v is 0"));
  CHECK(x == Vector{0});
}

TEST_CASE("a solver that leaves its loop early has not converged") {
  const auto A = CRSMatrix::from_dense({{1}});
  const Vector b{1};
  Vector x{0};
  Monitor monitor(A, x, b, {});
  CHECK(monitor.proceed());
  CHECK(monitor.result().status == Status::abandoned);
}

TEST_CASE("the monitor refuses misuse") {
  const auto why = [](const CRSMatrix& A, Vector x, const Vector& b, double tolerance = 0) {
    return refusal([&] { Monitor(A, x, b, {.tolerance = tolerance}).result(); });
  };
  const auto A = CRSMatrix::from_dense({{1}});
  CHECK(contains(why(CRSMatrix::from_dense({{1, 2}}), {0}, {1}), "must be square"));
  CHECK(contains(why(A, {0, 0}, {1}), "x has 2 entries"));
  CHECK(contains(why(A, {0}, {1, 1}), "b has 2 entries"));
  CHECK(contains(why(A, {NAN}, {1}), "start"));
  CHECK(contains(why(A, {0}, {INFINITY}), "norm of b"));
  CHECK(contains(why(A, {0}, {1}, -1), "tolerance"));
  CHECK(contains(why(A, {0}, {1}, NAN), "tolerance"));
}
