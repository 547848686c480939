#include "common/accuracy/advice.hpp"

#include <algorithm>
#include <cmath>

#include "common/accuracy/automatic.hpp"
#include "common/machine.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

std::string tolerance_flag(int exponent) {
  return text("--tol 1e", exponent);
}

Method with_tolerance(Method method, int exponent) {
  method.options.tolerance = std::pow(10.0, exponent);
  return method;
}

/// How many iterations the trial of a remedy may take.
double spare_steps(const System& system) {
  return spare_operations / static_cast<double>(system.A.nonzeros() + 3 * system.A.rows());
}

std::string what_is_wrong(const Outcome& outcome, const Accuracy& accuracy, double limit) {
  if (outcome.true_error > limit)
    return text("x is inaccurate: its error is ", roughly(outcome.true_error.value_or(0)));
  if (accuracy.error > limit)
    return text("x is inaccurate: its error is about ", roughly(accuracy.error.value_or(0)));
  return text("the balance is inaccurate: its imbalance is ", roughly(accuracy.imbalance),
              " of all that flows");
}

}  // namespace

double error_worth_a_warning(const Method& method) {
  return is_automatic(method) ? 10 * automatic_aim(method.options) : alarming_error(method.options);
}

std::string Adviser::on_bad_pivot(const BadPivot& error) {
  if (const auto& singular = inspector_.singularity(); singular && singular->is_exact)
    return text(error.cause(), ' ', describe(*singular));
  std::vector<Remedy> remedies = scalings();
  const std::string cause = error.pivot() < 0 ? definiteness() : "";
  if (const auto shift = working_shift(registry_, inspector_.system(), method_)) {
    Remedy shifted{text("--shift ", *shift), method_};
    shifted.method.shift = *shift;
    if (!can_try() && error.pivot() < 0 && cause.empty())
      return text(error.cause(), " With ", shifted.flags, " it does not. Or use --solver auto.");
    remedies.insert(remedies.begin(), shifted);
    shifted.flags += " --scale";
    shifted.method.scale = true;
    remedies.push_back(shifted);
  }
  return text(error.cause(), cause, first_that_works(remedies));
}

std::string Adviser::on_failure(const Outcome& outcome, const Accuracy& accuracy) {
  const Result& result = outcome.result;
  if (const auto& singular = inspector_.singularity()) {
    const bool is_solvable = singular->solutions == Singularity::Solutions::many;
    return describe(*singular) +
           (is_solvable && !is_automatic(method_) ? " --solver auto finds one." : "");
  }
  if (result.status == Status::stagnated && accuracy.error &&
      accuracy.error <= alarming_error(method_.options)) {
    const int exponent = static_cast<int>(
        std::ceil(std::log10(std::clamp(3 * outcome.relative_residual, 1e-300, 1.0))));
    const std::string comfort =
        text(result.message, " The error of x is only about ", roughly(*accuracy.error));
    if (exponent >= -1)
      return comfort + ": A's terms cancel so far that the residual says nothing.";
    if (std::pow(10.0, exponent) > method_.options.tolerance)
      return text(comfort, ", so ask for less, with ", tolerance_flag(exponent), '.');
  }
  if (is_automatic(method_)) return result.message + scaling();

  std::vector<Remedy> remedies = scalings();
  if (result.status == Status::max_iterations) {
    Remedy longer{text("--max-iterations ", Options().max_iterations), method_};
    longer.method.options.max_iterations = Options().max_iterations;
    if (result.iterations < Options().max_iterations) remedies.insert(remedies.begin(), longer);
  }
  const std::size_t longest = std::min(8 * method_.restart, outcome.x.size());
  for (std::size_t restart = method_.restart; restart > 0 && restart < longest;) {
    restart = std::min(2 * restart, longest);
    remedies.push_back({text("--restart ", restart), method_});
    remedies.back().method.restart = restart;
  }
  const bool needs_definite = result.status == Status::not_positive_definite;
  const bool has_broken_down = needs_definite || result.status == Status::breakdown;
  if (has_broken_down && inspector_.traits().is_symmetric && method_.preconditioner == "none") {
    remedies.push_back({"--solver minres", method_});
    remedies.back().method.solver = "minres";
  }
  return text(result.message, needs_definite ? definiteness() : scaling(),
              first_that_works(remedies));
}

