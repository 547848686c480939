#include "common/method_registry.hpp"

#include <algorithm>
#include <cmath>

#include "common/machine.hpp"
#include "common/monitor.hpp"
#include "common/reordered_lu.hpp"
#include "common/scaled_solve.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

const std::string direct = "banded-lu|reordered-lu";

/// `built_in` has the names of this kind that need no exercise, with | between them.
template <class Entry>
const Entry& look_up(const MethodRegistry& registry, const std::map<std::string, Entry>& entries,
                     const char* kind, const std::string& name, const std::string& built_in) {
  if (const auto found = entries.find(name); found != entries.end()) return found->second;
  std::vector<std::string> names = split(built_in, '|');
  for (const auto& entry : entries) names.push_back(entry.first);
  throw UnknownMethod(unknown_name(kind, name, names) + registry.absent);
}

/// The entries that a method names. Null stands for the built-in choice.
struct NamedEntries {
  NamedEntries(const MethodRegistry& registry, const Method& method) {
    if (!is_direct(method)) {
      solver = &look_up(registry, registry.solvers, "solver", method.solver, direct);
    }
    if (method.preconditioner != "none") {
      preconditioner = &look_up(registry, registry.preconditioners, "preconditioner",
                                method.preconditioner, "none");
    }
    if (method.side != "implicit")
      side = &look_up(registry, registry.sides, "side", method.side, "implicit");
    if (method.start != "zero") look_up(registry, registry.starts, "start", method.start, "zero");
  }

  const SolverEntry* solver = nullptr;
  const PreconditionerEntry* preconditioner = nullptr;
  const TransformationEntry* side = nullptr;
};

template <class... Words>
void refuse_if(bool wrong, const Words&... words) {
  if (wrong) throw std::invalid_argument(text(words...));
}

ReusableSolve solve_with_inverse(const CRSMatrix& A,
                                 const std::shared_ptr<const Preconditioner>& inverse) {
  return [&A, inverse](Vector& x, const Vector& b, const Options& options) {
    Monitor monitor(A, x, b, options);
    if (monitor.proceed()) inverse->apply(b, x);
    if (options.goal != nullptr) monitor.proceed();
    Result result = monitor.result();
    if (result.status == Status::abandoned) {
      result.status = Status::stagnated;
      result.message = "elimination left a residual above the tolerance.";
    }
    return result;
  };
}

/// Full GCR stores two vectors a step. The most steps for which they fit, if that is a limit.
std::optional<std::size_t> steps_that_fit(const System& system, const Method& method) {
  constexpr std::size_t never_a_problem = 10'000;
  if (method.restart > 0 || method.truncate > 0 || system.b.size() < never_a_problem) return {};
  const auto fit = static_cast<std::size_t>(0.8 * available_memory() / 16 / system.b.size());
  return fit < never_a_problem ? std::optional(fit) : std::nullopt;
}

Method under(Method method, const Options& options) {
  method.options = options;
  return method;
}

ReusableSolve prepare_plain(const MethodRegistry& registry, const System& system, Method method,
                            const NamedEntries& entries) {
  const CRSMatrix& A = system.A;
  const bool symmetric = entries.solver->needs_symmetry;
  std::shared_ptr<const Preconditioner> M = std::make_shared<Identity>();
  std::shared_ptr<const Transformation> A_hat;
  if (entries.side != nullptr && entries.side->from_pivots) {
    A_hat = entries.side->from_pivots(A, entries.preconditioner->pivots(A, method), symmetric);
  } else {
    if (entries.preconditioner != nullptr)
      M = entries.preconditioner->make(system, method, symmetric);
    if (entries.side != nullptr) A_hat = entries.side->from_whole(A, *M);
  }
  if (entries.preconditioner != nullptr && entries.preconditioner->takes_omega)
    method.omega.reset();

  if (A_hat) {
    const BoundSolver bound = [run = entries.solver->solve, method](const Operator& B, Vector& y,
                                                                    const Vector& c,
                                                                    const Options& options) {
      return run(B, Identity(), y, c, under(method, options));
    };
    return [&A, M, A_hat, bound](Vector& x, const Vector& b, const Options& options) {
      return solve_transformed(A, *A_hat, bound, x, b, options);
    };
  }
  const SolverEntry* solver = entries.solver;
  if (!solver->preconditioned_form.empty() &&
      (entries.preconditioner != nullptr || method.options.stop == StopRule::preconditioned)) {
    solver = &look_up(registry, registry.solvers, "solver", solver->preconditioned_form, direct);
  }
  return [&A, M, run = solver->solve, method](Vector& x, const Vector& b, const Options& options) {
    return run(A, *M, x, b, under(method, options));
  };
}

