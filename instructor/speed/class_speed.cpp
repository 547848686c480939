#include "instructor/speed/class_speed.hpp"

#include <algorithm>
#include <cmath>

#include "grader/system/digest.hpp"
#include "plots/charts/charts.hpp"

namespace krylab {
namespace {

/// A curve that ends early counts as above all others from there on.
std::vector<double> quantiles(const std::vector<const std::vector<double>*>& curves, double share) {
  std::vector<double> found;
  for (std::size_t size = 0; !curves.empty(); ++size) {
    std::vector<double> values;
    values.reserve(curves.size());
    for (const auto* curve : curves)
      values.push_back(size < curve->size() ? (*curve)[size] : HUGE_VAL);
    std::sort(values.begin(), values.end());
    const double place = share * static_cast<double>(values.size() - 1);
    const double below = values[static_cast<std::size_t>(place)];
    const double above = values[static_cast<std::size_t>(std::ceil(place))];
    if (above == HUGE_VAL) break;
    found.push_back(std::lerp(below, above, place - std::floor(place)));
  }
  return found;
}

}  // namespace

ClassSpeed::ClassSpeed(const ExerciseResults& results, const std::vector<const GradeRow*>& works)
    : timings(load_timings(results.folder())),
      solution_label(timings.landmarks.contains(model_label) ? "plain solution" : "solution"),
      is_for_marks(results.exercise().is_marked_by_speed()) {
  if (!is_measured()) return;
  for (const GradeRow* work : works) {
    const std::optional<SubmissionReport> report = results.report_of(work->submission);
    if (!report) continue;
    const std::string key = digest({results.source(work->submission.student)});
    wrong.add(key, *report);
    if (!all_pass(*report)) continue;
    if (!timings.curves.contains(key)) {
      ++untimed;
      continue;
    }
    const Curve& curve = timings.curves.at(key);
    Entry& entry = entries.emplace_back(Entry{work, curve, timings.seconds_of(curve)});
    if (is_for_marks) {
      entry.speedup = report->speed ? report->speed->speedup : 0;
    } else if (entry.seconds.size() == timings.unknowns.size()) {
      entry.speedup = timings.solution.seconds.back() / entry.seconds.back();
    }
  }
  std::stable_sort(entries.begin(), entries.end(),
                   [](const Entry& a, const Entry& b) { return a.speedup > b.speedup; });
}

const ClassSpeed::Entry* ClassSpeed::find(const std::string& student) const {
  const auto found = std::find_if(entries.begin(), entries.end(), [&](const Entry& entry) {
    return entry.work->submission.student == student;
  });
  return found == entries.end() ? nullptr : &*found;
}

Series ClassSpeed::against_size(const std::vector<double>& values) const {
  Series series;
  for (std::size_t k = 0; k < values.size(); ++k) series.add(timings.unknowns[k], values[k]);
  return series;
}

std::optional<double> ClassSpeed::slope_of(const std::vector<double>& values) const {
  const auto law = fit_power_law(against_size(values), values.size());
  return law ? std::optional(law->exponent) : std::nullopt;
}

std::vector<double> ClassSpeed::seconds_below(double share) const {
  std::vector<const std::vector<double>*> curves;
  curves.reserve(entries.size());
  for (const Entry& entry : entries) curves.push_back(&entry.seconds);
  return quantiles(curves, share);
}

std::vector<double> ClassSpeed::bytes_below(double share) const {
  std::vector<const std::vector<double>*> curves;
  curves.reserve(entries.size());
  for (const Entry& entry : entries) curves.push_back(&entry.curve.bytes);
  return quantiles(curves, share);
}

bool ClassSpeed::grows_faster(const Entry& entry) const {
  constexpr double least_slope = 0.3;
  constexpr double least_growth = 1.5;
  std::vector<double> ratios = entry.seconds;
  for (std::size_t k = 0; k < ratios.size(); ++k) ratios[k] /= timings.solution.seconds[k];
  // One disturbed solve can tilt a line, but it cannot make every step a rise.
  return slope_of(ratios) > least_slope &&
         ratios.back() > least_growth * std::max(1.0, ratios.front()) &&
         std::is_sorted(ratios.begin(), ratios.end());
}

long ClassSpeed::extra_allocations(const Entry& entry) const {
  return std::max(
      0L, std::lround(entry.curve.allocations_per_step - timings.solution.allocations_per_step));
}

}  // namespace krylab
