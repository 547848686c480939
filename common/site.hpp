#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "common/equation.hpp"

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

/// Its whole rate goes to the nearest node. A pump's rate is negative.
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
};

/// The unknowns' nodes whose cells the river runs through, each once.
std::vector<Node> river_nodes(const River& river, const Grid& grid);

/// The equation of the hydraulic head.
Equation flow_equation(const Site& site, std::size_t nx, std::size_t ny);

struct Velocity {
  Field u;
  Field v;
};

/// Darcy's V = −K∇p at the nodes, the ring included, from the solved head.
Velocity darcy_velocity(const Equation& flow, const Vector& head,
                        ClosureRule closure = first_order_closure);

/// The equation of the concentration. Throws if the site has no contaminant.
Equation transport_equation(const Site& site, const Equation& flow, const Vector& head,
                            ClosureRule closure = first_order_closure);

}  // namespace krylab
