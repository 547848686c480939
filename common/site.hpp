#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "common/equation.hpp"
#include "common/graded_grid.hpp"
#include "common/property.hpp"
#include "common/time_steps.hpp"

namespace krylab {

// A groundwater site, independent of any grid. Lengths are in metres and times in days. The
// conductivity is that of the aquifer's whole thickness: a transmissivity, in m² per day.

/// Soil with its own conductivity. Where zones overlap, the later one holds.
struct Zone {
  std::string name;
  std::vector<Point> polygon;
  double kx = 1;
  double ky = 1;
  bool includes_edge = true;
  std::size_t number = 0;  ///< Its place among a file's zones, from 1, for messages. 0 if unknown.

  bool contains(Point point) const;
};

/// The boundary nodes of a side that lie strictly between `from` and `to`. Nodes in no stretch
/// are closed. Where stretches overlap, the later one holds.
struct Stretch {
  Side side = Side::west;
  Condition condition;
  double from = -std::numeric_limits<double>::infinity();
  double to = std::numeric_limits<double>::infinity();
  std::string name;
};

/// On an even grid, its whole rate goes to the nearest node. A pump's rate is negative.
struct PointSource {
  Point at;
  double rate;
};

/// Each node receives `inflow` times the length of river in its cell.
struct River {
  std::vector<Point> course;
  double inflow;
};

/// Carried by the flow. Pumped water takes its share along; rivers and injected water are clean.
struct Contaminant {
  double diffusion = 2;  ///< As a multiple of the conductivity.
  double decay = 0;
  std::vector<PointSource> sources;
  std::vector<Stretch> boundary;  ///< These constrain the diffusive flux only.
  /// See common/face_fluxes.hpp. If empty, a graded grid has them, and an even grid does not.
  std::optional<bool> has_face_fluxes{};
};

/// A run through time. The pumps and the contaminant's sources start at t = 0.
struct Timeline {
  TimeSteps steps;
  std::optional<double> initial_head{};  ///< If empty, the steady head with the pumps at rest.
  double initial_concentration = 0;
};

/// A place where the head and the concentration are reported.
struct ObservationPoint {
  std::string name;
  Point at;
};

struct Site {
  std::string name;
  double width = 1;
  double height = 1;
  double kx = 1;  ///< Outside every zone.
  double ky = 1;
  std::vector<Zone> zones;
  std::vector<Stretch> boundary;
  std::vector<PointSource> pumps;
  std::vector<River> rivers;
  std::optional<Contaminant> contaminant;
  /// Whether zones and stretches count only at the points where the grid samples them, however thin
  /// they are. The built-in problems are defined that way.
  bool is_only_sampled = false;
  Property recharge{};   ///< Water that enters from above, in m per day.
  Property storage{};    ///< Water that an area takes up when its head rises by 1.
  Property porosity{1};  ///< The share of the aquifer's volume that holds water.
  double thickness = 1;  ///< Of the aquifer. With the porosity, it says how much water there is.
  std::optional<Timeline> time{};  ///< If empty, the site is steady.
  std::vector<ObservationPoint> observations{};
  std::vector<FinePoint> fine_points{};  ///< If there are any, the site's grids are graded.
};

/// The two points of the boundary between which a stretch lies.
std::vector<Point> ends_of(const Stretch& stretch, const Site& site);

/// Whether something other than storage fixes the level of the head, or of the concentration.
bool has_steady_head(const Site& site);
bool has_steady_concentration(const Site& site);

/// The grid that a site gets. If it is graded, and the closure is the two-point one, the cells
/// beside a side reach that side unless its head is prescribed. Ending midway, as even cells do,
/// would move a closed wall by half of the widest spacing.
Grid site_grid(const Site& site, std::size_t nx, std::size_t ny,
               ClosureRule closure = first_order_closure);

/// The unknowns' nodes whose cells the river runs through, each once.
std::vector<Node> river_nodes(const River& river, const Grid& grid);

/// The equation of the hydraulic head.
Equation flow_equation(const Site& site, std::size_t nx, std::size_t ny);

/// The same on a given grid, and scaled to its mean cell.
Equation flow_equation_on(const Site& site, const Grid& grid);

struct Velocity {
  Field u;
  Field v;
};

/// Darcy's V = −K∇p at the nodes, the ring included, from the solved head. On a graded grid it
/// is scaled as `flow` is.
Velocity darcy_velocity(const Equation& flow, const Vector& head,
                        ClosureRule closure = first_order_closure);

/// The equation of the concentration. Throws if the site has no contaminant.
Equation transport_equation(const Site& site, const Equation& flow, const Vector& head,
                            ClosureRule closure = first_order_closure);

}  // namespace krylab
