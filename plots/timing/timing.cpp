#include "plots/timing/timing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <numeric>

#include "common/output/numbers.hpp"
#include "common/text.hpp"
#include "plots/timing/clocked.hpp"

namespace krylab {
namespace {

void settle(Timing& timing, TimingStatus status, std::string reason) {
  timing.status = status;
  timing.reason = std::move(reason);
}

void take_turn(const Operator& A, const Vector& b, const TimedSolver& solver,
               const TimingPlan& plan, Timing& timing) {
  Vector x(b.size());
  Result result;
  const double seconds = clocked([&] {
    try {
      result = solver.solve(x, b);
    } catch (const NotImplemented& error) {
      settle(timing, TimingStatus::not_implemented, error.what());
    } catch (const UnknownMethod& error) {  // its exercise is not in this registry
      settle(timing, TimingStatus::not_implemented, error.what());
    } catch (const std::invalid_argument& error) {
      settle(timing, TimingStatus::refused, error.what());
    } catch (const std::exception& error) {
      settle(timing, TimingStatus::failed, error.what());
    } catch (...) {
      settle(timing, TimingStatus::failed, "it threw something that is no std::exception.");
    }
  });
  if (!timing.verified()) return;

  timing.seconds.insert(std::upper_bound(timing.seconds.begin(), timing.seconds.end(), seconds),
                        seconds);
  const double residual = x.size() == b.size() && is_finite(x) ? relative_residual(A, x, b) : NAN;
  if (!(residual <= timing.worst_residual)) timing.worst_residual = residual;
  const double tolerance = solver.tolerance > 0 ? solver.tolerance : plan.tolerance;
  constexpr double rounding = 1.01;  // a solver may sum its own residual in another order
  const bool solves = residual <= rounding * tolerance;
  if (!solves && result.converged()) {
    settle(timing, TimingStatus::wrong,
           fmt::format("it claims convergence, but ‖b − Ax‖/‖b‖ is {} and not {}.",
                       roughly(residual), roughly(tolerance)));
  } else if (result.status == Status::time_limit || seconds > plan.budget_seconds) {
    settle(timing, TimingStatus::over_budget,
           fmt::format("{} after {}, with a budget of {}.", solves ? "solved" : "stopped",
                       readable_seconds(seconds), readable_seconds(plan.budget_seconds)));
  } else if (!solves) {
    settle(timing, TimingStatus::not_converged,
           result.message.empty() ? to_string(result.status) : result.message);
  }
  if (timing.seconds.size() == 1 && plan.keeps_answers) timing.answer = std::move(x);
  if (timing.seconds.size() == 1 || !timing.verified()) timing.result = std::move(result);
}

bool can_afford_another(const Timing& timing, double budget) {
  const std::vector<double>& seconds = timing.seconds;
  return seconds.empty() || std::accumulate(seconds.begin(), seconds.end(), seconds[0]) <= budget;
}

}  // namespace

double Timing::median() const {
  if (!verified() || seconds.empty()) return NAN;
  return (seconds[seconds.size() / 2] + seconds[(seconds.size() - 1) / 2]) / 2;
}

const char* to_string(TimingStatus status) {
  switch (status) {
    case TimingStatus::verified: return "verified";
    case TimingStatus::over_budget: return "over budget";
    case TimingStatus::not_converged: return "not converged";
    case TimingStatus::wrong: return "wrong answer";
    case TimingStatus::not_implemented: return "not implemented";
    case TimingStatus::refused: return "refused";
    case TimingStatus::failed: break;
  }
  return "failed";
}

std::vector<Timing> time_solvers(const Operator& A, const Vector& b,
                                 const std::vector<TimedSolver>& solvers, const TimingPlan& plan) {
  if (plan.repetitions == 0 || !(plan.budget_seconds > 0)) {
    throw std::invalid_argument("timing needs at least one repetition and a positive budget.");
  }
  std::vector<Timing> timings(solvers.size());
  for (std::size_t round = 0; round < plan.repetitions; ++round) {
    const Vector fresh = plan.fresh_rhs ? plan.fresh_rhs(round) : Vector();
    const Vector& rhs = plan.fresh_rhs ? fresh : b;
    require_size("the right-hand side", rhs.size(), A.rows());
    for (std::size_t k = 0; k < solvers.size(); ++k) {
      timings[k].label = solvers[k].label;
      if (!timings[k].verified() || !can_afford_another(timings[k], plan.budget_seconds)) continue;
      if (plan.progress) plan.progress(solvers[k].label, round);
      if (solvers[k].get_ready) solvers[k].get_ready();
      take_turn(A, rhs, solvers[k], plan, timings[k]);
    }
  }
  return timings;
}

}  // namespace krylab
