#pragma once

// Runs named methods on systems, for the studies and for `krylab compare`.

#include "common/method_names.hpp"
#include "plots/timing/history.hpp"

namespace krylab {

/// What one method did on one system. Its time includes the start vector and the set-up.
struct Trial : Timing {
  Method method;
  std::string system;
  double unknowns = 0;
  ResidualHistory history;
  double bytes = NAN;  ///< The peak of the heap beyond A and b, where that was measured.
  std::vector<std::string> notes;
  double error = NAN;   ///< Of x, relative and in the maximum norm, where that was estimated.
  std::string warning;  ///< Why x cannot be trusted, although its residual is small.

  /// A warning without an error says that A is singular, which is no fault of the method.
  bool is_inaccurate() const { return !warning.empty() && !std::isnan(error); }

  // Each is NaN unless the trial is verified.
  double iterations() const { return verified() ? static_cast<double>(result.iterations) : NAN; }
  double products() const { return iterations() * history.products_per_iteration; }
};

using Trials = std::vector<Trial>;

/// A method in one of several implementations.
struct Contestant {
  Method method;
  std::string label;
  const MethodRegistry* registry = nullptr;
  /// For code in another process: makes the solver, which notes its memory in the trial. The
  /// registry then only says what the method is.
  std::function<TimedSolver(const System&, Trial&)> remote;
};

struct Lab {
  const MethodRegistry& registry;
  std::size_t repetitions = 5;
  double budget_seconds = 10;  ///< As in TimingPlan. Here a solve is also stopped at it.
  int threads = 1;
  std::function<void(const std::string& stage, const std::string& step)> progress;
  bool estimates_errors = false;  ///< Of each verified answer in a contest, outside the clock.

  /// A built-in problem.
  System problem(const std::string& spec) const;

  /// Times the methods against one another. None of their troubles is thrown.
  Trials time(const System& system, const std::vector<Method>& methods) const;

  /// `time`, and then one more solve by each verified method, outside the clock, that measures
  /// its memory and when it reached each residual.
  Trials profile(const System& system, const std::vector<Method>& methods) const;

  /// The same for methods that are not all the lab's own.
  Trials contest(const System& system, const std::vector<Contestant>& contestants) const;

  /// One solve, where only the iterations matter.
  Trial solve_once(const System& system, const Method& method) const;

  /// Profiles the methods on problems of increasing size. One that has run out of time is marked
  /// so on the larger problems too, without running. `adjust` may change each system first.
  std::vector<Trials> profile_sizes(const std::vector<std::string>& specs,
                                    const std::vector<Method>& methods,
                                    void (*adjust)(System&) = nullptr) const;
};

/// Four sizes of a built-in problem, each with about twice the unknowns of the one before, and
/// with `spec` as the last. Fewer if they would be tiny.
std::vector<std::string> sizes_up_to(const std::string& spec);

std::vector<ResidualHistory> histories_of(const Trials& trials);
std::vector<TimingsAtSize> timings_of(const std::vector<Trials>& sizes);

}  // namespace krylab
