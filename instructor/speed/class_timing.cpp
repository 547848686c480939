#include "instructor/speed/class_timing.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "common/files.hpp"
#include "common/output/numbers.hpp"
#include "common/output/progress_line.hpp"
#include "common/problems.hpp"
#include "grader/build/load_registry.hpp"
#include "grader/build/timed_builds.hpp"
#include "grader/system/digest.hpp"
#include "grader/system/parallel.hpp"
#include "instructor/speed/curve_meter.hpp"
#include "instructor/speed/history_meter.hpp"
#include "instructor/speed/speed_points.hpp"
#include "instructor/speed/stopwatch.hpp"
#include "instructor/speed/wrong_groups.hpp"
#include "plots/timing/describe_machine.hpp"
#include "plots/timing/lab.hpp"

namespace krylab {
namespace {

constexpr std::size_t sources_in_a_batch = 24;  // what is stored at a time, and so survives a kill
constexpr std::size_t most_groups = 10;
constexpr std::size_t most_per_group = 3;

/// One distinct source, and what is to be measured of it.
struct Job {
  std::string digest;
  Strings students;
  bool needs_curve = false;
  bool needs_speed = false;    ///< In its students' reports.
  std::optional<Speed> speed;  ///< One of them may have it already.
  Strings history_tasks;

  bool needs_worker(const Exercise& exercise) const {
    return needs_curve || !history_tasks.empty() ||
           (needs_speed && !speed && exercise.is_marked_by_speed());
  }
};

System problem_named(const MethodRegistry& registry, const std::string& spec) {
  System system = make_problem(spec, flow_solver(registry));
  system.rediscretise = nullptr;  // it would outlive the registry
  return system;
}

/// From the smallest up.
std::vector<System> systems_for(const MethodRegistry& registry, const SpeedPlan& plan,
                                const Strings& chosen) {
  std::map<std::size_t, System> by_size;
  for (const std::string& spec :
       chosen.size() > 1 ? chosen : sizes_up_to(chosen.empty() ? plan.problem : chosen[0])) {
    System system = problem_named(registry, spec);
    require_sensible(registry, system, plan.baseline);
    by_size.emplace(system.b.size(), std::move(system));
  }
  std::vector<System> systems;
  systems.reserve(by_size.size());
  for (auto& [size, system] : by_size) systems.push_back(std::move(system));
  return systems;
}

class ClassTimer {
 public:
  ClassTimer(const ProjectPaths& paths, const ExerciseResults& results, const Sandbox& sandbox,
             const TimingRequest& request)
      : paths_(paths),
        results_(results),
        exercise_(results.exercise()),
        plan_(*exercise_.timing),
        sandbox_(sandbox),
        reference_(load_registry(paths, "reference")),
        builds_(paths, exercises_through(all_exercises(paths), exercise_),
                Implementation::reference),
        timings_(load_timings(results.folder())) {
    const Strings chosen = request.problems.empty() ? timings_.chosen : request.problems;
    systems_ = systems_for(reference_, plan_, chosen);
    ClassTimings fresh{.machine = describe_machine(), .method = describe(plan_.method)};
    for (const System& system : systems_) {
      fresh.problems.push_back(system.name);
      fresh.unknowns.push_back(static_cast<double>(system.b.size()));
    }
    fresh.key =
        digest({fresh.machine, fresh.method, join(fresh.problems, " "),
                builds_.toolchain().fingerprint(), read_file(exercise_.reference / exercise_.file),
                read_file(exercise_.internal / "exercise.toml")});
    const bool is_named = request.is_named || (!request.is_wanted && timings_.is_named);
    if (request.is_afresh || fresh.key != timings_.key) timings_ = fresh;
    timings_.chosen = chosen;
    timings_.is_named = is_named;
  }

  /// Returns how many submissions are left with a speed that is not settled.
  std::size_t run(std::size_t compilers) {
    std::vector<Job> jobs = list_jobs();
    const auto idle = std::stable_partition(
        jobs.begin(), jobs.end(), [this](const Job& job) { return job.needs_worker(exercise_); });
    const std::size_t count = idle - jobs.begin();
    print_status(counted(count, "source") + " to time");
    if (count > 0 || timings_.solution.seconds.empty()) time_solutions();
    CountedProgress progress("compiled for timing", count);
    for (std::size_t first = 0; first < count; first += sources_in_a_batch) {
      const std::span batch =
          std::span(jobs).subspan(first, std::min(sources_in_a_batch, count - first));
      measure(batch, compilers, progress);
      store_timings(results_.folder(), timings_);
      for (Job& job : batch) give_speed(job);
    }
    store_timings(results_.folder(), timings_);
    std::for_each(idle, jobs.end(), [this](Job& job) { give_speed(job); });
    return unsettled_;
  }

