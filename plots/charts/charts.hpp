#pragma once

// The figures that come up again and again. Each is plain data: change it, then `draw` it.

#include <optional>
#include <string>
#include <vector>

#include "common/figure.hpp"
#include "common/system.hpp"
#include "plots/timing/timing.hpp"

namespace krylab {

struct ResidualHistory {
  std::string label;
  std::vector<double> residuals;  ///< As in Result.
  double rhs_norm = 0;            ///< What they are relative to; 0 for the first of them.
  int products_per_iteration = 1;
  /// When each residual was reached. A single entry is the total, to be spread evenly.
  std::vector<double> seconds;
  std::string note;  ///< For the legend, such as "over budget".
};

/// That of the contender's first solve, stretched over its median time.
ResidualHistory history_of(const Timing& timing, int products_per_iteration = 1);

enum class Against { iterations, products, seconds };

Figure history_figure(const std::string& name, const std::string& title,
                      const std::vector<ResidualHistory>& histories, Against against);

/// What `time_solvers` gave on a problem of one size.
struct TimingsAtSize {
  double unknowns = 0;
  std::vector<Timing> timings;
};

enum class Cost { iterations, seconds };

/// A line for each label, on logarithmic axes, with its fitted slope in the legend. A run that
/// went over budget or did not converge is a cross; other verdicts are named in the legend.
Figure scaling_figure(const std::string& name, const std::string& title,
                      const std::vector<TimingsAtSize>& sizes, Cost cost);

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

/// The median and the range of the times, in units of `unit` seconds, or else the verdict.
Bar time_bar(const Timing& timing, double unit = 1);

/// A map of a solution: the head with soil zones, pumps, rivers and flow arrows; a concentration
/// on a logarithmic scale; any other field on a lattice, in 3-D its middle layer. Nothing for a
/// system that has no lattice.
std::optional<Figure> field_figure(const std::string& name, const System& system, const Vector& x);

/// A dot for each stored entry.
Figure spy_figure(const std::string& name, const System& system);

}  // namespace krylab
