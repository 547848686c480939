#include "instructor/exports/own_speed.hpp"

#include <fmt/core.h>

#include <cmath>

#include "common/output/html.hpp"
#include "common/output/numbers.hpp"
#include "plots/gnuplot/scales.hpp"

namespace krylab {
namespace {

/// Logarithmic axes of milliseconds against unknowns, in an SVG that is legible on a phone.
class Sketch {
 public:
  using Seconds = std::vector<double>;

  Sketch(const std::vector<double>& unknowns, Seconds all) : unknowns_(unknowns) {
    for (double& value : all) value *= 1e3;
    x_ = scale_for({.logarithmic = true}, unknowns, 4);
    y_ = scale_for({.logarithmic = true}, all, 5);
    for (const Tick& tick : x_.ticks) {
      if (tick.label.empty()) continue;
      parts_ += fmt::format(
          R"(<path d="M{0:.1f} {1}V{2}" stroke="#e1e5ea"/><text x="{0:.1f}" y="{3}" text-anchor="middle">{4}</text>)",
          across(tick.at), top, bottom, bottom + 18, tick.label);
    }
    for (const Tick& tick : y_.ticks) {
      if (tick.label.empty()) continue;
      parts_ += fmt::format(
          R"(<path d="M{1} {0:.1f}H{2}" stroke="#e1e5ea"/><text x="{3}" y="{0:.1f}" dy="5" text-anchor="end">{4}</text>)",
          down(tick.at), left, right, left - 6, tick.label);
    }
  }

