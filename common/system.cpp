#include "common/system.hpp"

#include <algorithm>

#include "common/banded_lu.hpp"
#include "common/machine.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

std::string flow_name(const Site& site) {
  return site.contaminant ? site.name + "-flow" : site.name;
}

/// Any other grid that the system is asked for crowds its nodes where this one does.
System flow_system_on(const Site& site, const Grid& grid, const Discretisation& discretisation) {
  const auto on_grid = [site, grid](std::size_t mx, std::size_t my) {
    return flow_equation_on(site, grid.resampled(mx, my));
  };
  System system = grid_system(flow_name(site), grid.nx, grid.ny, on_grid, discretisation);
  system.site = site;
  system.kind = System::Kind::flow;
  return system;
}

}  // namespace

Vector solve_flow_directly(const System& flow) {
  if (flow.b.size() > max_direct_flow) {
    throw std::invalid_argument(text(flow.name, ": the flow stage has ", flow.b.size(),
                                     " unknowns, past the limit of ", max_direct_flow,
                                     " for the direct solver. Pass an iterative FlowSolver."));
  }
  return solve_directly(flow.A, flow.b);
}

void require_feasible(const std::string& name, const Lattice& lattice) {
  const double unknowns = static_cast<double>(lattice.nx) * static_cast<double>(lattice.ny) *
                          static_cast<double>(lattice.nz);
  if (unknowns == 0) throw std::invalid_argument(name + ": every size must be at least 1.");
  if (unknowns > max_unknowns) {
    throw std::invalid_argument(text(name, ": ", unknowns, " unknowns are past the limit of ",
                                     max_unknowns, ". Choose a smaller grid."));
  }
  require_memory(name, bytes_per_unknown * unknowns);
}

System grid_system(const std::string& name, std::size_t nx, std::size_t ny,
                   std::function<Equation(std::size_t, std::size_t)> discretise,
                   const Discretisation& discretisation) {
  System system{.name = text(name, ':', nx, 'x', ny), .lattice = Lattice{nx, ny}};
  require_feasible(system.name, *system.lattice);
  system.equation = discretise(nx, ny);
  for (const Ruler ruler : {system.equation->grid.along_x(), system.equation->grid.along_y()}) {
    system.lattice->stretch =
        std::max(system.lattice->stretch, ruler.longest_link() / ruler.shortest_link());
  }
  system.rediscretise = std::move(discretise);
  system.discretisation = discretisation;
  if (!discretisation.name.empty()) system.name += text(" (", discretisation.name, ')');
  LinearSystem assembled =
      assemble(*system.equation, discretisation.stencil, discretisation.closure);
  system.A = std::move(assembled.A);
  system.b = std::move(assembled.b);
  return system;
}

System flow_system(const Site& site, std::size_t nx, std::size_t ny,
                   const Discretisation& discretisation) {
  require_feasible(text(flow_name(site), ':', nx, 'x', ny), {nx, ny});
  return flow_system_on(site, site_grid(site, nx, ny, discretisation.closure), discretisation);
}

System transport_system(const Site& site, std::size_t nx, std::size_t ny,
                        const FlowSolver& solve_flow, const Discretisation& discretisation) {
  require_feasible(text(site.name, ':', nx, 'x', ny), {nx, ny});
  const Grid grid = site_grid(site, nx, ny, discretisation.closure);
  const auto on_grid = [site, grid, solve_flow, discretisation](std::size_t mx, std::size_t my) {
    const System flow = flow_system_on(site, grid.resampled(mx, my), discretisation);
    return transport_equation(site, *flow.equation, solve_flow(flow), discretisation.closure);
  };
  System system = grid_system(site.name, nx, ny, on_grid, discretisation);
  system.site = site;
  system.kind = System::Kind::transport;
  return system;
}

}  // namespace krylab
