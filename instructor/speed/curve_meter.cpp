#include "instructor/speed/curve_meter.hpp"

#include <algorithm>

#include "common/output/numbers.hpp"
#include "grader/judging/remote_solver.hpp"
#include "instructor/speed/stopwatch.hpp"

namespace krylab {
namespace {

constexpr int rounds_for_a_class = 4;
constexpr int rounds_for_a_few = 7;
constexpr std::size_t repetitions_at_home =
    5;  // the tuned path is so quick that one solve is noisy
constexpr std::size_t turns_between_solutions = 12;
constexpr double agreement = 1.1;       // two times within this factor confirm each other
constexpr double solutions_limit = 60;  // seconds
// A submission's solve may take that many times the solution's longest, or else a second.
constexpr double slowest_ratio = 20;
constexpr std::uint64_t rhs_seed = 1;

/// What a longer solve allocates beyond a shorter one has been allocated in the loop.
double allocations_per_step(RemoteSolver& remote, const Vector& b) {
  constexpr std::size_t few = 2;
  constexpr std::size_t more = 18;
  try {
    const double shorter = remote.follow(b, few).iterations;
    const double at_first = remote.heap_use().allocations;
    const double longer = remote.follow(b, more).iterations;
    return longer > shorter ? (remote.heap_use().allocations - at_first) / (longer - shorter) : 0;
  } catch (const std::exception&) {
    return 0;  // the timed solve says what is wrong
  }
}

std::string trouble_with(const Timing& timing, const System& system) {
  if (timing.status == TimingStatus::over_budget)
    return "On " + system.name + " it took too long, and was stopped.";
  return "On " + system.name + " it gave no solution: " + timing.reason;
}

}  // namespace

void keep_fastest(std::vector<double>& seconds, const std::vector<double>& others) {
  seconds.resize(std::max(seconds.size(), others.size()), HUGE_VAL);
  for (std::size_t k = 0; k < others.size(); ++k) seconds[k] = std::min(seconds[k], others[k]);
}

CurveMeter::CurveMeter(const SpeedPlan& plan, const std::vector<System>& systems, fs::path solution,
                       const Sandbox& sandbox)
    : plan_(plan),
      systems_(systems),
      solution_(std::move(solution)),
      sandbox_(sandbox),
      limit_(solutions_limit) {
  for (const System& system : systems) right_sides_.push_back(disturbed_rhs(system, rhs_seed));
  Runner first{solution_, &plan.baseline};
  run_once(first);
  best_ = first.curve;
  if (!best_.trouble.empty())
    throw std::invalid_argument("the solution itself cannot be timed. " + best_.trouble +
                                " Choose another --problem.");
  limit_ = std::max(1.0, slowest_ratio * best_.seconds.back());
}

/// One solve of each system, in one new process. Growth shows before a solve gets really slow, so
/// it stops well short of the limit.
void CurveMeter::run_once(Runner& runner) const {
  Curve& curve = runner.curve;
  const bool is_first = curve.seconds.empty();
  const bool is_remote = runner.registry == nullptr;
  RemoteSolver remote(runner.worker, sandbox_, limit_);
  std::vector<double> seconds;
  for (std::size_t k = 0; k < (is_first ? systems_.size() : curve.seconds.size()); ++k) {
    const System& system = systems_[k];
    if (is_first && k > 0 && seconds.back() > limit_ / 4) {
      curve.trouble = text("It took ", readable_seconds(seconds.back()), " on ",
                           systems_[k - 1].name, ", and was not run on larger problems.");
      break;
    }
    if (is_remote) remote.load(system, *runner.method);
    const auto solve = [&](Vector& x, const Vector& b) {
      return is_remote ? remote.solve(x, b)
                       : prepare(*runner.registry, system, *runner.method).solve(x, b);
    };
    // These steps outside the clock also bring the code into the processor's caches.
    if (k == 0 && is_remote) curve.allocations_per_step = allocations_per_step(remote, system.b);
    const TimingPlan plan{is_remote ? 1 : repetitions_at_home, limit_};
    const Timing timing = time_solvers(system.A, right_sides_[k], {{"", solve}}, plan)[0];
    runner.spent += timing.seconds.empty() ? limit_ : timing.seconds[0];
    if (!timing.verified()) {
      if (is_first) curve.trouble = trouble_with(timing, system);
      break;
    }
    seconds.push_back(timing.minimum());
    if (is_first && is_remote) curve.bytes.push_back(remote.heap_use().peak_bytes);
  }
  runner.is_confirmed = !is_first;
  for (std::size_t k = 0; k < seconds.size() && !is_first; ++k) {
    const auto [less, more] = std::minmax(seconds[k], curve.seconds[k]);
    runner.is_confirmed = runner.is_confirmed && more <= agreement * less;
  }
  keep_fastest(curve.seconds, seconds);
}

std::vector<Curve> CurveMeter::in_rounds(std::vector<Runner> runners) {
  Runner beside{solution_, &plan_.baseline, nullptr, best_};
  std::fill(beside.curve.seconds.begin(), beside.curve.seconds.end(), HUGE_VAL);
  const bool is_a_class = runners.size() > 2;
  std::size_t turns = 0;
  for (int round = 0; round < (is_a_class ? rounds_for_a_class : rounds_for_a_few); ++round) {
    for (Runner& runner : runners) {
      const bool is_done = runner.curve.seconds.empty() || runner.spent > limit_ / 2 ||
                           (is_a_class && runner.is_confirmed);
      if (round > 0 && is_done) continue;
      if (turns++ % std::min(turns_between_solutions, runners.size()) == 0) run_once(beside);
      run_once(runner);
    }
  }
  if (runners.empty()) return {};
  if (beside.curve.seconds.back() == HUGE_VAL)
    throw std::runtime_error("The machine is too busy even to time the solution.");
  keep_fastest(best_.seconds, beside.curve.seconds);
  std::vector<Curve> curves;
  for (Runner& runner : runners) {
    runner.curve.beside = beside.curve.seconds;
    curves.push_back(std::move(runner.curve));
  }
  return curves;
}

std::vector<Curve> CurveMeter::measure(const std::vector<fs::path>& workers) {
  std::vector<Runner> runners;
  runners.reserve(workers.size());
  for (const fs::path& worker : workers) runners.push_back({worker, &plan_.method});
  return in_rounds(std::move(runners));
}

Curve CurveMeter::measure(const MethodRegistry& registry, const Method& method) {
  return in_rounds({{{}, &method, &registry}})[0];
}

}  // namespace krylab
