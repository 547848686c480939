#include "common/accuracy/attempt.hpp"

#include <algorithm>

#include "common/machine.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

void go_on_while_it_pays(const System& system, const Prepared& prepared, Options options,
                         std::size_t max_iterations, Outcome& outcome) {
  if (options.stop != StopRule::rhs) return;  // the other rules would start to count anew
  Result& result = outcome.result;
  double before = 1;
  while (result.status == Status::max_iterations && result.iterations < max_iterations &&
         outcome.relative_residual < 1e-2 * before) {
    before = outcome.relative_residual;
    options.max_iterations = std::min(options.max_iterations, max_iterations - result.iterations);
    const double began = seconds_now();
    const Result run = prepared.solve_under(outcome.x, system.b, options);
    outcome.solve_seconds += seconds_now() - began;
    result.add_steps_of(run);
    result.status = run.status;
    result.message =
        run.status == Status::max_iterations ? limit_reached(result.iterations) : run.message;
    outcome.relative_residual = relative_residual(system.A, outcome.x, system.b);
  }
}

void correct_while_it_helps(Inspector& inspector, const Prepared& prepared, const Options& options,
                            Attempt& attempt) {
  constexpr int most_corrections = 4;
  const System& system = inspector.system();
  Outcome& outcome = attempt.outcome;
  for (int round = 0; round < most_corrections && attempt.accuracy.error; ++round) {
    if (outcome.result.converged() && attempt.is_accurate(options)) return;
    const double error = attempt.accuracy.worst();
    const double reduction = std::clamp(0.01 * automatic_aim(options) / error, 1e-10, 1e-2);
    Vector x = outcome.x;
    const double began = seconds_now();
    const Result run = improve(system, prepared.solve_under, x, reduction, options.max_iterations);
    const double seconds = seconds_now() - began;
    const Accuracy accuracy = estimate_accuracy(inspector, prepared, x, outcome.result.iterations);
    if (!accuracy.error || accuracy.worst() > 1.5 * error) return;
    if (round == 0 && outcome.result.converged()) attempt.first_error = error;
    outcome.x = std::move(x);
    attempt.accuracy = accuracy;
    outcome.solve_seconds += seconds;
    outcome.result.add_steps_of(run);
    settle_status(system, options, outcome);
    if (!has_come_to_rest(run)) return;
  }
}

}  // namespace

double automatic_aim(const Options& options) {
  return std::clamp(100 * options.tolerance, 1e-6, alarming_error(options) / 10);
}

bool Attempt::is_accurate(const Options& options) const {
  return accuracy.is_as_good_as(2 * automatic_aim(options));
}

Attempt attempt_with(const MethodRegistry& registry, Inspector& inspector, const Method& method,
                     const Vector* start, std::size_t max_iterations, bool estimates) {
  const System& system = inspector.system();
  Prepared prepared;
  Attempt attempt{solve_and_keep(registry, system, method, start, prepared)};
  Outcome& outcome = attempt.outcome;
  if (!outcome.chosen) outcome.chosen = method;
  go_on_while_it_pays(system, prepared, method.options, max_iterations, outcome);
  if (!estimates || !has_come_to_rest(outcome.result)) return attempt;
  attempt.accuracy = estimate_accuracy(inspector, prepared, outcome.x, outcome.result.iterations);
  correct_while_it_helps(inspector, prepared, method.options, attempt);
  return attempt;
}

void settle_status(const System& system, const Options& options, Outcome& outcome) {
  // The other rules were met with the residual from before.
  const bool met_other_rule = options.stop != StopRule::rhs && outcome.result.converged();
  const double allowed =
      std::max(options.tolerance, met_other_rule ? outcome.relative_residual : 0);
  outcome.relative_residual = relative_residual(system.A, outcome.x, system.b);
  const bool holds = outcome.relative_residual <= allowed;
  outcome.result.status = holds ? Status::converged : Status::stagnated;
  const bool is_near = outcome.relative_residual < 1e-3;
  outcome.result.message =
      holds     ? ""
      : is_near ? "rounding errors keep the residual above the tolerance."
                : text("the residual stays at ", roughly(outcome.relative_residual), "·‖b‖.");
}

}  // namespace krylab
