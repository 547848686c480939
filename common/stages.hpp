#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "common/method_registry.hpp"

namespace krylab {

/// One solved system. A site with a contaminant has two: flow, then transport.
struct SolvedStage {
  System system;
  Method method;
  Outcome outcome;
  std::optional<Balance> balance;  ///< Of a site, if the solve converged.

  bool is_transport() const { return system.kind == System::Kind::transport; }
};

/// Gives a start vector of the size that is asked for. If it is empty, the method names the start.
using GivenStart = std::function<Vector(std::size_t size)>;

/// What solves a stage. If it is empty, `solve` does.
using StageSolver = std::function<Outcome(const System&, const Method&, const Vector* start)>;

SolvedStage solve_stage(const MethodRegistry& registry, System system, const Method& method,
                        const GivenStart& start = {}, const StageSolver& solver = {});

/// Solves for the head and then, if that converged, for the contaminant, which alone gets `start`.
/// Where the method needs a symmetric matrix, transport uses the nearest one that does not.
std::vector<SolvedStage> solve_flow_and_transport(const MethodRegistry& registry, const Site& site,
                                                  std::size_t nx, std::size_t ny,
                                                  const Method& method,
                                                  const GivenStart& start = {},
                                                  const Discretisation& discretisation = {},
                                                  const StageSolver& solver = {});

}  // namespace krylab
