#include "plots/timing/lab.hpp"

#include <algorithm>
#include <ctime>

#if defined(__APPLE__)
#include <malloc/malloc.h>
#elif defined(__GLIBC__)
#include <malloc.h>
#endif

#include "common/problems.hpp"

namespace krylab {
namespace {

using TimingStatus = Timing::TimingStatus;

/// 0 where the allocator does not tell.
double heap_in_use() {
#if defined(__APPLE__)
  return static_cast<double>(mstats().bytes_used);
#elif defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 33)
  const auto heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
#else
  return 0;
#endif
}

/// A single solve has no median to hide a pause, and this clock does not see one.
double processor_seconds() {
  return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

/// Notes the time of each iterate and the peak of the heap, and leaves its own time out.
class Probe final : public Observer {
 public:
  explicit Probe(std::size_t iterations) {
    seconds.reserve(iterations + 1);
    baseline_ = heap_in_use();
    origin_ = processor_seconds();
  }

  void observe(std::size_t /*iteration*/, const Vector& /*x*/) override {
    seconds.push_back(processor_seconds() - origin_);
    look_at_heap();
  }

  void look_at_heap() {
    // Asking is slow, and a method whose memory grows does not get far.
    constexpr std::size_t every_time = 4000;
    if (++looks_ > every_time && looks_ % 61 != 0) return;
    const double before = processor_seconds();
    peak = std::max(peak, heap_in_use() - baseline_);
    origin_ += processor_seconds() - before;
  }

  std::vector<double> seconds;
  double peak = 0;

 private:
  double baseline_ = 0;
  double origin_ = 0;
  std::size_t looks_ = 0;
};

/// Looks at the heap in each product too, since an inner iteration's vectors are gone by the end
/// of the step.
struct ProbedOperator final : Operator {
  ProbedOperator(const Operator& original, Probe& by) : A(original), probe(by) {}
  std::size_t rows() const override { return A.rows(); }
  void apply_transposed(const Vector& x, Vector& y) const override { A.apply_transposed(x, y); }
  void apply(const Vector& x, Vector& y) const override {
    probe.look_at_heap();
    A.apply(x, y);
  }

  const Operator& A;
  Probe& probe;
};

void probe_trial(MethodRegistry registry, const System& system, Trial& trial) {
  Probe* current = nullptr;
  if (trial.method.nest > 0) {
    auto& solve = registry.solvers.at(trial.method.solver).solve;
    solve = [inner = solve, &current](const Operator& A, const Preconditioner& M, Vector& x,
                                      const Vector& b, const Method& method) {
      return inner(ProbedOperator(A, *current), M, x, b, method);
    };
  }
  Probe probe(trial.result.iterations);
  current = &probe;
  Method method = trial.method;
  method.options.observer = &probe;
  method.options.time_limit *= 3;
  try {
    Vector x = make_start(registry, system, trial.method);
    if (!prepare(registry, system, method).solve(x, system.b).converged()) return;
  } catch (const std::exception&) {
    return;  // the timed solves stand, and the memory stays unmeasured
  }
  // The allocator counts small blocks as in use after they are freed, which hides short vectors.
  // The tuned path reserves large blocks that it never touches.
  constexpr double long_enough = 200;
  if (probe.peak > 0 && !registry.tuned && trial.unknowns >= long_enough) trial.bytes = probe.peak;
  if (probe.seconds.size() != trial.result.residuals.size() || !(probe.seconds.back() > 0)) return;
  const double stretch = trial.median() / probe.seconds.back();
  for (double& second : probe.seconds) second *= stretch;
  trial.history.seconds = probe.seconds;
}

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

/// Does outside the clock what is no part of solving. A trouble there is thrown inside it.
TimedSolver timed_solver_for(const MethodRegistry& registry, const System& system, Trial& trial) {
  TimedSolver solver{describe(trial.method)};
  try {
    require_sensible(registry, system, trial.method);
    solver.tolerance = promised_residual(registry, system, trial.method);
    trial.history.products_per_iteration =
        trial.method.solver == "banded-lu" ? 0 : products_per_iteration(registry, trial.method);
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

}  // namespace

System Lab::problem(const std::string& spec) const {
  if (progress) progress(spec, "assembling");
  return make_problem(spec, flow_solver(registry));
}

Trials Lab::time(const System& system, const std::vector<Method>& methods) const {
  Trials trials(methods.size());
  std::vector<TimedSolver> solvers;
  for (std::size_t k = 0; k < methods.size(); ++k) {
    trials[k].method = methods[k];
    trials[k].method.threads = threads;
    trials[k].method.options.time_limit = budget_seconds;
    solvers.push_back(timed_solver_for(registry, system, trials[k]));
  }
  TimingPlan plan{repetitions, budget_seconds};
  if (progress) {
    plan.progress = [&](const std::string& label, std::size_t) { progress(system.name, label); };
  }
  const std::vector<Timing> timings = time_solvers(system.A, system.b, solvers, plan);
  for (std::size_t k = 0; k < methods.size(); ++k) {
    Trial& trial = trials[k];
    static_cast<Timing&>(trial) = timings[k];
    if (trial.status == TimingStatus::refused && trial.reason.starts_with("unknown ")) {
      trial.status = TimingStatus::not_implemented;  // its exercise is not in this toolbox
    }
    trial.system = system.name;
    trial.unknowns = static_cast<double>(system.b.size());
    trial.history = history_of(trial, trial.history.products_per_iteration);
    if (trial.method.side == "implicit") trial.history.rhs_norm = norm(system.b);
  }
  return trials;
}

Trials Lab::profile(const System& system, const std::vector<Method>& methods) const {
  Trials trials = time(system, methods);
  for (Trial& trial : trials) {
    if (trial.verified()) probe_trial(registry, system, trial);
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

std::vector<ResidualHistory> histories_of(const Trials& trials) {
  std::vector<ResidualHistory> histories;
  for (const Trial& trial : trials) {
    if (trial.method.solver != "banded-lu") histories.push_back(trial.history);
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
