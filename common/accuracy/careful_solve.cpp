#include "common/accuracy/careful_solve.hpp"

#include "common/accuracy/advice.hpp"
#include "common/accuracy/site_warnings.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

void report_accuracy(Adviser& adviser, Inspector& inspector, const Method& method,
                     const Accuracy& accuracy, Outcome& outcome) {
  if (std::optional<Singularity> singular = inspector.singularity()) {
    if (singular->solutions == Singularity::Solutions::unknown)
      singular->solutions = Singularity::Solutions::many;
    if (outcome.result.converged()) outcome.warnings.push_back(describe(*singular));
    return;
  }
  outcome.estimated_error = accuracy.error;
  if (!outcome.result.converged()) return;
  const double limit = error_worth_a_warning(method);
  if (accuracy.error > limit || outcome.true_error > limit ||
      accuracy.worst() > std::max(limit, alarming_error(method.options))) {
    outcome.warnings.push_back(adviser.on_inaccuracy(outcome, accuracy));
  } else if (!accuracy.error && !outcome.true_error) {
    outcome.warnings.push_back(
        text("the error of x is unknown, because the method fails to improve it.",
             is_automatic(method) ? "" : " Use --solver auto."));
  }
}

void add_true_error(const System& system, Outcome& outcome) {
  if (system.solution) outcome.true_error = relative_error(outcome.x, *system.solution);
}

Attempt solve_as_told(const MethodRegistry& registry, Inspector& inspector, const Method& method,
                      const Vector* start, const Care& care) {
  Prepared prepared;
  Attempt found;
  try {
    found.outcome = solve_and_keep(registry, inspector.system(), method, start, prepared);
  } catch (const BadPivot& error) {
    throw std::invalid_argument(Adviser(registry, inspector, method, start).on_bad_pivot(error));
  } catch (const SingularMatrix&) {
    inspector.note_singular(true);
    throw std::invalid_argument("elimination runs out of pivots. " +
                                Adviser(registry, inspector, method, start).on_failure({}, {}));
  }
  const Result& result = found.outcome.result;
  if (care.estimates && has_come_to_rest(result)) {
    care.announce("estimating the error", inspector.system());
    found.accuracy = estimate_accuracy(inspector, prepared, found.outcome.x, result.iterations);
  }
  return found;
}

/// A misspelt name or a bad number is the user's slip, and no reason to try something else.
void require_sensible_wish(const MethodRegistry& registry, const System& system,
                           const Method& wish) {
  Method names = wish;
  names.solver = "banded-lu";
  products_per_iteration(registry, names);
  require_sensible(registry, system,
                   {.solver = "banded-lu", .threads = wish.threads, .shift = wish.shift});
  if (wish.omega && is_one_of(wish.preconditioner, "sor|ssor")) require_relaxation(*wish.omega);
}

}  // namespace

Outcome solve_carefully(const MethodRegistry& registry, const System& system, const Method& method,
                        const Vector* start, const Care& care) {
  Inspector inspector(system);
  if (is_automatic(method)) require_sensible_wish(registry, system, method);
  Attempt found = (is_automatic(method) ? solve_automatically : solve_as_told)(registry, inspector,
                                                                               method, start, care);
  Outcome outcome = std::move(found.outcome);
  const Accuracy& accuracy = found.accuracy;
  add_true_error(system, outcome);
  Adviser adviser(registry, inspector, method, start);
  if (care.estimates) report_accuracy(adviser, inspector, method, accuracy, outcome);
  if (!outcome.result.converged()) outcome.result.message = adviser.on_failure(outcome, accuracy);
  add_site_warnings(system, outcome);
  if (!system.lattice && is_triangular(system.A)) {
    outcome.notes.emplace_back(
        "A is triangular. If its file holds half of a symmetric matrix, the first line must say "
        "'symmetric'.");
  }
  return outcome;
}

void assess(const MethodRegistry& registry, Inspector& inspector, const Method& method,
            Outcome& outcome) {
  add_true_error(inspector.system(), outcome);
  Prepared prepared;
  if (inspector.inverse() == nullptr && !inspector.singularity()) {
    if (is_automatic(method)) return;  // it has made its own estimate
    try {
      prepared = prepare(registry, inspector.system(), method);
    } catch (const std::logic_error&) {
      return;  // x came from other code than the registry's, which lacks the method
    }
  }
  Adviser adviser(registry, inspector, method, nullptr);
  report_accuracy(adviser, inspector, method,
                  estimate_accuracy(inspector, prepared, outcome.x, outcome.result.iterations),
                  outcome);
}

}  // namespace krylab
