#include "instructor/speed/speed_figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "common/output/numbers.hpp"
#include "plots/charts/charts.hpp"

namespace krylab {
namespace {

using Values = std::vector<double>;
using Entry = ClassSpeed::Entry;

constexpr const char* median_label = "class median";

/// Puts the class and the solutions into one figure. `shown` turns what was measured at a size
/// into what is drawn there.
class ClassPlot {
 public:
  ClassPlot(const ClassSpeed& speed, Figure figure,
            std::function<double(double value, std::size_t size)> shown)
      : speed_(speed), figure_(std::move(figure)), shown_(std::move(shown)) {}

  void add(const std::string& label, const Values& values, Mark mark,
           const std::string& note = "") {
    Series series = speed_.against_size(converted(values));
    series.label = label;
    series.mark = mark;
    series.note = note;
    figure_.series.push_back(series);
  }

  /// One series for all, with a gap after each, since gnuplot reads the data again for each series.
  void add_crowd(const std::string& label, const std::vector<Values>& curves,
                 bool is_tinted = false) {
    if (curves.empty()) return;
    Series crowd{.label = label,
                 .mark = Mark::crowd,
                 .note = text(curves.size()),
                 .like = is_tinted ? label : ""};
    for (const Values& curve : curves) {
      const Series one = speed_.against_size(converted(curve));
      crowd.x.insert(crowd.x.end(), one.x.begin(), one.x.end());
      crowd.y.insert(crowd.y.end(), one.y.begin(), one.y.end());
      crowd.add(NAN, NAN);
    }
    figure_.series.push_back(crowd);
  }

  void add_middle_half(Values low, const Values& high) {
    low.resize(high.size());
    Series band = speed_.against_size(converted(high));
    figure_.series.push_back({.label = "middle half of the class",
                              .x = band.x,
                              .y = band.y,
                              .mark = Mark::band,
                              .like = median_label,
                              .low = converted(low),
                              .high = band.y});
  }

  const Figure& figure() const { return figure_; }

 private:
  Values converted(Values values) const {
    for (std::size_t k = 0; k < values.size(); ++k) values[k] = shown_(values[k], k);
    return values;
  }

