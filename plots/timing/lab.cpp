#include "plots/timing/lab.hpp"

#include <algorithm>

#include "common/accuracy/careful_solve.hpp"
#include "common/problems.hpp"
#include "common/text.hpp"
#include "plots/timing/probe.hpp"

namespace krylab {
namespace {

/// What ‖b − Ax‖/‖b‖ must reach for the method's stopping rule to have been met.
double promised_residual(const MethodRegistry& registry, const System& system,
                         const Method& method) {
  const double tolerance = method.options.tolerance;
  if (method.options.stop == StopRule::rhs) return tolerance;
  const double first = relative_residual(system.A, make_start(registry, system, method), system.b);
  // The preconditioned rule promises nothing about b − Ax, so only a gross miss counts as wrong.
  if (method.options.stop == StopRule::preconditioned)
    return std::sqrt(tolerance) * std::max(first, 1.0);
  return tolerance * first;
}

/// Its estimates are part of its time, since it cannot do without them.
PreparedSolve automatic_solver(const MethodRegistry& registry, const System& system, Trial& trial) {
  return [&registry, &system, &trial](Vector& x, const Vector&) {
    Outcome outcome = solve_carefully(registry, system, trial.method);
    x = std::move(outcome.x);
    trial.notes = std::move(outcome.notes);
    trial.error = outcome.estimated_error.value_or(NAN);
    if (outcome.chosen && registry.solvers.contains(outcome.chosen->solver))
      trial.history.products_per_iteration = products_per_iteration(registry, *outcome.chosen);
    return outcome.result;
  };
}

void estimate_error(const MethodRegistry& registry, Inspector& inspector, Trial& trial) {
  Outcome outcome{.x = trial.answer, .result = trial.result};
  outcome.result.status = Status::converged;
  assess(registry, inspector, trial.method, outcome);
  if (!inspector.singularity())
    trial.error = outcome.true_error.value_or(outcome.estimated_error.value_or(trial.error));
  trial.warning = join(outcome.warnings, " ");
  if (trial.is_inaccurate()) trial.history.note = "inaccurate";
}

/// The reason for a refusal, with the cause and the remedy that `solve` would give.
void explain_refusal(const MethodRegistry& registry, const System& system, Trial& trial) {
  try {
    solve_carefully(registry, system, trial.method);
  } catch (const std::logic_error& error) {
    trial.reason = error.what();
  }
}

/// Does outside the clock what is no part of solving. A trouble there is thrown inside it.
TimedSolver timed_solver_for(const Contestant& contestant, const System& system, Trial& trial) {
  const MethodRegistry& registry = *contestant.registry;
  TimedSolver solver = contestant.remote ? contestant.remote(system, trial) : TimedSolver();
  solver.label = contestant.label;
  try {
    if (is_automatic(trial.method)) {
      if (contestant.remote) throw std::invalid_argument("auto cannot run from a file of --with.");
      solver.tolerance = promised_residual(registry, system, trial.method);
      solver.solve = automatic_solver(registry, system, trial);
      return solver;
    }
    require_sensible(registry, system, trial.method);
    solver.tolerance = promised_residual(registry, system, trial.method);
    trial.history.products_per_iteration =
        is_direct(trial.method) ? 0 : products_per_iteration(registry, trial.method);
    if (contestant.remote) return solver;
    solver.solve = [&registry, &system, &trial](Vector& x, const Vector& b) {
      if (trial.method.start != "zero") x = make_start(registry, system, trial.method);
      Prepared prepared = prepare(registry, system, trial.method);
      trial.notes = std::move(prepared.notes);
      return prepared.solve(x, b);
    };
  } catch (const std::exception&) {
    solver.solve = [trouble = std::current_exception()](Vector&, const Vector&) -> Result {
      std::rethrow_exception(trouble);
    };
  }
  return solver;
}

std::vector<Contestant> contestants_for(const MethodRegistry& registry,
                                        const std::vector<Method>& methods) {
  std::vector<Contestant> contestants;
  contestants.reserve(methods.size());
  for (const Method& method : methods) contestants.push_back({method, describe(method), &registry});
  return contestants;
}

Trials time_contestants(const Lab& lab, const System& system,
                        const std::vector<Contestant>& contestants) {
  Trials trials(contestants.size());
  std::vector<TimedSolver> solvers;
  for (std::size_t k = 0; k < trials.size(); ++k) {
    trials[k].method = contestants[k].method;
    trials[k].method.threads = lab.threads;
    trials[k].method.options.time_limit = lab.budget_seconds;
    solvers.push_back(timed_solver_for(contestants[k], system, trials[k]));
  }
  TimingPlan plan{lab.repetitions, lab.budget_seconds};
  plan.keeps_answers = lab.estimates_errors;
  if (lab.progress) {
    plan.progress = [&](const std::string& label, std::size_t) {
      lab.progress(system.name, label);
    };
  }
  const std::vector<Timing> timings = time_solvers(system.A, system.b, solvers, plan);
  for (std::size_t k = 0; k < trials.size(); ++k) {
    Trial& trial = trials[k];
    static_cast<Timing&>(trial) = timings[k];
    trial.system = system.name;
    trial.unknowns = static_cast<double>(system.b.size());
    trial.history = history_of(trial, trial.history.products_per_iteration);
    if (has_plain_history(trial.method)) trial.history.rhs_norm = norm(system.b);
  }
  return trials;
}

}  // namespace

System Lab::problem(const std::string& spec) const {
  if (progress) progress(spec, "assembling");
  return make_problem(spec, flow_solver(registry));
}

Trials Lab::time(const System& system, const std::vector<Method>& methods) const {
  return time_contestants(*this, system, contestants_for(registry, methods));
}

Trials Lab::profile(const System& system, const std::vector<Method>& methods) const {
  return contest(system, contestants_for(registry, methods));
}

Trials Lab::contest(const System& system, const std::vector<Contestant>& contestants) const {
  Trials trials = time_contestants(*this, system, contestants);
  Inspector inspector(system);
  for (std::size_t k = 0; k < trials.size(); ++k) {
    if (estimates_errors && trials[k].status == TimingStatus::refused && !contestants[k].remote)
      explain_refusal(*contestants[k].registry, system, trials[k]);
    if (!trials[k].verified()) continue;
    if (!contestants[k].remote) probe_trial(*contestants[k].registry, system, trials[k]);
    if (estimates_errors) estimate_error(*contestants[k].registry, inspector, trials[k]);
  }
  return trials;
}

Trial Lab::solve_once(const System& system, const Method& method) const {
  Lab once = *this;
  once.repetitions = 1;
  return once.time(system, {method})[0];
}

std::vector<Trials> Lab::profile_sizes(const std::vector<std::string>& specs,
                                       const std::vector<Method>& methods,
                                       void (*adjust)(System&)) const {
  std::vector<Trials> sizes;
  Trials row(methods.size());
  for (const std::string& spec : specs) {
    std::vector<Method> running;
    for (std::size_t k = 0; k < methods.size(); ++k) {
      if (row[k].status != TimingStatus::over_budget) running.push_back(methods[k]);
    }
    System system = problem(spec);
    if (adjust != nullptr) adjust(system);
    const Trials ran = profile(system, running);
    auto next = ran.begin();
    for (Trial& trial : row) {
      if (trial.status != TimingStatus::over_budget) {
        trial = *next++;
        continue;
      }
      trial = {
          {trial.label, TimingStatus::over_budget, "not run: a smaller grid used up the budget."},
          trial.method,
          system.name,
          static_cast<double>(system.b.size())};
      trial.history = history_of(trial);
    }
    sizes.push_back(row);
  }
  return sizes;
}

std::vector<std::string> sizes_up_to(const std::string& spec) {
  constexpr int smaller_sizes = 3;
  constexpr long shortest_side = 4;
  Strings parts = split(spec, ':');
  const std::vector<std::size_t> lengths = parse_sizes(parts.size() > 1 ? parts[1] : "");
  // The one number of a disc is its width, and that of a mesh counts its unknowns.
  const double dimensions = parts[0] == "disc" ? 2 : lengths.size();
  Strings specs{spec};
  for (int halvings = 1; halvings <= smaller_sizes && !lengths.empty(); ++halvings) {
    Strings shorter;
    for (const std::size_t side : lengths) {
      const long length = std::lround(side * std::pow(2.0, -halvings / dimensions));
      if (length < shortest_side) return specs;
      shorter.push_back(text(length));
    }
    parts[1] = join(shorter, "x");
    if (join(parts, ":") != specs.front()) specs.insert(specs.begin(), join(parts, ":"));
  }
  return specs;
}

std::vector<ResidualHistory> histories_of(const Trials& trials) {
  std::vector<ResidualHistory> histories;
  for (const Trial& trial : trials) {
    if (!is_direct(trial.method)) histories.push_back(trial.history);
  }
  return histories;
}

std::vector<TimingsAtSize> timings_of(const std::vector<Trials>& sizes) {
  std::vector<TimingsAtSize> timings;
  for (const Trials& trials : sizes) {
    if (!trials.empty()) timings.push_back({trials[0].unknowns, {trials.begin(), trials.end()}});
  }
  return timings;
}

}  // namespace krylab