std::string Adviser::on_inaccuracy(const Outcome& outcome, const Accuracy& accuracy) {
  const double limit = error_worth_a_warning(method_);
  const std::string fact =
      what_is_wrong(outcome, accuracy, limit) + ", although the residual is small.";
  if (3 * accuracy.from_rounding > limit) {
    const bool is_all = is_automatic(method_) || accuracy.error <= 2 * accuracy.from_rounding;
    return text(fact,
                " A is so ill-conditioned that rounding the entries of A and b alone moves x ",
                "by ", roughly(accuracy.from_rounding), '.',
                is_all ? " No solver can mend that." : " --solver auto gets that far.");
  }
  if (accuracy.is_as_good_as(limit) && !(outcome.true_error > limit))
    return fact + " The flow is so small that rounding the heads alone upsets it.";
  if (is_automatic(method_)) return text(fact, scaling(), " No method here does better.");

  std::vector<Remedy> remedies = scalings();
  const std::vector<Remedy> scaled = remedies;
  for (const int exponent : {-10, -12, -14}) {
    if (std::pow(10.0, exponent) >= method_.options.tolerance) continue;
    remedies.push_back({tolerance_flag(exponent), with_tolerance(method_, exponent)});
    for (const Remedy& other : scaled) {
      remedies.push_back({text(other.flags, ' ', tolerance_flag(exponent)),
                          with_tolerance(other.method, exponent)});
    }
  }
  const std::string cause = scaling();
  return text(fact, cause.empty() ? " A is ill-conditioned." : cause, first_that_works(remedies));
}

std::vector<Adviser::Remedy> Adviser::scalings() {
  const MatrixTraits& traits = inspector_.traits();
  if (method_.scale || (!traits.is_badly_scaled() && traits.positive + traits.zero > 0)) return {};
  Remedy scaled{"--scale", method_};
  scaled.method.scale = true;
  return {scaled};
}

bool Adviser::can_try() const {
  return spare_steps(inspector_.system()) >= 200;
}

/// Whether it converges within the spare work, to an x that draws no warning by some margin.
bool Adviser::works(Method method) {
  const System& system = inspector_.system();
  const auto n = static_cast<double>(system.b.size());
  double steps = spare_steps(system);
  const auto entry = registry_.solvers.find(method.solver);
  if (entry != registry_.solvers.end() && entry->second.takes_limits)
    steps = std::min(steps, std::sqrt(spare_operations / n) * (method.restart > 0 ? 4 : 1));
  method.options.max_iterations =
      std::min(method.options.max_iterations, static_cast<std::size_t>(steps));
  const auto seconds_left = [this] { return std::max(1e-9, deadline_ - seconds_now()); };
  method.options.time_limit = seconds_left();
  try {
    Prepared prepared;
    const Outcome outcome = solve_and_keep(registry_, system, method, start_, prepared);
    if (!outcome.result.converged()) return false;
    prepared.solve_under = [&, run = prepared.solve_under](Vector& x, const Vector& b,
                                                           Options options) {
      options.time_limit = seconds_left();
      return run(x, b, options);
    };
    const Accuracy accuracy =
        estimate_accuracy(inspector_, prepared, outcome.x, outcome.result.iterations);
    const double limit = alarming_error(method.options);
    return accuracy.is_as_good_as(limit / 100) && accuracy.worst() <= limit;
  } catch (const std::logic_error&) {  // refused, or not written yet
    return false;
  }
}

/// On a large system nothing is tried. `auto` then does the trying, when the user asks for it.
std::string Adviser::first_that_works(const std::vector<Remedy>& remedies) {
  constexpr double patience_in_seconds = 4;
  deadline_ = seconds_now() + patience_in_seconds;
  for (const Remedy& remedy : remedies) {
    if (can_try() && seconds_now() < deadline_ && works(remedy.method))
      return text(" With ", remedy.flags, " it is solved accurately.");
  }
  return " Use --solver auto.";
}

std::string Adviser::definiteness() {
  const MatrixTraits& traits = inspector_.traits();
  if (!traits.is_symmetric) return "";
  const std::optional<bool> definite = inspector_.is_definite();
  if (definite == false) return " A is indefinite.";
  if (traits.negative == 0) return "";
  return definite ? " A is negative definite."
                  : " A is probably negative definite: its whole diagonal is negative.";
}

std::string Adviser::scaling() {
  const MatrixTraits& traits = inspector_.traits();
  if (!traits.is_badly_scaled()) return "";
  return text(" A is ", describe_bad_scaling(traits), '.');
}

}  // namespace krylab