 private:
  std::vector<Job> list_jobs() const {
    std::map<std::string, Job> by_digest;
    WrongGroups groups;
    for (const Submission& submission : results_.submissions()) {
      const std::optional<SubmissionReport> report = results_.load(submission.student).report;
      if (!report) continue;
      const std::string key = digest({results_.source(submission.student)});
      Job& job = by_digest.try_emplace(key, Job{key}).first->second;
      job.students.push_back(submission.student);
      groups.add(key, *report);
      if (!all_pass(*report)) continue;
      job.needs_curve = !timings_.curves.contains(key);
      const bool is_settled = report->speed && report->speed->settled;
      job.needs_speed = job.needs_speed || !is_settled || !exercise_.is_marked_by_speed();
      if (is_settled) job.speed = report->speed;
    }
    for (const Task& task : exercise_.tasks) {
      for (const std::string& key : sources_to_follow(task, groups))
        by_digest.at(key).history_tasks.push_back(task.id);
    }
    std::vector<Job> jobs;
    jobs.reserve(by_digest.size());
    for (auto& [key, job] : by_digest) jobs.push_back(std::move(job));
    return jobs;
  }

  /// A few of each of the largest groups, unless they have a history already.
  std::set<std::string> sources_to_follow(const Task& task, const WrongGroups& groups) const {
    if (!shown_solve(exercise_, task)) return {};
    std::vector<WrongGroups::Group> largest = groups.of(task.id);
    largest.resize(std::min(largest.size(), most_groups));
    std::set<std::string> all;
    for (const WrongGroups::Group& group : largest) {
      std::set<std::string> some;
      for (const std::string& key : group.sources) {
        if (some.size() < most_per_group) some.insert(key);
      }
      all.merge(some);
    }
    if (const auto known = timings_.histories.find(task.id); known != timings_.histories.end())
      std::erase_if(all, [&](const std::string& key) { return known->second.wrong.contains(key); });
    return all;
  }

  void time_solutions() {
    solution_ = builds_.own_worker();
    meter_.emplace(plan_, systems_, solution_, sandbox_);
    if (describe(plan_.baseline) != timings_.method)
      timings_.landmarks[model_label] = meter_->measure({solution_})[0];
    const MethodRegistry tuned = load_registry(paths_, "tuned");
    Method method = plan_.baseline;
    method.side = "implicit";  // the tuned path transforms the system in its own way
    if (tuned.tuned(systems_[0], method))
      timings_.landmarks[tuned_label] = meter_->measure(tuned, method);
    note_solution();
  }

  void note_solution() {
    Curve best = meter_->solution();
    keep_fastest(best.seconds, timings_.solution.seconds);
    timings_.solution = best;
  }

  const HistoryMeter& history_meter(const std::string& task) {
    if (!history_meters_.contains(task)) {
      const ShownSolve shown = shown_solve(exercise_, exercise_.task(task)).value();
      history_meters_.try_emplace(task, shown.method, problem_named(reference_, shown.problem),
                                  solution_, sandbox_);
    }
    return history_meters_.at(task);
  }

  void measure(std::span<Job> batch, std::size_t compilers, CountedProgress& progress) {
    std::vector<std::unique_ptr<StudentBuild>> built(batch.size());
    const auto build = [&](std::size_t k) {
      try {
        built[k] = builds_.with_file(exercise_, results_.source(batch[k].students[0]), sandbox_);
      } catch (const std::runtime_error& error) {
        batch[k].speed = {.settled = false, .note = printable(error.what())};
      }
      progress.count_one();
    };
    in_parallel(batch.size(), build, compilers);
    std::vector<fs::path> workers;
    Strings keys;
    for (std::size_t k = 0; k < batch.size(); ++k) {
      Job& job = batch[k];
      if (!built[k]) continue;
      const fs::path worker = built[k]->compiled() ? built[k]->worker() : "";
      for (const std::string& task : job.history_tasks) follow(task, job.digest, worker);
      if (job.needs_speed && !job.speed && exercise_.is_marked_by_speed())
        job.speed = speed_for_points(worker);
      if (!job.needs_curve) continue;
      if (worker.empty()) {
        timings_.curves[job.digest] = {.beside = timings_.solution.seconds,
                                       .trouble = does_not_compile};
        continue;
      }
      workers.push_back(worker);
      keys.push_back(job.digest);
    }
    const std::vector<Curve> curves = meter_->measure(workers);
    for (std::size_t k = 0; k < keys.size(); ++k) timings_.curves[keys[k]] = curves[k];
    note_solution();
  }

