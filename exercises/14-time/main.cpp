// What Δt and θ do to the error, the stability and the iterations, and two aquifers in motion.
//
//   ./krylab run time [--solver cg|ic0] [--problem poisson:80x80]

#include <cmath>
#include <cstddef>
#include <cstdio>
#include <memory>
#include <numbers>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "common/site_symbols.hpp"
#include "exercises/support/experiment.hpp"
#include "exercises/support/field_map.hpp"
#include "stepping.hpp"

using namespace krylab;

namespace {

// The pumping test, in metres and days.
constexpr double width = 2000;
constexpr double transmissivity = 100;
constexpr double storage = 1e-3;
constexpr double pumping_rate = 500;

/// A θ with its name, and the method whose colour it borrows.
struct Scheme {
  const char* name;
  double theta;
  const char* like;

  Series series() const { return {.label = name, .mark = Mark::line_and_points, .like = like}; }
};

constexpr Scheme forward_euler{"forward Euler", 0, "gcr"};
constexpr Scheme crank_nicolson{"Crank-Nicolson", 0.5, "minres"};
constexpr Scheme backward_euler{"backward Euler", 1, "cg"};

/// M dp/dt + Ap = b, and the method that solves its steps. Elimination needs no other exercise.
struct Transient {
  Transient(const Experiment& experiment, System steady, double m_i)
      : registry(experiment.registry()), system(std::move(steady)), m(system.b.size(), m_i) {}

  /// The state that `steps` lead to from p.
  Vector after(const TimeSteps& steps, Vector p, const StepObserver& observe = {}) const {
    const StepSetUp set_up = [this](const CRSMatrix& B) -> StepSolve {
      const auto step = std::make_shared<System>(System{system.name, B, system.b, system.lattice});
      return
          [this, step, solve = prepare(registry, *step, method).solve](Vector& x, const Vector& c) {
            if (starts_cold) x.fill(0);
            return solve(x, c);
          };
    };
    const std::size_t done = march(system.A, m, system.b, p, steps, set_up, observe);
    if (done != steps.count) {
      throw std::invalid_argument(text("with ", describe(method), " on ", system.name,
                                       ", march completed ", done, " of ", steps.count, " steps."));
    }
    return p;
  }

  Vector at_rest() const { return Vector(m.size()); }