  void add_band(const std::string& label, const Seconds& low, const Seconds& high) {
    std::string outline = points(high);
    for (std::size_t k = high.size(); k-- > 0;) outline += point(k, low[k]);
    parts_ += fmt::format(R"(<polygon points="{}" fill="#b3d5e8"/>)", outline);
    add_key(label, R"(stroke="#b3d5e8" stroke-width="10")");
  }

  void add_line(const std::string& label, const Seconds& seconds, const std::string& pen) {
    parts_ += fmt::format(R"(<polyline points="{}" fill="none" stroke-linecap="round" {}/>)",
                          points(seconds) + (seconds.size() == 1 ? points(seconds) : ""), pen);
    add_key(label, pen);
  }

  std::string svg() const {
    return fmt::format(
        R"svg(<svg viewBox="0 0 440 {0}" width="560" role="img" aria-label="Your time against the unknowns, within the class" font-size="14">{1})svg"
        R"svg(<path d="M{2} {3}V{4}H{5}" fill="none" stroke="#39424e"/><text x="{6}" y="{7}" text-anchor="middle">unknowns</text>)svg"
        R"svg(<text transform="translate(14 {8}) rotate(-90)" text-anchor="middle">time (ms)</text></svg>)svg",
        first_key + 20 * ((keys_ + 1) / 2), parts_, left, top, bottom, right, (left + right) / 2,
        bottom + 38, (top + bottom) / 2);
  }

 private:
  static constexpr int left = 64, right = 416, top = 10, bottom = 250, first_key = 310;

  static double share(const Scale& scale, double value) {
    return std::log(value / scale.from) / std::log(scale.to / scale.from);
  }
  double across(double unknowns) const { return left + (right - left) * share(x_, unknowns); }
  double down(double milliseconds) const {
    return bottom - (bottom - top) * share(y_, milliseconds);
  }

  std::string point(std::size_t size, double seconds) const {
    return fmt::format("{:.1f},{:.1f} ", across(unknowns_[size]), down(1e3 * seconds));
  }

  std::string points(const Seconds& seconds) const {
    std::string all;
    for (std::size_t k = 0; k < seconds.size(); ++k) all += point(k, seconds[k]);
    return all;
  }

  void add_key(const std::string& label, const std::string& pen) {
    const int x = 30 + 220 * (keys_ % 2), y = first_key + 20 * (keys_ / 2);
    parts_ += fmt::format(R"(<path d="M{} {}h28" {}/><text x="{}" y="{}" dy="5">{}</text>)", x, y,
                          pen, x + 34, y, label);
    ++keys_;
  }

  const std::vector<double>& unknowns_;
  Scale x_;
  Scale y_;
  std::string parts_;
  int keys_ = 0;
};

/// A place would be mostly noise where all have written the same loop.
std::string standing_of(const ClassSpeed& speed, const ClassSpeed::Entry& own) {
  if (own.speedup == 0) return own.curve.trouble;
  if (speed.is_for_marks) {
    return fmt::format(
        "Your solver ran at {:.2f} times the speed of the {}, which is place {} of {}.",
        own.speedup, speed.solution_label, &own - speed.entries.data() + 1, speed.entries.size());
  }
  constexpr double noise = 1.25;
  const std::string pace =
      own.speedup > noise       ? fmt::format("was {:.1f} times as fast as", own.speedup)
      : own.speedup < 1 / noise ? fmt::format("took {:.1f} times as long as", 1 / own.speedup)
                                : "was about as fast as";
  return text("Your ", speed.timings.method, ' ', pace, " the ", speed.solution_label,
              ". Speed earns no points in this exercise.");
}

std::string memory_of(const ClassSpeed& speed, const ClassSpeed::Entry& own) {
  if (own.curve.bytes.empty()) return "";
  const std::size_t size = own.curve.bytes.size() - 1;
  return text(" On ", speed.timings.problems[size], " it needed ",
              readable(own.curve.bytes[size] / 1e6), " MB at its peak, and the solution ",
              readable(speed.timings.solution.bytes[size] / 1e6), " MB.");
}

std::string advice_on(const ClassSpeed& speed, const ClassSpeed::Entry& own) {
  std::string html;
  const auto advise = [&html](const std::string& finding, const std::string& remedy) {
    html += html_element("div", element("b", finding) + ' ' + remedy, "note");
  };
  if (speed.grows_faster(own)) {
    std::vector<double> solution = speed.timings.solution.seconds;
    solution.resize(own.seconds.size());
    advise("Your time grows faster than the solution's.",
           fmt::format("With n unknowns, yours grows like n to the power {:.1f}, and the "
                       "solution's like n to the power {:.1f}. "
                       "Look for work on a whole vector or matrix inside a loop over rows, such as "
                       "a copy, or a loop over all columns "
                       "in place of a row's stored entries.",
                       *speed.slope_of(own.seconds), *speed.slope_of(solution)));
  }
  if (const long extra = speed.extra_allocations(own); extra > 0) {
    advise("Your code allocates memory in the loop.",
           text("It does so about ", extra == 1 ? "once" : readable(extra) + " times",
                " more in each step than the solution. Each new Vector allocates, "
                "and so does A * p. Make the vectors before the loop, and fill them with "
                "A.apply(p, t)."));
  }
  return html;
}

}  // namespace

OwnSpeed::OwnSpeed(const ClassSpeed& speed)
    : speed_(speed),
      low_(speed.seconds_below(0.25)),
      median_(speed.seconds_below(0.5)),
      high_(speed.seconds_below(0.75)) {}

std::string OwnSpeed::picture(const ClassSpeed::Entry& own) const {
  if (own.seconds.empty()) return "";
  const ClassTimings& timings = speed_.timings;
  const std::vector<double> tuned = timings.landmarks.contains(tuned_label)
                                        ? timings.seconds_of(timings.landmarks.at(tuned_label))
                                        : std::vector<double>();
  std::vector<double> all;
  for (const auto* seconds :
       {&low_, &median_, &high_, &tuned, &own.seconds, &timings.solution.seconds})
    all.insert(all.end(), seconds->begin(), seconds->end());
  Sketch sketch(timings.unknowns, all);
  sketch.add_band("middle half of the class", low_, high_);
  sketch.add_line("class median", median_, R"(stroke="#0072b2" stroke-width="2")");
  sketch.add_line(speed_.solution_label, timings.solution.seconds,
                  R"(stroke="#000" stroke-width="2" stroke-dasharray="7 6")");
  if (!tuned.empty())
    sketch.add_line(tuned_label, tuned,
                    R"(stroke="#009e73" stroke-width="2" stroke-dasharray="2 4")");
  sketch.add_line("you", own.seconds, R"(stroke="#d55e00" stroke-width="3.5")");
  return sketch.svg();
}

std::string OwnSpeed::html_for(const std::string& student) const {
  const ClassSpeed::Entry* own = speed_.find(student);
  if (own == nullptr) return "";
  return element("p", standing_of(speed_, *own) + memory_of(speed_, *own)) +
         advice_on(speed_, *own) + picture(*own);
}

}  // namespace krylab
