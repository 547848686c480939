#include "instructor/speed/speed_points.hpp"

#include <algorithm>

namespace krylab {

double share_for(const SpeedPlan& plan, double speedup) {
  double share = 0;
  for (const SpeedBand& band : plan.bands) {
    if (speedup >= band.speedup) share = std::max(share, band.share);
  }
  return share;
}

Speed compare_times(const SpeedPlan& plan, const Timing& plain, const Timing& rival) {
  constexpr double calm_scatter = 1.15;  // the median over the minimum, on a quiet machine
  Speed speed{.speedup = plain.minimum() / rival.minimum(), .seconds = rival.minimum()};
  const double scatter = plain.median() / plain.minimum();
  const bool is_clear = !plan.bands.empty() && share_for(plan, speed.speedup / scatter) ==
                                                   share_for(plan, speed.speedup * scatter);
  speed.settled = scatter <= calm_scatter || is_clear;
  if (!speed.settled) speed.note = "The machine was too noisy to judge the speed.";
  return speed;
}

void award(const Exercise& exercise, const Speed& speed, SubmissionReport& report) {
  report.speed = speed;
  for (TaskReport& task : report.tasks) {
    if (task.id != exercise.timing->task) continue;
    report.score -= task.score;
    task.score = speed.settled ? task.max_score * share_for(*exercise.timing, speed.speedup) : 0;
    report.score += task.score;
  }
}

}  // namespace krylab