  const MethodRegistry& registry;
  System system;
  Vector m;
  Method method{"banded-lu"};
  bool starts_cold = false;
};

/// A well in the middle of a square whose sides keep the head 0. With an odd n, it is on a node.
Transient pumping_test(const Experiment& experiment, std::size_t n) {
  Site site{
      .name = "well", .width = width, .height = width, .kx = transmissivity, .ky = transmissivity};
  for (const Side side : sides) site.boundary.push_back({side, Condition::dirichlet(0)});
  site.pumps = {{{width / 2, width / 2}, -pumping_rate}};
  return {experiment, flow_system(site, n, n), storage};
}

/// At the distance r east of the well.
double drawdown(const Transient& test, const Vector& p, double r) {
  const Grid& grid = test.system.equation->grid;
  const Node node = grid.nearest({width / 2 + r, width / 2});
  return -p[grid.index(node.i, node.j)];
}

/// The sheet's equation 6, with W from its power series. Cancellation spoils that past u = 15.
double theis(double r, double t) {
  const double u = r * r * storage / (4 * transmissivity * t);
  if (u > 15) return 0;
  double W = -std::numbers::egamma - std::log(u), term = 1;
  for (int k = 1; k <= 80; ++k) {
    term *= -u / k;
    W -= term / k;
  }
  return pumping_rate / (4 * std::numbers::pi * transmissivity) * W;
}

// Equal steps cannot serve both the first minutes and the last days, so each march takes ten times
// as long as the one before.
void compare_with_theis(Experiment& experiment) {
  experiment.heading("A pumping test: the drawdown in metres, 100 m from the well");
  constexpr double r = 100;
  const Transient test = pumping_test(experiment, 99);
  Series computed = backward_euler.series();
  computed.mark = Mark::points;
  Series exact{.label = "Theis", .mark = Mark::line, .like = "richardson"};
  std::printf("  %6s %9s %9s\n", "days", "computed", "Theis");
  Vector p = test.at_rest();
  double start = 0;
  for (const double end : {0.01, 0.1, 1.0, 10.0}) {
    const TimeSteps steps{.end = end - start, .count = 18};
    p = test.after(steps, p, [&](std::size_t n, const Vector& state, const Result&) {
      const double t = start + steps.time(n);
      exact.add(t, theis(r, t));
      if (n % 2 == 0) computed.add(t, drawdown(test, state, r));
    });
    std::printf("  %6g %9.3f %9.3f\n", end, drawdown(test, p, r), theis(r, end));
    start = end;
  }
  experiment.show({"theis",
                   "The drawdown 100 m from the well",
                   {"time (days)", true, 1e-3, 10},
                   {"drawdown (m)"},
                   {exact, computed}});
}

void measure_order(Experiment& experiment, const Transient& test) {
  experiment.heading("The largest error after one day, in metres");
  const Vector exact = test.after({.count = 4000, .theta = 0.5}, test.at_rest());
  const std::vector<Scheme> schemes{backward_euler, crank_nicolson, forward_euler};
  Figure figure{"order",
                "The error after one day of pumping",
                {"Δt (days)", true},
                {"largest error (m)", true, 1e-8, 1e2}};
  std::printf("  %5s", "steps");
  for (const Scheme& scheme : schemes) {
    std::printf(" %15s", scheme.name);
    figure.series.push_back(scheme.series());
  }
  for (std::size_t count = 5; count <= 320; count *= 2) {
    std::printf("\n  %5zu", count);
    for (std::size_t k = 0; k < schemes.size(); ++k) {
      const TimeSteps steps{.count = count, .theta = schemes[k].theta};
      const double error = max_norm(test.after(steps, test.at_rest()) - exact);
      std::printf(" %15s", roughly(error).c_str());
      figure.series[k].add(steps.dt(), error);
    }
  }
  std::printf("\n");
  experiment.show(figure);
}

void show_ringing(Experiment& experiment, const Transient& test) {
  experiment.heading("Long steps: the drawdown in metres at the well");
  constexpr double end = 4;
  constexpr std::size_t count = 10, finer = 40;
  const auto follow = [&](Series series, const TimeSteps& steps) {
    series.add(0, 0);
    test.after(steps, test.at_rest(), [&](std::size_t n, const Vector& p, const Result&) {
      series.add(steps.time(n), drawdown(test, p, 0));
    });
    return series;
  };
  const Series fine =
      follow({.label = "short steps", .mark = Mark::guide}, {end, count * finer, 0.5});
  const Series euler = follow(backward_euler.series(), {end, count, 1});
  const Series ringing = follow(crank_nicolson.series(), {end, count, 0.5});
  std::printf("  %5s %15s %15s %15s\n", "days", backward_euler.name, crank_nicolson.name,
              "short steps");
  for (std::size_t n = 1; n <= 5 && n < euler.x.size() && n * finer < fine.x.size(); ++n) {
    std::printf("  %5.1f %15.2f %15.2f %15.2f\n", euler.x[n], euler.y[n], ringing.y[n],
                fine.y[n * finer]);
  }
  experiment.show({"ringing",
                   "The drawdown at the well, in steps of 0.4 days",
                   {"time (days)"},
                   {"drawdown (m)", false, 0, 3.5},
                   {fine, euler, ringing}});
}

void cross_the_limit(Experiment& experiment, const Transient& test) {
  experiment.heading("400 steps of forward Euler");
  const double limit = stable_step(test.system.A, test.m, 0);
  std::printf("  The limit is %.4f days.\n  Δt / limit   largest |head|\n", limit);
  for (const double share : {0.9, 1.0, 1.02, 1.1}) {
    const Vector p = test.after({400 * share * limit, 400, 0}, test.at_rest());
    std::printf("  %10.2f %16s\n", share, roughly(max_norm(p)).c_str());
  }
}

double iterations_per_step(const Transient& transient, double dt) {
  constexpr std::size_t count = 10;
  double sum = 0;
  transient.after(
      {count * dt, count}, transient.at_rest(),
      [&sum](std::size_t, const Vector&, const Result& solve) { sum += solve.iterations; });
  return sum / count;
}

void count_iterations(Experiment& experiment, const std::vector<Method>& methods) {
  Transient field(experiment, experiment.problem("poisson:80x80"), 1);
  const std::string title = "Iterations per step on " + field.system.name;
  experiment.heading(title + ", over ten steps of backward Euler");
  const double limit = stable_step(field.system.A, field.m, 0);
  Figure figure{
      "iterations", title, {"Δt / the limit of forward Euler", true}, {"iterations per step"}};
  std::printf("  %-9s Δt / limit  from zero  warm start\n", "method");
  for (const Method& method : methods) {
    Method trial = method;
    trial.options.max_iterations = 1;
    if (!experiment.try_solve(field.system, trial)) {
      std::printf(
          "  CG is written in exercise 2%s.\n",
          method.preconditioner == "ic0" ? ", its preconditioned form in 3, and IC(0) in 4" : "");
      continue;
    }
    field.method = method;
    const std::string name = describe(method);
    Series cold{.label = name + ": from zero", .mark = Mark::guide, .like = name};
    Series warm{.label = name + ": warm start", .mark = Mark::line_and_points, .like = name};
    for (const double multiple : {1e0, 1e1, 1e2, 1e3, 1e4, 1e5}) {
      for (Series* series : {&cold, &warm}) {
        field.starts_cold = series == &cold;
        series->add(multiple, iterations_per_step(field, multiple * limit));
      }
      std::printf("  %-9s %10.0f %10.1f %11.1f\n", name.c_str(), multiple, cold.y.back(),
                  warm.y.back());
    }
    figure.series.insert(figure.series.end(), {cold, warm});
  }
  experiment.show(figure);
}

// Each square metre of this aquifer holds 3 m³ of water, in which the contaminant dissolves.
void spread_a_plume(Experiment& experiment) {
  experiment.heading("A plume, from the day on which the leak begins");
  Site site = plume_site();
  site.contaminant->has_face_fluxes = true;  // or else the concentration wiggles at the pump
  const Transient plume(experiment, transport_system(site, 100, 98), 3);
  const Grid& grid = plume.system.equation->grid;
  const Node pump = grid.nearest(site.pumps[0].at);
  const TimeSteps steps{.end = 16 * 365, .count = 64};
  std::printf("  %5s %12s %12s\n", "years", "highest", "at the pump");
  plume.after(steps, plume.at_rest(), [&](std::size_t n, const Vector& p, const Result&) {
    if (n != 4 && n != 16 && n != 64) return;
    const std::size_t years = n / 4;
    std::printf("  %5zu %12.2f %12s\n", years, max_norm(p),
                roughly(p[grid.index(pump.i, pump.j)]).c_str());
    Figure map = field_map(text("plume-", years), text("The plume after year ", years),
                           plume.system, p, {"concentration (g/m³)", true, 2e-3, 2});
    add_site(map, site, true);
    experiment.show(map);
  });
}

void run(Experiment& experiment) {
  const std::vector<Method> methods = experiment.choose({{"cg"}, {"cg", "ic0"}});
  compare_with_theis(experiment);
  const Transient coarse = pumping_test(experiment, 19);
  measure_order(experiment, coarse);
  show_ringing(experiment, coarse);
  cross_the_limit(experiment, coarse);
  count_iterations(experiment, methods);
  spread_a_plume(experiment);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, run);
}
