#pragma once

// The figures that come up again and again. Each is plain data: change it, then `draw` it.

#include <optional>
#include <string>
#include <vector>

#include "common/figure.hpp"
#include "plots/timing/history.hpp"

namespace krylab {

enum class Against { iterations, products, seconds };

Figure history_figure(const std::string& name, const std::string& title,
                      const std::vector<ResidualHistory>& histories, Against against);

enum class Cost { iterations, seconds };
enum class Unfinished { as_crosses, left_out };

/// A line for each label, on logarithmic axes, with its fitted slope in the legend. A run that
/// went over budget or did not converge is a cross; other statuses are named in the legend.
Figure scaling_figure(const std::string& name, const std::string& title,
                      const std::vector<TimingsAtSize>& sizes, Cost cost,
                      Unfinished unfinished = Unfinished::as_crosses);

/// y = factor·x^exponent.
struct PowerLaw {
  double factor = 0;
  double exponent = 0;

  double operator()(double x) const { return factor * std::pow(x, exponent); }
  double reaches(double y) const { return std::pow(y / factor, 1 / exponent); }
};

/// Least squares in the logarithms of the `last` positive points. Needs two different x.
std::optional<PowerLaw> fit_power_law(const Series& series, std::size_t last = 4);

/// The bars in the given order. The axis is logarithmic if the values span more than a factor 50.
Figure bar_figure(const std::string& name, const std::string& title, const std::string& quantity,
                  std::vector<Bar> bars, std::vector<ReferenceLine> landmarks = {});

/// The median and the range of the times, in units of `unit` seconds, or else the status.
Bar time_bar(const Timing& timing, double unit = 1);

}  // namespace krylab
