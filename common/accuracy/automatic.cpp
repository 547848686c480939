#include "common/accuracy/automatic.hpp"

#include <algorithm>
#include <iomanip>
#include <set>
#include <tuple>

#include "common/accuracy/candidates.hpp"
#include "common/machine.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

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
        care_(care) {}

  Attempt run() {
    tell("A is ", describe(inspector_.traits()), '.');
    if (wish_.omega && wish_.preconditioner == "none") tell("omega is not used without --precond.");
    for (const std::vector<Method>& group : candidates_for(registry_, inspector_, wish_)) {
      for (const Method& method : group) {
        if (is_over() || !is_worth_trying(method) || try_iteration(method)) break;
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

  /// Many methods can have the same trouble.
  void tell_once(const Method& method, const char* what, const std::string& why) {
    if (told_.insert(why).second) tell(describe(method), ' ', what, ": ", why);
  }

  bool is_over() {
    const std::optional<Singularity>& singular = inspector_.singularity();
    if (singular && singular->is_exact && singular->solutions == Singularity::Solutions::none)
      return true;
    if (!best_ || !best_->outcome.result.converged()) return is_at_rounding_level_;
    return singular || !care_.estimates || best_->is_accurate(wish_.options);
  }

  bool is_worth_trying(const Method& method) {
    if (!best_) return true;
    // A stationary method cannot do what a Krylov method could not.
    if (registry_.solvers.at(method.solver).is_splitting) return false;
    // The levels of amg follow the links, and so see pockets that those of a grid miss.
    if (method.preconditioner == "amg") return true;
    // If one has converged to a poor x, so will any other, and only elimination may do better.
    constexpr double about_a_minute = 1e11;
    return !best_->outcome.result.converged() || inspector_.plan().operations > about_a_minute;
  }

  /// Multigrid on a matrix that may or may not hide a grid. If it does not, that is no news.
  bool is_a_guess(const Method& method) const {
    return method.preconditioner == "multigrid" && wish_.preconditioner != "multigrid" &&
           !system_.lattice;
  }

  /// False if the method cannot run at all, so that another of its kind should be tried.
  bool try_iteration(Method method) {
    const bool divides_by_diagonal =
        method.preconditioner != "none" &&
        !registry_.preconditioners.at(method.preconditioner).takes_shift;
    if (divides_by_diagonal && inspector_.traits().zero > 0) {
      if (!is_a_guess(method)) tell_once(method, "is passed over", "it divides by the diagonal.");
      return false;
    }
    method.options.max_iterations =
        std::min(method.options.max_iterations, patience_with(inspector_, method));
    care_.announce(describe(method), system_);
    try {
      attempt(method);
      return true;
    } catch (const NotImplemented& error) {
      if (told_.insert(error.what()).second) unwritten_.push_back(describe(method));
      return false;
    } catch (const UnknownMethod&) {  // as cg with a preconditioner, before exercise 3
      return false;
    } catch (const BadPivot& error) {
      tell(describe(method), " fails in ", error.cause());
      const std::optional<double> shift = working_shift(registry_, system_, method);
      if (!shift || *shift <= method.shift) return false;
      method.shift = *shift;
      return try_iteration(method);
    } catch (const std::invalid_argument& error) {
      if (!is_a_guess(method)) tell_once(method, "is refused", error.what());
      return false;
    }
  }

  void try_elimination() {
    const EliminationPlan& plan = inspector_.plan();
    if (plan.bytes > 0.8 * available_memory()) {
      return tell("a direct solve would need ", gigabytes(plan.bytes), " of memory, and ",
                  gigabytes(available_memory()), " are available.");
    }
    care_.announce(text("reordered-lu, with ", roughly(plan.operations), " operations in ",
                        gigabytes(plan.bytes)),
                   system_, plan.operations);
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
    settle_status(system_, wish_.options, outcome);
    outcome.result.residuals = {norm(system_.b), outcome.relative_residual * norm(system_.b)};
    keep_if_best({outcome});
  }

  void attempt(const Method& method) {
    Attempt found = attempt_with(registry_, inspector_, method, start_,
                                 wish_.options.max_iterations, care_.estimates);
    const Outcome& outcome = found.outcome;
    const Accuracy& accuracy = found.accuracy;
    setup_seconds_ += outcome.setup_seconds;
    solve_seconds_ += outcome.solve_seconds;
    if (found.first_error) {
      tell(describe(method), " reaches the tolerance with an error of ",
           roughly(*found.first_error), ", and goes on.");
    }
    if (!outcome.result.converged()) {
      tell(describe(method), " does not converge: ", outcome.result.message);
    } else if (care_.estimates && !found.is_accurate(wish_.options) && !inspector_.singularity()) {
      tell(describe(method), " converges, but ",
           accuracy.error ? text("with an error of ", roughly(accuracy.worst()), '.')
                          : "its error cannot be estimated.");
    }
    // No other method would get a smaller residual from the same x.
    is_at_rounding_level_ = found.is_accurate(wish_.options) &&
                            accuracy.error <= std::max(1e-12, 10 * accuracy.from_rounding);
    keep_if_best(std::move(found));
  }

  void keep_if_best(Attempt found) {
    const auto rank = [this](const Attempt& one) {
      const double error = one.accuracy.error ? one.accuracy.worst() : 1;
      return std::tuple(!one.is_accurate(wish_.options), !one.outcome.result.converged(), error,
                        one.outcome.relative_residual);
    };
    // Elimination's estimate is exact, where that of an iteration may be too kind.
    const bool is_final =
        found.outcome.result.converged() && is_direct(found.outcome.chosen.value_or(wish_));
    if (!best_ || is_final || rank(found) < rank(*best_)) best_ = std::move(found);
  }

  Attempt conclusion() {
    Attempt result = best_.value_or(
        Attempt{{.x = Vector(system_.b.size()),
                 .result{Status::breakdown, 0, {norm(system_.b)}, "no method is left to try."},
                 .relative_residual = 1}});
    Outcome& outcome = result.outcome;
    if (!unwritten_.empty()) tell("passed over, as not yet written: ", join(unwritten_, ", "), '.');
    if (outcome.chosen) {
      tell(is_over() ? "chose " : "the best x is that of ", describe(*outcome.chosen),
           is_direct(*outcome.chosen) ? ", the built-in direct solver." : ".");
    }
    outcome.notes.insert(outcome.notes.begin(), story_.begin(), story_.end());
    outcome.setup_seconds = setup_seconds_;
    outcome.solve_seconds = solve_seconds_;
    return result;
  }

  const MethodRegistry& registry_;
  Inspector& inspector_;
  const System& system_;
  const Method& wish_;
  const Vector* start_;
  const Care& care_;

  Strings story_;
  Strings unwritten_;
  std::set<std::string> told_;
  std::optional<Attempt> best_;
  bool is_at_rounding_level_ = false;
  double setup_seconds_ = 0;
  double solve_seconds_ = 0;
};

}  // namespace

Attempt solve_automatically(const MethodRegistry& registry, Inspector& inspector,
                            const Method& method, const Vector* start, const Care& care) {
  return Search(registry, inspector, method, start, care).run();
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
