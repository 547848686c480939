#pragma once

#include <cstdint>
#include <string>

#include "common/system.hpp"

namespace krylab {

/// A built-in problem by its name: `disc:50`, `aquifer:50x48`, `plume-flow:100x98`, `plume:100x98`,
/// `poisson:100x100`, `poisson:40x40x40`, `lognormal:200x200[:SEED]` or `mesh:5000[:SEED]`.
/// `plume` calls `solve_flow` once, and again whenever it is rediscretised.
System make_problem(const std::string& spec, const FlowSolver& solve_flow = solve_flow_directly);

/// The numbers of a size such as "50x48", or none if one is malformed.
std::vector<std::size_t> parse_sizes(const std::string& sizes);

/// The five-point Laplacian with unit spacing, zero boundary values and b = 1.
System poisson(std::size_t nx, std::size_t ny);

/// The seven-point Laplacian, likewise.
System poisson(std::size_t nx, std::size_t ny, std::size_t nz);

/// The part of `poisson(n, n)` strictly inside the inscribed circle: a catalyst particle.
System disc(std::size_t n);

/// Flow from west to east through soil whose ln K is a smooth Gaussian field of variance 2.
/// A seed gives the same soil on every grid.
System lognormal(std::size_t nx, std::size_t ny, std::uint64_t seed = 1);

/// A block of clay, two pumps and a river, behind a wall with two narrow openings.
Site aquifer_site();

/// Three soils, a pump, a river and a leaking source of contaminant.
Site plume_site();

}  // namespace krylab