/// Halving a grid in both directions, with a point smoother, fails where cells are long and thin.
/// Up to this factor between a grid's spacings, it still beats amg.
constexpr double most_stretch_for_multigrid = 5;

/// amg in the place of plain multigrid, or nothing if it is not written. Either way it says so.
ReusableSolve hand_over_to_amg(const MethodRegistry& registry, const System& system, Method method,
                               Prepared& prepared) {
  const std::string trouble = "plain multigrid is slow on the stretched cells of this graded grid";
  method.preconditioner = "amg";
  method.omega.reset();
  try {
    ReusableSolve run = prepare_plain(registry, system, method, NamedEntries(registry, method));
    prepared.notes.push_back(trouble + ", so amg takes over.");
    prepared.stand_in = method;
    return run;
  } catch (const UnknownMethod&) {
  } catch (const NotImplemented&) {
  }
  prepared.notes.push_back(trouble + ". Once exercise 13 provides amg, that takes over.");
  return {};
}

Prepared prepare_tuned(const MethodRegistry& registry, const System& system, const Method& method) {
  if (registry.tuned_set_up) return registry.tuned_set_up(system, method);
  if (!registry.tuned || !registry.tuned(system, method)) return {};
  return {.solve_under = [tuned = registry.tuned, &system, method](Vector& x, const Vector& b,
                                                                   const Options& options) {
    return tuned(system, under(method, options))(x, b);
  }};
}

/// Leaves `solve` empty.
Prepared prepare_unscaled(const MethodRegistry& registry, const System& system,
                          const Method& method) {
  const NamedEntries entries(registry, method);
  Prepared prepared;
  if (method.omega && (entries.solver == nullptr || !entries.solver->takes_omega) &&
      (entries.preconditioner == nullptr || !entries.preconditioner->takes_omega)) {
    prepared.notes.emplace_back("neither the solver nor the preconditioner uses omega.");
  }
  if (method.shift != 0 &&
      (entries.preconditioner == nullptr || !entries.preconditioner->takes_shift)) {
    prepared.notes.emplace_back("only the incomplete factorisations use a shift.");
  }
  const std::optional<std::size_t> fit = entries.solver != nullptr && entries.solver->takes_limits
                                             ? steps_that_fit(system, method)
                                             : std::nullopt;
  const auto within_memory = [fit](Options options) {
    if (fit) options.max_iterations = std::min(options.max_iterations, *fit);
    return options;
  };
  if (fit && *fit < method.options.max_iterations) {
    prepared.notes.push_back(text("memory holds only ", *fit, " directions, which now limits the ",
                                  "iterations. Use --restart to go further."));
  }

  Prepared tuned = prepare_tuned(registry, system, method);
  ReusableSolve run = tuned.solve_under;
  if (run) {
    prepared.notes.insert(prepared.notes.end(), tuned.notes.begin(), tuned.notes.end());
    prepared.stand_in = std::move(tuned.stand_in);
  } else if (entries.solver != nullptr) {
    if (method.preconditioner == "multigrid" && system.lattice &&
        system.lattice->stretch > most_stretch_for_multigrid) {
      run = hand_over_to_amg(registry, system, method, prepared);
    }
    if (!run) run = prepare_plain(registry, system, method, entries);
  } else {
    if (method.solver == "banded-lu") {
      prepared.inverse = std::make_shared<BandedLu>(system.A);
    } else {
      prepared.inverse = std::make_shared<ReorderedLu>(system.A);
    }
    run = solve_with_inverse(system.A, prepared.inverse);
  }
  if (registry.tuned && registry.tuned_was_asked_for && !tuned.solve_under) {
    prepared.notes.push_back(describe(method) + " has no tuned form here: used the plain one.");
  } else if (!registry.tuned && method.threads > 1) {
    prepared.notes.emplace_back("only --with tuned uses threads.");
  }
  prepared.solve_under = [run, within_memory](Vector& x, const Vector& b, const Options& options) {
    return run(x, b, within_memory(options));
  };
  return prepared;
}

}  // namespace

bool is_direct(const Method& method) {
  return is_one_of(method.solver, direct);
}

