#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "common/method_registry.hpp"

namespace krylab {

/// What is kept of a run through time. Past `most_samples` steps, only every so many are listed.
struct TimeRecord {
  static constexpr std::size_t most_samples = 100'000;

  TimeSteps steps;
  std::size_t completed = 0;
  std::vector<double> times;                  ///< From t = 0.
  std::vector<double> iterations;             ///< Of the step that ends at each time.
  std::vector<std::vector<double>> observed;  ///< For each observation point, by time.
  double lowest = 0;                          ///< At any node and any time.
  double highest = 0;
};

/// One solved system. A site with a contaminant has two: flow, then transport.
struct SolvedStage {
  System system;
  Method method;
  Outcome outcome;
  std::optional<Balance> balance;  ///< Of a site, if the solve converged.
  /// Of a run through time. The outcome then has the last state, the iterations and times of all
  /// steps, their worst residual and the history of the first. The balance is that of the whole
  /// run.
  std::optional<TimeRecord> record{};

  bool is_transport() const { return system.kind == System::Kind::transport; }
};

/// Gives a start vector of the size that is asked for. If it is empty, the method names the start.
using GivenStart = std::function<Vector(std::size_t size)>;

/// What solves a stage. If it is empty, `solve` does.
using StageSolver = std::function<Outcome(const System&, const Method&, const Vector* start)>;

/// The balance of a solution, per day. Empty, perhaps with a note, if the registry cannot give it.
std::optional<Balance> balance_of(const MethodRegistry& registry, const System& system,
                                  const Vector& x, std::vector<std::string>& notes);

/// The nearest thing to `method` that copes with a nonsymmetric matrix. If that is another method,
/// a note says so.
Method for_transport(const MethodRegistry& registry, const Method& method,
                     std::vector<std::string>& notes);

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
