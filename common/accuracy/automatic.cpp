#include "common/accuracy/automatic.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>

#include "common/accuracy/candidates.hpp"
#include "common/machine.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

bool has_come_to_rest(const Result& result) {
  return result.converged() || result.status == Status::stagnated;
}

void append(Result& total, const Result& more) {
  total.iterations += more.iterations;
  if (!more.residuals.empty())
    total.residuals.insert(total.residuals.end(), more.residuals.begin() + 1, more.residuals.end());
}

std::string gigabytes(double bytes) {
  return text(std::fixed, std::setprecision(1), bytes / 1e9, " GB");
}

class Search {
 public:
  Search(const MethodRegistry& registry, Inspector& inspector, const Method& wish,
         const Vector* start, const Care& care)
      : registry_(registry),
        inspector_(inspector),
        system_(inspector.system()),
        wish_(wish),
        start_(start),
        care_(care),
        aim_(automatic_aim(wish.options)) {}

  Assessed run() {
    tell("A is ", describe(inspector_.traits()), '.');
    for (const std::vector<Method>& group : candidates_for(registry_, inspector_, wish_)) {
      for (const Method& method : group) {
        if (is_over() || try_iteration(method)) break;
      }
    }
    if (!is_over()) try_elimination();
    if (!is_over()) try_least_squares();
    return conclusion();
  }

 private:
  template <class... Words>
  void tell(const Words&... words) {
    story_.push_back(text("auto: ", words...));
  }

  bool is_over() {
    const std::optional<Singularity>& singular = inspector_.singularity();
    if (singular && singular->is_exact && singular->solutions == Singularity::Solutions::none)
      return true;
    if (!best_ || !best_->outcome.result.converged()) return is_at_rounding_level_;
    return singular || !care_.estimates || is_accurate(best_->accuracy);
  }

  /// As accurate as was aimed for, or as the data allow.
  bool is_accurate(const Accuracy& accuracy) const {
    return accuracy.error && accuracy.worst() <= std::max(aim_, 2 * accuracy.from_rounding);
  }

  /// False if the method cannot run at all, so that another of its kind should be tried.
  bool try_iteration(Method method) {
    method.options.max_iterations =
        std::min(method.options.max_iterations, patience_with(inspector_, method));
    if (care_.progress) care_.progress(describe(method));
    try {
      attempt(method);
      return true;
    } catch (const NotImplemented&) {
      return false;
    } catch (const UnknownMethod&) {  // as cg with a preconditioner, before exercise 3
      return false;
    } catch (const BadPivot& error) {
      tell(describe(method), " fails. ", capitalised(error.cause()));
      const std::optional<double> shift = working_shift(registry_, system_, method);
      if (!shift || *shift <= method.shift) return false;
      method.shift = *shift;
      return try_iteration(method);
    } catch (const std::invalid_argument& error) {
      if (method.preconditioner == wish_.preconditioner && method.solver != "cg")
        tell(describe(method), " is refused. ", capitalised(error.what()));
      return false;
    }
  }

  void try_elimination() {
    const EliminationPlan& plan = inspector_.plan();
    if (plan.bytes > 0.8 * available_memory()) {
      return tell("a direct solve would need ", gigabytes(plan.bytes), " of memory, and ",
                  gigabytes(available_memory()), " are available.");
    }
    if (care_.progress) {
      care_.progress(text("reordered-lu, with ", roughly(plan.operations), " operations in ",
                          gigabytes(plan.bytes)));
    }
    try {
      attempt({.solver = "reordered-lu", .options = wish_.options});
    } catch (const SingularMatrix&) {
      tell("reordered-lu runs out of pivots.");
      inspector_.note_singular(true);
    }
  }

  void try_least_squares() {
    const std::optional<Singularity>& singular = inspector_.singularity();
    if (!singular || singular->solutions != Singularity::Solutions::many) return;
    Outcome outcome{.x = singular->least_squares,
                    .result{.iterations = 1},
                    .chosen = Method{.solver = "least squares"}};
    settle_status(outcome);
    outcome.result.residuals = {norm(system_.b), outcome.relative_residual * norm(system_.b)};
    keep_if_best({outcome});
  }

  void attempt(const Method& method) {
    Prepared prepared;
    Assessed found{solve_and_keep(registry_, system_, method, start_, prepared)};
    Outcome& outcome = found.outcome;
    outcome.chosen = method;
    go_on_while_it_pays(prepared, outcome);
    if (care_.estimates && has_come_to_rest(outcome.result)) polish(prepared, method, found);
    setup_seconds_ += outcome.setup_seconds;
    solve_seconds_ += outcome.solve_seconds;
    if (!outcome.result.converged()) {
      tell(describe(method), " does not converge: ", outcome.result.message);
    } else if (care_.estimates && !is_accurate(found.accuracy) && !inspector_.singularity()) {
      tell(describe(method), " converges, but ",
           found.accuracy.error ? text("with an error of ", roughly(found.accuracy.worst()), '.')
                                : "its error cannot be estimated.");
    }
    // No other method would get a smaller residual from the same x.
    is_at_rounding_level_ =
        is_accurate(found.accuracy) &&
        found.accuracy.error <= std::max(1e-12, 10 * found.accuracy.from_rounding);
    keep_if_best(std::move(found));
  }

