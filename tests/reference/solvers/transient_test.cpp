#include "common/transient.hpp"

#include <cmath>
#include <numbers>

#include "common/between_nodes.hpp"
#include "common/method_names.hpp"
#include "common/text.hpp"
#include "common/toml_files/site_file.hpp"
#include "tests/support/harness.hpp"

namespace krylab::testing {
namespace {

const Method elimination{.solver = "banded-lu"};

std::vector<SolvedStage> run_site(const Site& site, std::size_t nx, std::size_t ny,
                                  const Method& method = elimination) {
  std::vector<SolvedStage> stages = run_through_time(reference(), site, nx, ny, {method});
  REQUIRE_MESSAGE(stages.back().outcome.result.converged(), stages.back().outcome.result.message);
  return stages;
}

double final_value(const SolvedStage& stage, Point at) {
  const Equation& equation = stage.system.equation.value();
  return value_at(equation.grid, with_boundary(equation, stage.outcome.x), at);
}

/// E₁(u) by its series, for u up to about 5.
double well_function(double u) {
  double sum = -std::numbers::egamma - std::log(u);
  double term = -1;
  for (int k = 1; k < 60; ++k) sum += (term *= -u / k) / k;
  return sum;
}

/// A pump, a river, recharge, two soils and a leak, with a head that moves for some twenty days.
Site busy_site(TimeSteps steps) {
  const std::vector<Point> lens{{300, 100}, {600, 150}, {500, 400}};
  return {.name = "busy",
          .width = 1000,
          .height = 500,
          .kx = 100,
          .ky = 100,
          .zones = {{"lens", lens, 20, 20}},
          .boundary = {{Side::west, Condition::dirichlet(20)}, {Side::east, {0.5, 15}}},
          .pumps = {{{700, 250}, -200}},
          .rivers = {{{{100, 0}, {200, 500}}, 0.1}},
          .contaminant = Contaminant{.decay = 0.001,
                                     .sources = {{{400, 250}, 50}},
                                     .boundary = {{Side::west, Condition::dirichlet(0)}}},
          .recharge = {0.0005},
          .storage = {0.01, {{"lens", lens, 0.05}}},
          .porosity = {0.3},
          .time = Timeline{steps, 20}};
}

TEST_CASE("a pumping test on a graded grid follows Theis from 40 m to 500 m") {
  const SiteFile file = read_site(paths().root / "exercises/14-time/sites/pumping-test.toml");
  REQUIRE((file.nx == 151 && file.ny == 151 && file.site.width == 20000));
  const SolvedStage flow = run_site(file.site, 151, 151, {"cg", "amg"}).at(0);
  for (const double r : {40, 70, 100, 200, 350, 500}) {
    const double theis = 2000 / (4 * std::numbers::pi * 500) * well_function(r * r * 2e-4 / 2000);
    for (const double angle : {0.0, 0.4, std::numbers::pi / 4, 2.0}) {
      const Point at{10000 + r * std::cos(angle), 10000 + r * std::sin(angle)};
      CHECK(std::abs((50 - final_value(flow, at)) / theis - 1) < 0.02);
    }
  }
  CHECK(flow.balance.value().withdrawn == doctest::Approx(2000));
  CHECK(flow.balance.value().stored == doctest::Approx(-2000).epsilon(1e-4));
}

TEST_CASE("a front moves as Ogata and Banks say") {
  // The water moves at v = k·slope / (porosity·thickness) = 0.2, and spreads with D = 1.
  Site site{
      .name = "column",
      .width = 500,
      .height = 10,
      .kx = 10,
      .ky = 10,
      .boundary = {{Side::west, Condition::dirichlet(5)}, {Side::east, Condition::dirichlet(0)}},
      .contaminant =
          Contaminant{.diffusion = 0.05, .boundary = {{Side::west, Condition::dirichlet(1)}}},
      .porosity = {0.25},
      .thickness = 2,
      .time = Timeline{{1000, 500, 0.5}}};
  for (int pass = 0; pass < 2; ++pass, site.fine_points = {{{0, 5}, 0.8}}) {
    const SolvedStage front = run_site(site, 249, 7).at(1);
    const double spread = 2 * std::sqrt(1000.0);
    for (const double x : {50, 120, 160, 200, 240, 270}) {
      const double exact =
          (std::erfc((x - 200) / spread) + std::exp(0.2 * x) * std::erfc((x + 200) / spread)) / 2;
      CHECK(std::abs(final_value(front, {x, 5}) / exact - 1) < 0.02);
    }
  }
}

TEST_CASE("head and concentration are of order 1 with backward Euler and 2 with Crank-Nicolson") {
  for (const double theta : {1.0, 0.5}) {
    const auto with = [theta](std::size_t steps) {
      return run_site(busy_site({10, steps, theta}), 12, 7);
    };
    const std::array runs{with(80), with(160), with(320)};
    for (const std::size_t stage : {0, 1}) {
      const auto change = [&](std::size_t k) {
        return max_norm(runs.at(k)[stage].outcome.x - runs.at(k + 1)[stage].outcome.x);
      };
      CHECK(std::abs(std::log2(change(0) / change(1)) - 1 / theta) < 0.05);
    }
  }
}

TEST_CASE("a long run ends in the steady state") {
  Site site = busy_site({1e5, 60});
  site.fine_points = {{{700, 250}, 5}};
  const std::vector<SolvedStage> run =
      run_site(site, 30, 20, {.solver = "banded-lu", .options{.tolerance = 1e-11}});
  site.time.reset();
  const auto steady = solve_flow_and_transport(reference(), site, 30, 20, elimination);
  for (const std::size_t k : {0, 1})
    CHECK(max_norm(run[k].outcome.x - steady[k].outcome.x) < 1e-9 * max_norm(steady[k].outcome.x));
}

TEST_CASE("without an initial head a run starts from rest and stays there without pumps") {
  Site site = busy_site({10, 5});
  site.time.value().initial_head.reset();
  site.observations = {{"well", {700, 250}}};
  const std::vector<double> pumped = run_site(site, 19, 9)[0].record.value().observed.at(0);
  site.pumps.clear();
  const std::vector<double> resting = run_site(site, 19, 9)[0].record.value().observed.at(0);
  CHECK(resting.back() == doctest::Approx(resting.front()).epsilon(1e-10));
  CHECK(pumped.front() == doctest::Approx(resting.front()).epsilon(1e-10));
  CHECK(pumped.back() < pumped.front() - 0.5);
}

TEST_CASE("a site in balance stays exactly as it is") {
  Site site = busy_site({1e7, 3, 0.5});
  site.pumps.clear();
  site.rivers.clear();
  site.recharge = {};
  site.boundary.at(1).condition.reference = 20;
  const Outcome outcome = run_site(site, 23, 11, {"cg"}).at(0).outcome;
  CHECK(outcome.x == Vector(outcome.x.size(), 20));
  CHECK(outcome.result.iterations == 0);
  CHECK(outcome.warnings.empty());
}

TEST_CASE("both balances close under every theta and grid and scheme") {
  for (const double theta : {0.5, 0.7, 1.0}) {
    for (const int variant : {0, 1, 2, 3}) {
      Site site = busy_site({20, 10, theta});
      if (variant % 2 == 1) site.fine_points = {{{700, 250}, 8}};
      Discretisation rules;
      if (variant >= 2)
        rules = {reference().stencils.at("upwind"), reference().closures.at("second-order"),
                 "other"};
      const auto stages = run_through_time(reference(), site, 24, 16, {elimination, rules});
      const Balance water = stages.at(0).balance.value();
      const Balance solute = stages.at(1).balance.value();
      CHECK(water.withdrawn == doctest::Approx(200 * 20));
      CHECK(solute.supplied == doctest::Approx(50 * 20));
      CHECK(std::abs(water.stored) > 1000);
      CHECK(solute.stored > 500);
      CHECK(std::abs(water.imbalance()) < 1e-6);
      CHECK(std::abs(solute.imbalance()) < 1e-6);
    }
  }
}

TEST_CASE("rain that fills a closed basin dilutes its contaminant and keeps its mass") {
  const Site site{.name = "basin",
                  .width = 100,
                  .height = 100,
                  .contaminant = Contaminant(),
                  .recharge = {0.001},
                  .storage = {0.1},
                  .porosity = {0.3},
                  .time = Timeline{{100, 400}, 5, 2}};
  // The rain is clean, so the concentration falls as exp(−recharge·t / porosity).
  const std::vector<SolvedStage> stages = run_site(site, 3, 3);
  CHECK(final_value(stages[0], {50, 50}) == doctest::Approx(5 + 0.001 * 100 / 0.1));
  CHECK(final_value(stages[1], {50, 50}) == doctest::Approx(2 * std::exp(-1 / 3.0)).epsilon(1e-3));
  CHECK(std::abs(stages[1].balance.value().stored) < 1e-6);
}

TEST_CASE("with face fluxes a uniform concentration stays uniform at wells and edges of soils") {
  Site site = busy_site({20, 5, 0.7});
  site.rivers.clear();
  site.recharge = {};
  site.time.value().initial_concentration = 1;
  for (const int variant : {0, 1, 2, 3}) {
    site.contaminant = Contaminant{.diffusion = 0.1, .has_face_fluxes = true};
    site.fine_points.clear();
    if (variant % 2 == 1) {
      site.contaminant.value().has_face_fluxes.reset();
      site.fine_points = {{{700, 250}, 8}};
    }
    Discretisation rules;
    if (variant >= 2) rules = {reference().stencils.at("upwind"), first_order_closure, "upwind"};
    const SolvedStage stage =
        run_through_time(reference(), site, 24, 16, {elimination, rules}).at(1);
    CHECK(max_norm(stage.outcome.x - Vector(stage.outcome.x.size(), 1)) < 1e-9);
    CHECK(stage.balance.value().reacted == doctest::Approx(200 * 20));
    CHECK(std::abs(stage.balance.value().outflow[2]) < 1e-9);  // a closed wall
  }
}

TEST_CASE("the level from which heads are measured does not change a run") {
  const auto fall_at = [](double level) {
    Site site = busy_site({1, 3});
    site.contaminant.reset();
    site.time.value().initial_head.reset();
    for (Stretch& stretch : site.boundary) stretch.condition.reference += level;
    const Method loose{.solver = "cg", .options{.tolerance = 1e-4}};
    return level - final_value(run_site(site, 24, 16, loose).at(0), {600, 250});
  };
  CHECK(fall_at(5000) == doctest::Approx(fall_at(0)).epsilon(1e-6));
}

TEST_CASE("a march that takes a step too many or too few is refused") {
  MethodRegistry registry = reference();
  static int extra = 0;
  registry.march = [](const CRSMatrix& A, const Vector& m, const Vector& b, Vector& p,
                      const TimeSteps& steps, const StepSetUp& set_up,
                      const StepObserver& observe) {
    return reference().march(A, m, b, p, {steps.end, steps.count + extra}, set_up, observe);
  };
  for (const int slip : {1, -1}) {
    extra = slip;
    const TimeRun run{.method = elimination, .has_transport = false};
    CHECK(contains(refusal([&] {
                     run_through_time(registry, busy_site({1, 5}), 6, 4, run);
                   }),
                   "check time"));
  }
}

TEST_CASE("every kind of method gives the same run") {
  Site site = busy_site({5, 4});
  site.fine_points = {{{700, 250}, 5}};
  const std::vector<SolvedStage> exact = run_site(site, 24, 16);
  for (const Method& method : parse_methods(
           "sor,cg,cg+ic0,cg+multigrid,gcr(restart 20)+ilu0,gmres+amg,reordered-lu", {})) {
    INFO(describe(method));
    const std::vector<SolvedStage> stages = run_site(site, 24, 16, method);
    for (const std::size_t k : {0, 1})
      CHECK(max_norm(stages[k].outcome.x - exact[k].outcome.x) < 1e-5);
  }
}

TEST_CASE("the set-up is not repeated and each step starts from the last") {
  MethodRegistry registry = reference();
  int set_ups = 0;
  registry.preconditioners["ic0"].make = [&set_ups](const auto&... arguments) {
    ++set_ups;
    return reference().preconditioners.at("ic0").make(arguments...);
  };
  const auto stages = run_through_time(registry, busy_site({3000, 100}), 30, 15,
                                       {.method{"cg", "ic0"}, .has_transport = false});
  CHECK(set_ups == 2);  // one for the first step, and one for all others
  CHECK(stages.at(0).record.value().iterations.at(1) > 10);
  CHECK(stages.at(0).record.value().iterations.back() == 0);
}

TEST_CASE("the record of a very long run is bounded and ends at the end") {
  Site site = busy_site({7, 2 * TimeRecord::most_samples + 1});
  site.contaminant.reset();
  const TimeRecord record = run_site(site, 1, 1).at(0).record.value();
  CHECK(record.times.size() <= TimeRecord::most_samples + 1);
  CHECK(record.times.front() == 0);
  CHECK(record.times.back() == 7);
}

TEST_CASE("a step that fails ends the run and is named") {
  const Method hasty{.solver = "jacobi", .options{.max_iterations = 2}};
  const auto stages = run_through_time(reference(), busy_site({10, 5}), 12, 7, {hasty});
  REQUIRE(stages.size() == 1);
  CHECK(contains(stages[0].outcome.result.message, "in step 1 of 5"));
  CHECK(stages[0].outcome.x == Vector(84, 20));
  CHECK(!stages[0].balance);
}

TEST_CASE("forward Euler is refused with a number of steps that works") {
  Site site = busy_site({10, 5, 0});
  const auto attempt = [&site] { return run_site(site, 12, 7); };
  for (std::string words; !(words = refusal(attempt)).empty();) {
    const std::size_t steps = std::stoul(words.substr(words.find("steps = ") + 8));
    REQUIRE(steps > site.time.value().steps.count);
    site.time.value().steps.count = steps;
  }
  CHECK(site.time.value().steps.count > 50);
  const auto fine = run_site(busy_site({10, 400, 0.5}), 12, 7);
  CHECK(max_norm(attempt()[0].outcome.x - fine[0].outcome.x) < 0.05);
}

TEST_CASE("ringing and a balance that does not close earn warnings") {
  const auto warnings = [](TimeSteps steps, const Method& method) {
    return join(run_site(busy_site(steps), 24, 16, method)[0].outcome.warnings, " ");
  };
  CHECK(contains(warnings({100, 10, 0.5}, elimination), "the head rings"));
  CHECK(warnings({100, 10, 1}, elimination) == "");
  CHECK(warnings({1, 100, 0.5}, elimination) == "");
  CHECK(contains(warnings({10, 200}, {.solver = "cg", .options{.tolerance = 0.03}}), "--tol"));
}

}  // namespace
}  // namespace krylab::testing
