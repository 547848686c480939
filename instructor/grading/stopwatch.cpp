#include "instructor/grading/stopwatch.hpp"

#include <algorithm>
#include <random>

#include "common/problems.hpp"
#include "common/random.hpp"
#include "common/text.hpp"
#include "exercises/support/requests.hpp"
#include "grader/build/exercise_objects.hpp"
#include "grader/build/load_registry.hpp"
#include "grader/build/student_build.hpp"
#include "grader/judging/worker.hpp"
#include "instructor/grading/speed_points.hpp"

namespace krylab {
namespace {

constexpr double seconds_per_solve = 10;
constexpr std::size_t repetitions = 5;
constexpr int attempts = 3;

/// A solver in a worker process.
class RemoteSolver {
 public:
  RemoteSolver(fs::path program, const Sandbox& sandbox, const System& system, const Method& method)
      : program_(std::move(program)), sandbox_(sandbox), load_(request("load")) {
    load_.set("A", system.A)
        .set("method", to_message(method))
        .set("cpu_seconds", seconds_per_solve);
  }

  /// Starts a new process and gives it the matrix. A failure here shows in the solve.
  void restart() {
    was_killed_ = was_killed();
    worker_.emplace(VariantWorker{program_}, "", sandbox_);
    worker_->call(load_);
  }

  bool was_killed() const { return was_killed_ || (worker_ && worker_->was_killed()); }

  TimedSolver as_timed_solver(const std::string& label) {
    return {label, [this](Vector& x, const Vector& b) { return solve(x, b); }};
  }

 private:
  Result solve(Vector& x, const Vector& b) {
    const auto outcome =
        worker_->call(request("solve_loaded").set("b", b).set("cpu_seconds", seconds_per_solve));
    if (const Crash* crash = std::get_if<Crash>(&outcome)) {
      throw std::runtime_error(text("it ", to_string(crash->kind)));
    }
    const auto& reply = std::get<Message>(outcome);
    if (!reply.has("x") || reply.vector("x").size() != b.size()) {
      throw std::runtime_error("it returned no solution");
    }
    x = reply.vector("x");
    return {Status::converged};  // the harness recomputes the residual
  }

  fs::path program_;
  const Sandbox& sandbox_;
  Message load_;
  std::optional<Worker> worker_;
  bool was_killed_ = false;
};

}  // namespace

Stopwatch::Stopwatch(const ProjectPaths& paths, const Exercise& exercise, const Sandbox& sandbox)
    : toolchain_(paths), exercise_(exercise), sandbox_(sandbox) {
  const MethodRegistry reference = load_registry(paths, "reference");
  system_ = make_problem(exercise.timing->problem, flow_solver(reference));
  system_.rediscretise = nullptr;  // it would outlive `reference`
  const std::vector<Exercise> so_far = exercises_through(all_exercises(paths), exercise);
  baseline_ = toolchain_.program(
      build_exercises(toolchain_, so_far, Implementation::reference, BuildProfile::fast).objects,
      BuildProduct::worker, BuildProfile::fast);
  others_ = objects_to_link(toolchain_, exercise, Implementation::reference, BuildProfile::fast);
}

Speed Stopwatch::time(const std::string& source) const {
  const StudentBuild built(toolchain_, exercise_, source, others_, BuildProfile::fast, sandbox_);
  if (!built.compiled()) return {.note = "It does not compile with optimisation."};
  RemoteSolver solver(built.worker(), sandbox_, system_, exercise_.timing->method);
  Speed speed =
      time_beside_solution(solver.as_timed_solver("submission"), [&solver] { solver.restart(); });
  if (speed.speedup == 0 && solver.was_killed())
    throw std::runtime_error("The process that was being timed was killed.");
  return speed;
}

Speed Stopwatch::time(const MethodRegistry& registry) const {
  const auto solve = [&](Vector& x, const Vector& b) {
    return prepare(registry, system_, exercise_.timing->baseline).solve(x, b);
  };
  return time_beside_solution({"registry", solve}, [] {});
}

Speed Stopwatch::time_beside_solution(const TimedSolver& rival,
                                      const std::function<void()>& get_ready) const {
  RemoteSolver plain(baseline_, sandbox_, system_, exercise_.timing->baseline);
  const std::uint64_t salt = std::random_device()();
  TimingPlan plan{.repetitions = repetitions, .budget_seconds = seconds_per_solve};
  plan.fresh_rhs = [&](std::size_t repetition) {
    Random random(salt + repetition);
    Vector b = system_.b;
    const double size = norm(b) / std::sqrt(b.size());
    for (double& value : b) value += size * random.uniform(-1, 1);
    return b;
  };
  plan.progress = [&](const std::string& label, std::size_t /*repetition*/) {
    label == rival.label ? get_ready() : plain.restart();
  };
  Speed speed;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const std::vector<Timing> timings =
        time_solvers(system_.A, system_.b, {plain.as_timed_solver("plain"), rival}, plan);
    if (!timings[0].verified()) {
      speed = {.settled = false, .note = "The plain solution itself could not be timed."};
    } else if (!timings[1].verified()) {
      speed = {.note = text("On ", system_.name, ": ", to_string(timings[1].status), ".")};
    } else {
      speed = compare_times(*exercise_.timing, timings[0], timings[1]);
    }
    if (speed.settled) break;
  }
  return speed;
}

}  // namespace krylab
