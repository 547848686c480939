// The observed order of accuracy, and the plume with central and upwind differences.
//
//   ./krylab run groundwater [--problem plume:80x79]

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "common/banded_lu.hpp"
#include "common/manufactured.hpp"
#include "exercises/support/experiment.hpp"
#include "exercises/support/field_map.hpp"
#include "groundwater.hpp"

using namespace krylab;

namespace {

struct Scheme {
  std::string name;
  Manufactured problem;
  StencilRule stencil = central_stencil;
  ClosureRule closure = first_order_closure;
};

Vector solution(const Equation& equation, StencilRule stencil, ClosureRule closure) {
  const LinearSystem system = assemble(equation, stencil, closure);
  return solve_directly(system.A, system.b);
}

/// Prints a row of errors, and the order from the last two.
Series errors_of(const Scheme& scheme) {
  Series series{.label = scheme.name, .mark = Mark::line_and_points};
  for (const std::size_t n : {7, 15, 31, 63, 127}) {
    const Equation equation = scheme.problem.equation(n, n);
    const Vector p = solution(equation, scheme.stencil, scheme.closure);
    series.add(equation.grid.hx(), Manufactured::error(equation.grid, p));
  }
  std::printf("  %-28s", scheme.name.c_str());
  for (const double error : series.y) std::printf(" %9.2e", error);
  std::printf("   order %.2f\n", std::log2(series.y[3] / series.y[4]));
  return series;
}

void measure_orders(Experiment& experiment) {
  experiment.heading("The largest error, for h = 1/8, 1/16, …, 1/128");
  Figure figure{"order",
                "The error for the solution exp(x + y/2)",
                {"h", true},
                {"largest error at a node", true}};
  const Manufactured robin{.robin = Side::west};
  for (const Scheme& scheme :
       {Scheme{"Dirichlet sides only", {}}, Scheme{"Robin side, two points", robin},
        Scheme{"Robin side, three points", robin, central_stencil, second_order_closure},
        Scheme{"flow, central", {.speed = 5}},
        Scheme{"flow, upwind", {.speed = 5}, upwind_stencil}}) {
    try {
      figure.series.push_back(errors_of(scheme));
    } catch (const NotImplemented& error) {
      std::printf("  %s is left out: %s\n", scheme.name.c_str(), error.what());
    }
  }
  experiment.show(figure);
}

void compare_plumes(Experiment& experiment) {
  const System system = experiment.problem("plume:20x19");
  if (!system.equation)
    throw std::invalid_argument("this experiment needs a problem such as plume:40x38.");
  experiment.heading("The budget of " + system.name + ", per day");
  Axis scale{"solution"};  // the first map sets it for both
  for (const bool is_upwind : {false, true}) {
    const std::string name = is_upwind ? "upwind" : "central";
    const Vector p = solution(*system.equation, is_upwind ? upwind_stencil : central_stencil,
                              first_order_closure);
    if (!is_upwind && system.kind == System::Kind::transport) {
      scale = {"concentration (g/m³)", true, 1e-5 * max_norm(p), max_norm(p)};
    }
    experiment.show(
        field_map(name, system.name + " with " + name + " differences", system, p, scale));
    const Balance b =
        mass_balance(*system.equation, p, is_upwind ? Convection::upwind : Convection::central);
    std::printf("  %s: p from %.2e to %.3g\n", name.c_str(), *std::min_element(p.begin(), p.end()),
                *std::max_element(p.begin(), p.end()));
    std::printf("    supplied %.6g, withdrawn %.6g, reacted %.6g, imbalance %.1e\n", b.supplied,
                b.withdrawn, b.reacted, b.imbalance());
    std::printf("    outflow west %.4g, east %.4g, south %.4g, north %.4g\n", b.outflow[0],
                b.outflow[1], b.outflow[2], b.outflow[3]);
  }
}

void run(Experiment& experiment) {
  measure_orders(experiment);
  compare_plumes(experiment);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, run);
}
