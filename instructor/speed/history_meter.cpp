#include "instructor/speed/history_meter.hpp"

#include <algorithm>
#include <cmath>

#include "grader/judging/remote_solver.hpp"
#include "plots/timing/lab.hpp"

namespace krylab {

std::optional<ShownSolve> shown_solve(const Exercise& exercise, const Task& task) {
  const auto has_one = [](const Task& each) { return each.history.has_value(); };
  if (!exercise.timing || std::any_of(exercise.tasks.begin(), exercise.tasks.end(), has_one))
    return task.history;
  return ShownSolve{exercise.timing->method, sizes_up_to(exercise.timing->problem).front()};
}

HistoryMeter::HistoryMeter(Method method, System system, const fs::path& solution,
                           const Sandbox& sandbox)
    : method_(std::move(method)), system_(std::move(system)), sandbox_(sandbox) {
  right_ = follow(solution);
}

TrueHistory HistoryMeter::follow(const fs::path& worker) const {
  constexpr double cpu_seconds = 1;
  constexpr std::size_t longest = 1000;
  RemoteSolver remote(worker, sandbox_, cpu_seconds);
  remote.load(system_, method_);
  const std::size_t steps = right_.empty() ? longest : std::min(2 * right_.size(), longest);
  TrueHistory history;
  try {
    history = remote.follow(system_.b, steps).residuals;
  } catch (const std::exception&) {
    return {};
  }
  const auto is_lost = [](double value) { return !std::isfinite(value); };
  history.resize(std::min<std::size_t>(
      steps + 1, std::find_if(history.begin(), history.end(), is_lost) - history.begin()));
  for (double& value : history) value /= norm(system_.b);
  return history;
}

}  // namespace krylab