  void follow(const std::string& task, const std::string& key, const fs::path& worker) {
    const HistoryMeter& meter = history_meter(task);
    TaskHistories& histories = timings_.histories[task];
    histories.solve = meter.solve();
    histories.right = meter.right();
    histories.wrong[key] = worker.empty() ? TrueHistory() : meter.follow(worker);
  }

  /// On the exercise's own problem, whatever sizes the curves have.
  Speed speed_for_points(const fs::path& worker) const {
    if (worker.empty()) return {.note = does_not_compile};
    try {
      return Stopwatch{plan_, problem_named(reference_, plan_.problem), solution_, sandbox_}.time(
          worker);
    } catch (const std::runtime_error& error) {
      return {.settled = false, .note = printable(error.what())};
    }
  }

  Speed speed_of(const Curve& curve) const {
    if (curve.seconds.size() < systems_.size()) return {.note = curve.trouble};
    return {curve.beside.back() / curve.seconds.back(), curve.seconds.back()};
  }

  void give_speed(Job& job) {
    if (!job.needs_speed) return;
    const bool is_marked = exercise_.is_marked_by_speed();
    if (!is_marked && timings_.curves.contains(job.digest))
      job.speed = speed_of(timings_.curves.at(job.digest));
    for (const std::string& student : job.students) {
      StoredResult result = results_.load(student);
      if (!all_pass(*result.report)) continue;
      award(exercise_, *job.speed, *result.report);
      if (is_marked) {
        result.submission.status =
            job.speed->settled ? SubmissionStatus::graded : SubmissionStatus::fault;
        result.submission.reason = job.speed->settled ? "" : job.speed->note;
      }
      results_.store(result);
      unsettled_ += job.speed->settled ? 0 : 1;
    }
  }

  static constexpr const char* does_not_compile = "It does not compile with optimisation.";

  const ProjectPaths& paths_;
  const ExerciseResults& results_;
  const Exercise& exercise_;
  const SpeedPlan& plan_;
  const Sandbox& sandbox_;
  MethodRegistry reference_;
  TimedBuilds builds_;
  ClassTimings timings_;
  std::vector<System> systems_;
  fs::path solution_;
  std::optional<CurveMeter> meter_;
  std::map<std::string, HistoryMeter> history_meters_;
  std::size_t unsettled_ = 0;
};

}  // namespace

void require_timeable(const ProjectPaths& paths, const Exercise& exercise,
                      const Strings& problems) {
  if (problems.empty() || !exercise.timing) return;
  const auto kind_of = [](const std::string& spec) {
    return text(spec.substr(0, spec.find(':')), std::count(spec.begin(), spec.end(), 'x'));
  };
  systems_for(load_registry(paths, "reference"), *exercise.timing, problems);
  for (const std::string& spec : problems) {
    if (kind_of(spec) == kind_of(problems[0])) continue;
    throw std::invalid_argument(text("--problem takes sizes of one problem, and ", spec,
                                     " is no size of ", problems[0], '.'));
  }
}

Strings time_class(const ProjectPaths& paths, const ExerciseResults& results,
                   const Sandbox& sandbox, const TimingRequest& request, std::size_t jobs) {
  const Exercise& exercise = results.exercise();
  if (!exercise.timing) return {exercise.id + " has no solver to time, so nothing was timed."};
  std::size_t unsettled = 0;
  try {
    unsettled = ClassTimer(paths, results, sandbox, request).run(jobs);
  } catch (const std::exception& error) {
    if (exercise.is_marked_by_speed()) throw;
    return {text("The timing stopped, which changes no mark: ", error.what())};
  }
  if (unsettled == 0) return {};
  return {text("The machine was too disturbed to time ", unsettled, " of the submissions",
               exercise.is_marked_by_speed() ? ", which have no mark yet" : "",
               ". Run the same command again when it is quiet.")};
}

}  // namespace krylab