  const ClassSpeed& speed_;
  Figure figure_;
  std::function<double(double, std::size_t)> shown_;
};

std::string slope_note(const ClassSpeed& speed, const Values& values) {
  const std::optional<double> slope = speed.slope_of(values);
  return slope ? fmt::format("slope {:.2f}", *slope) : "";
}

/// The relative times leave out the landmarks, which would press the class together.
Figure with_times(ClassPlot plot, const ClassSpeed& speed, bool is_relative) {
  const auto add = [&](const std::string& label, const Values& seconds, Mark mark) {
    plot.add(label, seconds, mark, is_relative ? "" : slope_note(speed, seconds));
  };
  std::vector<Values> usual, steeper;
  for (const Entry& entry : speed.entries)
    (speed.grows_faster(entry) ? steeper : usual).push_back(entry.seconds);
  plot.add_crowd("right submissions", usual);
  plot.add_middle_half(speed.seconds_below(0.25), speed.seconds_below(0.75));
  if (steeper.empty()) plot.add("", {}, Mark::line);  // so that the colours below stay the same
  plot.add_crowd("right, but growing faster", steeper, true);
  add(speed.solution_label, speed.timings.solution.seconds, Mark::bold);
  add(median_label, speed.seconds_below(0.5), Mark::line_and_points);
  if (is_relative) return plot.figure();
  for (const auto& [label, curve] : speed.timings.landmarks)
    add(label, speed.timings.seconds_of(curve), Mark::line_and_points);
  return plot.figure();
}

Figure with_memory(ClassPlot plot, const ClassSpeed& speed) {
  const auto in_vectors = [&speed](const Values& bytes) {
    if (bytes.empty()) return std::string();
    return fmt::format("{:.1f} vectors",
                       bytes.back() / sizeof(double) / speed.timings.unknowns[bytes.size() - 1]);
  };
  std::vector<Values> all;
  all.reserve(speed.entries.size());
  for (const Entry& entry : speed.entries) all.push_back(entry.curve.bytes);
  plot.add_crowd("right submissions", all);
  plot.add_middle_half(speed.bytes_below(0.25), speed.bytes_below(0.75));
  const Values& solution = speed.timings.solution.bytes;
  plot.add(speed.solution_label, solution, Mark::bold, in_vectors(solution));
  plot.add(median_label, speed.bytes_below(0.5), Mark::line_and_points,
           in_vectors(speed.bytes_below(0.5)));
  return plot.figure();
}

CaptionedFigure leaderboard(const Exercise& exercise, const ClassSpeed& speed) {
  constexpr std::size_t places = 15;
  const ClassTimings& timings = speed.timings;
  std::vector<Bar> bars;
  for (const Entry& entry : speed.entries) {
    if (entry.speedup == 0 || bars.size() == places) break;
    bars.push_back(
        {timings.is_named ? name_of(*entry.work) : text('#', bars.size() + 1), entry.speedup});
  }
  const std::string problem =
      exercise.is_marked_by_speed() ? exercise.timing->problem : timings.problems.back();
  std::vector<ReferenceLine> lines{{speed.solution_label, 1}};
  for (const auto& [label, curve] : timings.landmarks) {
    const auto size = static_cast<std::size_t>(
        std::find(timings.problems.begin(), timings.problems.end(), problem) -
        timings.problems.begin());
    if (size < curve.seconds.size())
      lines.push_back({label, curve.beside[size] / curve.seconds[size]});
  }
  return {bar_figure("leaderboard", text("The fastest on ", problem),
                     "speed relative to the " + speed.solution_label + " (higher is faster)", bars,
                     lines),
          text("The first ", bars.size(), " of ", speed.entries.size(),
               ". Differences of up to a fifth may be noise.")};
}

}  // namespace

std::vector<CaptionedFigure> speed_figures(const Exercise& exercise, const ClassSpeed& speed) {
  if (speed.entries.empty()) return {};
  const ClassTimings& timings = speed.timings;
  const std::string problem = timings.problems[0].substr(0, timings.problems[0].find(':'));
  const auto plot = [&](const char* name, const char* quantity, const std::string& axis,
                        const std::function<double(double, std::size_t)>& shown) {
    return ClassPlot(speed,
                     {name,
                      text("The class's ", timings.method, " on ", problem, ": ", quantity),
                      {"unknowns", true},
                      {axis, true}},
                     shown);
  };
  const auto in_milliseconds = [](double seconds, std::size_t) { return 1e3 * seconds; };
  const auto in_megabytes = [](double bytes, std::size_t) { return bytes / 1e6; };
  const auto over_solution = [&timings](double seconds, std::size_t size) {
    return seconds / timings.solution.seconds[size];
  };
  std::vector<CaptionedFigure> figures{
      {with_times(plot("class-time", "time", "time, set-up included (ms)", in_milliseconds), speed,
                  false),
       "A slope s means that the time grows like the unknowns to the power s."},
      {with_times(plot("class-ratio", "relative time",
                       "time / the " + speed.solution_label + "'s time", over_solution),
                  speed, true),
       "A level line is a constant factor. A rising one is work that grows too fast."},
      {with_memory(plot("class-memory", "memory", "peak memory beyond A and b (MB)", in_megabytes),
                   speed),
       "What was taken with new, as by every Vector, with x and the set-up. The tuned path's is "
       "not measured."}};
  if (speed.entries[0].speedup > 0) figures.push_back(leaderboard(exercise, speed));
  return figures;
}

std::string how_timed(const ClassSpeed& speed) {
  return text(
      "Timed: ", counted(speed.entries.size(), "submission"), " that passed every check, on ",
      join(speed.timings.problems, ", "),
      ". Each time is the best of a few solves, taken from outside the process, in "
      "turn with the "
      "solution. Every answer was verified. Machine: ",
      speed.timings.machine, '.',
      speed.timings.landmarks.contains(tuned_label) ? ""
                                                    : " The tuned path has no form of this method.",
      speed.untimed == 0 ? ""
                         : text(" Not timed yet: ", speed.untimed, ". Pass --time to add them."));
}

}  // namespace krylab
