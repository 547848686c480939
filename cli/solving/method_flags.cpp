#include "cli/solving/method_flags.hpp"

#include <algorithm>

#include "common/text.hpp"

namespace krylab {
namespace {

StopRule stop_rule(const std::string& name) {
  if (name == "rhs") return StopRule::rhs;
  if (name == "initial") return StopRule::initial;
  if (name == "preconditioned") return StopRule::preconditioned;
  throw std::invalid_argument(
      unknown_name("stopping rule", name, {"rhs", "initial", "preconditioned"}));
}

}  // namespace

std::vector<Flag> run_flags() {
  return {{"--tol", "T", "Relative tolerance (1e-8)"},
          {"--max-iterations", "K", "Give up after K iterations (100000)"},
          {"--stop", "RULE", "What the tolerance is relative to: rhs, initial or preconditioned"},
          {"--scale", "", "Equilibrate A, and stop only when the small equations hold too"},
          {"--no-estimate", "", "Do not estimate the error of x"},
          {"--with", "WHOSE",
           "{solutions: reference, tuned or mine (tuned for auto and time steps, else reference)}"},
          {"--threads", "N", "{solutions: Threads for the tuned path (1)}"}};
}

std::vector<Flag> method_flags() {
  return {{"--solver", "NAME", "auto {solvers} banded-lu reordered-lu (auto)"},
          {"--precond", "NAME", "{preconditioners: none {preconditioners}}"},
          {"--omega", "W",
           "Relaxation (SOR and SSOR 1.5{richardson: , Richardson 1}{rilu: , RILU 0.95}{amg: , amg "
           "2/3})"},
          {"--shift", "S", "{ilu0: Factorise A + S·diag(A) incompletely, in place of A (0)}"},
          {"--side", "SIDE", "{sides: implicit {sides} (implicit)}"},
          {"--restart", "L", "{gcr: GCR{gmres:  and GMRES}: start again every L steps (never)}"},
          {"--truncate", "L", "{gcr: GCR: keep the newest L directions}"},
          {"--nest", "L", "{gcr: GCR: find each direction by L inner steps}"},
          {"--start", "START", "zero{starts:  {starts}} or a Matrix Market file (zero)"},
          {"--coarsening", "F", "{two-grid: How much coarser the two-grid start's grid is (2)}"},
          {"--seed", "N", "{uniform: Seed of the random starts (1)}"}};
}

Method read_method(const Arguments& arguments) {
  constexpr std::size_t most_threads = 1024;
  Method method{.solver = arguments.string("--solver", "auto"),
                .omega = arguments.number("--omega")};
  method.preconditioner = arguments.string("--precond", method.preconditioner);
  method.side = arguments.string("--side", method.side);
  method.start = arguments.string("--start", method.start);
  method.restart = arguments.count("--restart", 1).value_or(0);
  method.truncate = arguments.count("--truncate", 1).value_or(0);
  method.nest = arguments.count("--nest", 1).value_or(0);
  method.coarsening = arguments.number("--coarsening").value_or(method.coarsening);
  method.seed = arguments.count("--seed").value_or(method.seed);
  method.threads =
      static_cast<int>(std::min(arguments.count("--threads", 1).value_or(1), most_threads));
  method.scale = arguments.has("--scale");
  method.shift = arguments.number("--shift").value_or(0);
  Options& options = method.options;
  options.tolerance = arguments.number("--tol").value_or(options.tolerance);
  options.max_iterations = arguments.count("--max-iterations").value_or(options.max_iterations);
  options.stop = stop_rule(arguments.string("--stop", "rhs"));
  if (options.tolerance <= 0) throw std::invalid_argument("--tol must be positive, such as 1e-8.");
  return method;
}

}  // namespace krylab