void require_sensible(const MethodRegistry& registry, const System& system, const Method& method) {
  const NamedEntries entries(registry, method);
  const std::string& name = method.solver;
  const std::string& m_name = method.preconditioner;
  refuse_if(system.A.rows() != system.A.cols(), system.name, ": the matrix is ", system.A.rows(),
            "×", system.A.cols(), ", but must be square.");
  require_size("the right-hand side", system.b.size(), system.A.rows());
  refuse_if(!(method.shift >= 0) || std::isinf(method.shift), "the shift is ", method.shift,
            ", but must be finite and not negative. Try 0.1.");
  refuse_if(method.threads < 1, "the number of threads must be at least 1.");
  refuse_if(method.restart + method.truncate + method.nest > 0 &&
                (entries.solver == nullptr || !entries.solver->takes_limits),
            name, " stores no directions to restart, truncate or nest. Use --solver gcr.");
  refuse_if(method.truncate + method.nest > 0 && entries.solver->only_restarts, name,
            " can restart, but not truncate or nest. Use --solver gcr.");
  const bool has_own_m = entries.solver == nullptr || entries.solver->is_splitting;
  refuse_if(has_own_m && (entries.preconditioner != nullptr || entries.side != nullptr), name,
            " has its own M built in, and takes no --precond or --side. Use richardson or gcr.");
  refuse_if(!has_own_m && !entries.solver->takes_preconditioner &&
                entries.preconditioner != nullptr && entries.side == nullptr,
            name, " takes no preconditioner of its own. Transform the system with --side.");
  refuse_if(entries.side != nullptr && entries.side->from_pivots &&
                (entries.preconditioner == nullptr || !entries.preconditioner->pivots),
            "--side ", method.side, " needs M = (D + L) D⁻¹ (D + U), and '", m_name,
            "' is not of that form. Use --precond ssor, rilu or milu, or --side right.");
  if (entries.solver == nullptr || !entries.solver->needs_symmetry) return;
  refuse_if(!system.A.is_symmetric(), name, " needs a symmetric matrix, and ", system.name,
            " is not symmetric. Use gcr or bicgstab.");
  if (entries.preconditioner == nullptr) return;
  refuse_if(!entries.preconditioner->keeps_symmetry, name,
            " needs a symmetric preconditioner, and ", m_name,
            " is not symmetric. Use --precond ssor, or --solver gcr.");
  refuse_if(entries.side != nullptr && entries.side->from_whole, name,
            " needs a symmetric matrix, and --side ", method.side,
            " makes it nonsymmetric. Use --side implicit or eisenstat, or --solver gcr.");
}

Prepared prepare(const MethodRegistry& registry, const System& system, const Method& method) {
  Prepared prepared = method.scale ? prepare_scaled(registry, system, method)
                                   : prepare_unscaled(registry, system, method);
  prepared.solve = [run = prepared.solve_under, options = method.options](
                       Vector& x, const Vector& b) { return run(x, b, options); };
  return prepared;
}

Vector make_start(const MethodRegistry& registry, const System& system, const Method& method) {
  if (method.start == "zero") return Vector(system.b.size());
  return look_up(registry, registry.starts, "start", method.start, "zero")(registry, system,
                                                                           method);
}

int products_per_iteration(const MethodRegistry& registry, const Method& method) {
  const SolverEntry* solver = NamedEntries(registry, method).solver;
  return solver == nullptr ? 1 : solver->products_per_step + static_cast<int>(method.nest);
}

Outcome solve(const MethodRegistry& registry, const System& system, const Method& method,
              const Vector* start) {
  Prepared prepared;
  return solve_and_keep(registry, system, method, start, prepared);
}

Outcome solve_and_keep(const MethodRegistry& registry, const System& system, const Method& method,
                       const Vector* start, Prepared& prepared) {
  require_sensible(registry, system, method);
  Outcome outcome;
  const double began = seconds_now();
  outcome.x = start != nullptr ? *start : make_start(registry, system, method);
  require_size("the start vector", outcome.x.size(), system.b.size());
  prepared = prepare(registry, system, method);
  const double ready = seconds_now();
  outcome.result = prepared.solve(outcome.x, system.b);
  outcome.solve_seconds = seconds_now() - ready;
  outcome.setup_seconds = ready - began;

  outcome.relative_residual = relative_residual(system.A, outcome.x, system.b);
  outcome.notes = std::move(prepared.notes);
  if (!outcome.result.note.empty()) outcome.notes.push_back(outcome.result.note);
  outcome.chosen = prepared.stand_in;
  return outcome;
}

}  // namespace krylab