  /// A method that has gained two digits within its limit gets the same again.
  void go_on_while_it_pays(const Prepared& prepared, Outcome& outcome) const {
    Result& result = outcome.result;
    Options options = outcome.chosen.value_or(wish_).options;
    if (options.stop != StopRule::rhs) return;
    for (double before = 1; result.status == Status::max_iterations &&
                            outcome.relative_residual < 1e-2 * before &&
                            result.iterations < wish_.options.max_iterations;) {
      before = outcome.relative_residual;
      options.max_iterations =
          std::min(options.max_iterations, wish_.options.max_iterations - result.iterations);
      const double began = seconds_now();
      const Result more = prepared.solve_under(outcome.x, system_.b, options);
      outcome.solve_seconds += seconds_now() - began;
      append(result, more);
      result.status = more.status;
      result.message = more.message;
      outcome.relative_residual = relative_residual(system_.A, outcome.x, system_.b);
    }
  }

  /// Estimates the error, and corrects x for as long as that is needed and helps.
  void polish(const Prepared& prepared, const Method& method, Assessed& found) {
    constexpr int most_corrections = 4;
    Outcome& outcome = found.outcome;
    const auto estimate = [&](const Vector& x) {
      return estimate_accuracy(inspector_, prepared, x, outcome.result.iterations);
    };
    found.accuracy = estimate(outcome.x);
    for (int round = 0; round < most_corrections && found.accuracy.error; ++round) {
      if (outcome.result.converged() && is_accurate(found.accuracy)) return;
      Vector x = outcome.x;
      const double reduction = std::clamp(0.01 * aim_ / found.accuracy.worst(), 1e-10, 1e-2);
      const double began = seconds_now();
      const Result more =
          improve(system_, prepared.solve_under, x, reduction, method.options.max_iterations);
      outcome.solve_seconds += seconds_now() - began;
      const Accuracy accuracy = estimate(x);
      if (!accuracy.error || accuracy.worst() > found.accuracy.worst()) return;
      if (round == 0 && outcome.result.converged()) {
        tell(describe(method), " reaches the tolerance with an error of ",
             roughly(found.accuracy.worst()), ", and goes on.");
      }
      outcome.x = std::move(x);
      append(outcome.result, more);
      found.accuracy = accuracy;
      settle_status(outcome);
      if (!has_come_to_rest(more)) return;
    }
  }

  /// For an x that no monitor has judged.
  void settle_status(Outcome& outcome) const {
    const Options& options = wish_.options;
    const double before = outcome.result.converged() ? outcome.relative_residual : 0;
    outcome.relative_residual = relative_residual(system_.A, outcome.x, system_.b);
    // The other rules were met with the residual from before.
    const double allowed = std::max(options.tolerance, options.stop == StopRule::rhs ? 0 : before);
    const bool holds = outcome.relative_residual <= allowed;
    outcome.result.status = holds ? Status::converged : Status::stagnated;
    outcome.result.message = holds ? "" : "rounding errors keep the residual above the tolerance.";
  }

  void keep_if_best(Assessed found) {
    const auto rank = [this](const Assessed& one) {
      const double error = one.accuracy.error ? one.accuracy.worst() : 1;
      return std::tuple(!is_accurate(one.accuracy), !one.outcome.result.converged(), error,
                        one.outcome.relative_residual);
    };
    if (!best_ || rank(found) < rank(*best_)) best_ = std::move(found);
  }

  Assessed conclusion() {
    Assessed result = best_.value_or(
        Assessed{{.x = Vector(system_.b.size()),
                  .result{Status::breakdown, 0, {norm(system_.b)}, "no method is left to try."},
                  .relative_residual = 1}});
    Outcome& outcome = result.outcome;
    if (outcome.chosen) {
      tell(is_over() ? "chose " : "the best x is that of ", describe(*outcome.chosen), '.');
    }
    outcome.notes.insert(outcome.notes.begin(), story_.begin(), story_.end());
    outcome.setup_seconds = setup_seconds_;
    outcome.solve_seconds = solve_seconds_;
    return result;
  }

  static std::string capitalised(std::string words) {
    if (words.starts_with("row ")) words[0] = 'R';
    return words;
  }

  const MethodRegistry& registry_;
  Inspector& inspector_;
  const System& system_;
  const Method& wish_;
  const Vector* start_;
  const Care& care_;
  double aim_;

  Strings story_;
  std::optional<Assessed> best_;
  bool is_at_rounding_level_ = false;
  double setup_seconds_ = 0;
  double solve_seconds_ = 0;
};

}  // namespace

Assessed solve_automatically(const MethodRegistry& registry, Inspector& inspector,
                             const Method& method, const Vector* start, const Care& care) {
  return Search(registry, inspector, method, start, care).run();
}

double automatic_aim(const Options& options) {
  return std::max(1e-6, 100 * options.tolerance);
}

std::optional<double> working_shift(const MethodRegistry& registry, const System& system,
                                    Method method) {
  const auto entry = registry.preconditioners.find(method.preconditioner);
  if (entry == registry.preconditioners.end() || !entry->second.takes_shift) return {};
  // The first shift that works may leave a pivot near zero, so the one after it is taken.
  bool last_worked = false;
  for (const double shift : {0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0}) {
    method.shift = shift;
    try {
      prepare(registry, system, method);
      if (std::exchange(last_worked, true)) return shift;
    } catch (const BadPivot&) {
      last_worked = false;
    }
  }
  return {};
}

}  // namespace krylab
