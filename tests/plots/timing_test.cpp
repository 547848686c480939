#include "common/banded_lu.hpp"
#include "common/problems.hpp"
#include "plots/charts/charts.hpp"
#include "plots/timing/lab.hpp"
#include "tests/support/harness.hpp"

namespace krylab::testing {
namespace {

struct Arena {
  System system = disc(10);
  TimingPlan plan{.repetitions = 3, .budget_seconds = 1000};
  PreparedSolve honest = [this](Vector& x, const Vector& b) {
    x = solve_directly(system.A, b);
    return Result{Status::converged, 1};
  };

  std::vector<Timing> time(const std::vector<TimedSolver>& solvers) const {
    return time_solvers(system.A, system.b, solvers, plan);
  }
};

PreparedSolve answering(const Vector& answer, Status status) {
  return [answer, status](Vector& x, const Vector&) {
    x = answer;
    return Result{status};
  };
}

template <class Trouble>
PreparedSolve throwing(const Trouble& trouble) {
  return [trouble](Vector&, const Vector&) -> Result { throw Trouble(trouble); };
}

TEST_CASE_FIXTURE(Arena, "contenders take turns and each gets its repetitions") {
  std::string order;
  plan.progress = [&](const std::string& label, std::size_t) { order += label; };
  for (const Timing& timing : time({{"a", honest}, {"b", honest}})) {
    CHECK(timing.seconds.size() == 3);
    CHECK(timing.minimum() > 0);
    CHECK(timing.median() == timing.seconds[1]);
    CHECK(timing.minimum() <= timing.maximum());
    CHECK(timing.worst_residual < 1e-13);
  }
  CHECK(order == "ababab");
}

TEST_CASE_FIXTURE(Arena, "every kind of failure is marked and has no time") {
  const std::size_t n = system.b.size();
  const std::vector<std::pair<PreparedSolve, TimingStatus>> cases{
      {answering(Vector(n), Status::converged), TimingStatus::wrong},
      {answering(Vector(n, NAN), Status::converged), TimingStatus::wrong},
      {answering(Vector(n - 1), Status::converged), TimingStatus::wrong},
      {answering(1.0000001 * solve_directly(system.A, system.b), Status::converged),
       TimingStatus::wrong},
      {answering(Vector(n), Status::max_iterations), TimingStatus::not_converged},
      {answering(Vector(n), Status::time_limit), TimingStatus::over_budget},
      {throwing(NotImplemented("cg")), TimingStatus::not_implemented},
      {throwing(std::invalid_argument("no")), TimingStatus::refused},
      {throwing(std::bad_alloc()), TimingStatus::failed},
      {throwing(42), TimingStatus::failed}};
  for (const auto& bad : cases) {
    const std::vector<Timing> timings = time({{"bad", bad.first}, {"good", honest}});
    CHECK(timings[0].status == bad.second);
    CHECK(!timings[0].reason.empty());
    CHECK(std::isnan(timings[0].median()));
    CHECK(time_bar(timings[0]).note == to_string(bad.second));
    CHECK(timings[1].seconds.size() == 3);
  }
  plan.budget_seconds = 1e-12;
  CHECK(time({{"slow", honest}})[0].status == TimingStatus::over_budget);
}

TEST_CASE_FIXTURE(Arena, "a fresh right-hand side exposes a remembered answer") {
  const TimedSolver parrot{"parrot",
                           answering(solve_directly(system.A, system.b), Status::converged)};
  CHECK(time({parrot})[0].verified());
  plan.fresh_rhs = [&](std::size_t round) -> Vector { return (round + 1.0) * system.b; };
  const std::vector<Timing> timings = time({parrot, {"honest", honest}});
  CHECK(timings[0].status == TimingStatus::wrong);
  CHECK(timings[0].seconds.size() == 2);
  CHECK(timings[1].verified());
}

TEST_CASE("a power law is fitted to the last usable points") {
  const Series series{"", {1, 4, 9, 16, 25, 36}, {99, 24, 81, 192, NAN, 648}};
  const PowerLaw law = fit_power_law(series).value();
  CHECK(law.exponent == doctest::Approx(1.5));
  CHECK(law.reaches(3000) == doctest::Approx(100));
  CHECK(!fit_power_law({"", {2, 2}, {1, 3}}));
}

TEST_CASE("a method is read back from its description") {
  for (const char* name :
       {"cg", "sor(1.9)", "cg + ssor(1.25)", "richardson(-0.5)",
        "gcr(restart 10, nest 5) + rilu(0.9), eisenstat", "gcr(truncate 3), start two-grid"}) {
    CHECK(describe(parse_methods(name).at(0)) == name);
  }
  const std::vector<Method> list = parse_methods("cg+ic0,eisenstat,gcr(restart=20)");
  REQUIRE(list.size() == 2);
  CHECK(list[0].side == "eisenstat");
  CHECK(list[1].restart == 20);
  for (const char* bad : {"", "cg+", "cg,", "a+b+c", "sor(1,9)", "sor(1.9", "sor()",
                          "gcr(restart 0)", "gcr(restart 1.5)", "gcr(rest 5)", "sor(1e999)"}) {
    CHECK(contains(refusal([&] { parse_methods(bad); }), "Write it as"));
  }
}

TEST_CASE("measured memory sees the store of GCR and that of its inner iteration") {
  const Lab lab{reference(), 1, 1000};
  const System system = make_problem("aquifer:50x48");
  const Trials trials = lab.profile(
      system, parse_methods("gcr+rilu, gcr(restart 10)+rilu, gcr(restart 1, nest 20)+rilu"));
  CHECK(trials[0].iterations() == 48);
  CHECK(trials[0].history.seconds.size() == 49);
  if (std::isnan(trials[0].bytes)) return report_skipped("this allocator does not report its heap");
  const auto vectors = [&](std::size_t k) { return trials[k].bytes / (8.0 * 2400); };
  CHECK(vectors(0) - vectors(1) == doctest::Approx(2 * (48 - 10)).epsilon(0.06));
  CHECK(vectors(2) > 2 * 19);
}

TEST_CASE("a method that ran out of time is marked on larger grids without running") {
  const Lab lab{reference(), 1, 1e-9};
  const std::vector<Trials> sizes =
      lab.profile_sizes({"disc:10", "disc:20"}, parse_methods("jacobi"));
  CHECK(sizes[0][0].seconds.size() == 1);
  CHECK(sizes[1][0].status == TimingStatus::over_budget);
  CHECK(sizes[1][0].seconds.empty());
  CHECK(sizes[1][0].system == "disc:20");
}

}  // namespace
}  // namespace krylab::testing
