#include "instructor/speed/stopwatch.hpp"

#include <random>

#include "common/random.hpp"
#include "common/text.hpp"
#include "grader/judging/remote_solver.hpp"
#include "instructor/speed/speed_points.hpp"

namespace krylab {
namespace {

constexpr double seconds_per_solve = 10;
constexpr std::size_t repetitions = 5;
constexpr int attempts = 3;

TimedSolver afresh_each_time(RemoteSolver& remote, const System& system, const Method& method) {
  const auto get_ready = [&] { remote.load_afresh(system, method); };
  return {.solve = [&remote](Vector& x, const Vector& b) { return remote.solve(x, b); },
          .get_ready = get_ready};
}

}  // namespace

Vector disturbed_rhs(const System& system, std::uint64_t seed) {
  Random random(seed);
  Vector b = system.b;
  const double size = norm(b) / std::sqrt(b.size());
  for (double& value : b) value += size * random.uniform(-1, 1);
  return b;
}

Speed Stopwatch::time(const fs::path& worker) const {
  RemoteSolver plain(solution, sandbox, seconds_per_solve);
  RemoteSolver rival(worker, sandbox, seconds_per_solve);
  const std::vector<TimedSolver> solvers{afresh_each_time(plain, system, plan.baseline),
                                         afresh_each_time(rival, system, plan.method)};
  const std::uint64_t salt = std::random_device()();
  TimingPlan turns{.repetitions = repetitions, .budget_seconds = seconds_per_solve};
  turns.fresh_rhs = [&](std::size_t repetition) {
    return disturbed_rhs(system, salt + repetition);
  };
  Speed speed;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const std::vector<Timing> timings = time_solvers(system.A, system.b, solvers, turns);
    if (!timings[0].verified()) {
      speed = {.settled = false, .note = "The plain solution itself could not be timed."};
    } else if (!timings[1].verified()) {
      speed = {.note = text("On ", system.name, ": ", to_string(timings[1].status), ".")};
    } else {
      speed = compare_times(plan, timings[0], timings[1]);
    }
    if (speed.settled) break;
  }
  if (speed.speedup == 0 && rival.was_killed())
    throw std::runtime_error("The process that was being timed was killed.");
  return speed;
}

}  // namespace krylab
