#pragma once

#include <functional>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "common/method.hpp"
#include "common/refinement.hpp"
#include "common/system.hpp"
#include "common/time_steps.hpp"
#include "common/transformation.hpp"

namespace krylab {

struct MethodRegistry;
struct Prepared;

/// A method after its set-up. It refers to the System that it was prepared for.
using PreparedSolve = std::function<Result(Vector& x, const Vector& b)>;

struct SolverEntry {
  std::function<Result(const Operator&, const Preconditioner&, Vector& x, const Vector& b,
                       const Method&)>
      solve;
  bool needs_symmetry = false;  ///< Of both A and M.
  bool is_splitting = false;    ///< It reads A's entries, and so has its own M built in.
  bool takes_omega = false;
  bool takes_limits = false;  ///< restart, truncate and nest.
  int products_per_step = 1;  ///< With A or Aᵀ.
  /// The entry to use instead when there is a preconditioner, if that is another exercise's.
  std::string preconditioned_form;
  bool takes_preconditioner = true;  ///< False if `solve` ignores M, and has no such other entry.
  bool only_restarts = false;        ///< With `takes_limits`: it cannot truncate or nest.
};

struct PreconditionerEntry {
  /// `definite` asks for a positive definite M, so that a negative pivot is an error.
  std::function<std::unique_ptr<Preconditioner>(const System&, const Method&, bool definite)> make;
  /// D, if M is a multiple of (D + L) D⁻¹ (D + U).
  std::function<Vector(const CRSMatrix&, const Method&)> pivots;
  bool keeps_symmetry = true;
  bool takes_omega = false;
  bool takes_shift = false;
};

/// One of the two ways to build a Transformation.
struct TransformationEntry {
  std::function<std::unique_ptr<Transformation>(const CRSMatrix&, const Preconditioner&)>
      from_whole;
  std::function<std::unique_ptr<Transformation>(const CRSMatrix&, const Vector& D, bool symmetric)>
      from_pivots;
};

/// One implementation of the course (the reference, the tuned path or a student's), by name.
/// Each exercise's exports.cpp adds its share; everything else reaches solvers through here.
struct MethodRegistry {
  std::map<std::string, SolverEntry> solvers;
  std::map<std::string, PreconditionerEntry> preconditioners;
  std::map<std::string, TransformationEntry> sides;
  std::map<std::string, std::function<Vector(const MethodRegistry&, const System&, const Method&)>>
      starts;
  std::map<std::string, StencilRule> stencils;
  std::map<std::string, ClosureRule> closures;
  std::function<Balance(const Equation&, const Vector& solution)> balance;

  /// The tuned path, asked first. It returns an empty function where it has no tuned form.
  std::function<PreparedSolve(const System&, const Method&)> tuned;

  /// Added to the error for an unknown name: which exercises are left out, and why.
  std::string absent;

  /// `balance`, for any discretisation that is made of these stencils and closures.
  std::function<Balance(const Equation&, const Vector& solution, const Discretisation&)>
      balance_under;

  March march = nullptr;

  /// `tuned`, with a set-up that serves under any options. Its `solve_under` may be empty.
  std::function<Prepared(const System&, const Method&)> tuned_set_up;

  /// False if krylab chose the tuned path itself. A method without a tuned form then needs no note.
  bool tuned_was_asked_for = true;
};

/// A method names something that the registry does not have.
class UnknownMethod : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

struct Prepared {
  PreparedSolve solve;
  std::vector<std::string> notes;  ///< What the user should know, such as an unused ω.
  ReusableSolve solve_under;       ///< `solve`, under other options than the method's.
  std::shared_ptr<const Preconditioner> inverse;  ///< A⁻¹, if the method is direct.
  std::optional<Method> stand_in{};  ///< The method that runs, if it is not the one asked for.
};

/// Whether the solver is one of those that need no exercise: banded-lu and reordered-lu.
bool is_direct(const Method& method);

/// Throws std::invalid_argument, with the reason and a method that fits, if a name is unknown or
/// the combination makes no mathematical sense for this matrix.
void require_sensible(const MethodRegistry& registry, const System& system, const Method& method);

/// Does the set-up of a method that `require_sensible` accepts.
Prepared prepare(const MethodRegistry& registry, const System& system, const Method& method);

/// The start vector that the method names.
Vector make_start(const MethodRegistry& registry, const System& system, const Method& method);

int products_per_iteration(const MethodRegistry& registry, const Method& method);

struct Outcome {
  Vector x;
  Result result;
  double relative_residual = 0;  ///< Recomputed from A, b and x.
  double setup_seconds = 0;      ///< The start vector and the preconditioner.
  double solve_seconds = 0;
  std::vector<std::string> notes;
  // `solve` leaves the rest to common/accuracy/. Errors are relative, in the maximum norm.
  std::optional<double> estimated_error;
  std::optional<double> true_error;  ///< If the system's solution is known.
  std::vector<std::string> warnings;
  std::optional<Method> chosen;  ///< What the solver `auto` settled on, or what stood in.
};

/// Checks, prepares and solves. A given `start` replaces the one that the method names.
Outcome solve(const MethodRegistry& registry, const System& system, const Method& method,
              const Vector* start = nullptr);

/// `solve`, which leaves its set-up in `prepared` for further right-hand sides.
Outcome solve_and_keep(const MethodRegistry& registry, const System& system, const Method& method,
                       const Vector* start, Prepared& prepared);

/// Solves small flow problems directly, and large ones with the registry's CG if it can.
/// The result refers to `registry`.
FlowSolver flow_solver(const MethodRegistry& registry);

}  // namespace krylab
