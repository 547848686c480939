#pragma once

// One quantity of a site, its head or its concentration, as it goes through time.

#include <functional>

#include "common/observations.hpp"
#include "common/step_solver.hpp"
#include "common/step_watch.hpp"

namespace krylab {

/// Steps with the registry's `march`, and keeps the record and the balance. What it steps is the
/// departure from the initial state, so that the tolerance is measured against what changes, and
/// not against a head of some hundred metres above an arbitrary level.
class Evolution {
 public:
  /// The system's site must have a timeline.
  Evolution(const MethodRegistry& registry, System system, Vector initial, const Method& method,
            const StageSolver& solver);

  /// Takes up to `count` more steps, and returns whether it took them all. It stops at a solve that
  /// fails, or when `go_on`, which is called after each step, returns false.
  bool advance(std::size_t count, const std::function<bool()>& go_on);

  /// For the steps to come. `uptake` is the water that enters storage at each node, per day: it
  /// takes its share of the contaminant along.
  void change_equation(Equation equation, Vector uptake);

  const System& system() const { return stage_.system; }
  const Vector& state() const { return state_; }
  std::size_t completed() const { return record_.completed; }

  SolvedStage finish();

 private:
  void add_step(const Vector& departure, const Result& solve);
  void add_sample(std::size_t iterations);
  void add_to_balance(const Vector& m, const Vector& departed, std::size_t steps);
  void add_warnings();

  const MethodRegistry& registry_;
  SolvedStage stage_;
  TimeRecord record_;
  StepSolver solver_;
  Gauges gauges_;
  RingingWatch ringing_;
  Vector initial_;
  Vector departure_;
  Vector state_;
  Vector uptake_;
  Vector sum_;  // of the states at the θ-level of each step of this advance
};

/// The values of a field at the unknowns.
Vector at_unknowns(const Grid& grid, const Field& field);

}  // namespace krylab
