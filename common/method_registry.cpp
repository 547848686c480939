#include "common/method_registry.hpp"

#include <algorithm>

#include "common/banded_lu.hpp"
#include "common/machine.hpp"
#include "common/monitor.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

const std::string direct = "banded-lu";

/// `built_in` is the one name of this kind that needs no exercise.
template <class Entry>
const Entry& look_up(const MethodRegistry& registry, const std::map<std::string, Entry>& entries,
                     const char* kind, const std::string& name, const std::string& built_in) {
  if (const auto found = entries.find(name); found != entries.end()) return found->second;
  std::vector<std::string> names{built_in};
  for (const auto& entry : entries) names.push_back(entry.first);
  throw UnknownMethod(unknown_name(kind, name, names) + registry.absent);
}

/// The entries that a method names. Null stands for the built-in choice.
struct NamedEntries {
  NamedEntries(const MethodRegistry& registry, const Method& method) {
    if (method.solver != direct) {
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

PreparedSolve prepare_direct(const CRSMatrix& A, const Options& options) {
  return [&A, options, factors = std::make_shared<BandedLu>(A)](Vector& x, const Vector& b) {
    Monitor monitor(A, x, b, options);
    if (monitor.proceed()) factors->apply(b, x);
    Result result = monitor.result();
    if (result.status == Status::abandoned) {
      result.status = Status::stagnated;
      result.message = "elimination left a residual above the tolerance: A is (nearly) singular.";
    }
    return result;
  };
}

/// Full GCR stores two vectors a step. Stop it while they still fit.
void limit_to_memory(const System& system, Method& method, std::vector<std::string>& notes) {
  constexpr std::size_t never_a_problem = 10'000;
  if (method.restart > 0 || method.truncate > 0 || system.b.size() < never_a_problem) return;
  const auto fit = static_cast<std::size_t>(0.8 * available_memory() / 16 / system.b.size());
  if (fit >= std::min(method.options.max_iterations, never_a_problem)) return;
  method.options.max_iterations = fit;
  notes.push_back(text("memory holds only ", fit, " directions, which now limits the iterations. ",
                       "Use --restart or --truncate to go further."));
}

PreparedSolve prepare_plain(const MethodRegistry& registry, const System& system, Method method,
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
      Method inner = method;
      inner.options = options;
      return run(B, Identity(), y, c, inner);
    };
    return [&A, M, A_hat, bound, options = method.options](Vector& x, const Vector& b) {
      return solve_transformed(A, *A_hat, bound, x, b, options);
    };
  }
  const SolverEntry* solver = entries.solver;
  if (!solver->preconditioned_form.empty() &&
      (entries.preconditioner != nullptr || method.options.stop == StopRule::preconditioned)) {
    solver = &look_up(registry, registry.solvers, "solver", solver->preconditioned_form, direct);
  }
  return [&A, M, run = solver->solve, method](Vector& x, const Vector& b) {
    return run(A, *M, x, b, method);
  };
}

}  // namespace

void require_sensible(const MethodRegistry& registry, const System& system, const Method& method) {
  const NamedEntries entries(registry, method);
  const std::string& name = method.solver;
  const std::string& m_name = method.preconditioner;
  refuse_if(system.A.rows() != system.A.cols(), system.name, ": the matrix is ", system.A.rows(),
            "×", system.A.cols(), ", but must be square.");
  require_size("the right-hand side", system.b.size(), system.A.rows());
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
  const NamedEntries entries(registry, method);
  Prepared prepared;
  Method limited = method;
  if (method.omega && (entries.solver == nullptr || !entries.solver->takes_omega) &&
      (entries.preconditioner == nullptr || !entries.preconditioner->takes_omega)) {
    prepared.notes.emplace_back("neither the solver nor the preconditioner uses omega.");
  }
  if (entries.solver != nullptr && entries.solver->takes_limits) {
    limit_to_memory(system, limited, prepared.notes);
  }
  if (registry.tuned) prepared.solve = registry.tuned(system, limited);
  if (prepared.solve) return prepared;
  if (registry.tuned) {
    prepared.notes.push_back(describe(method) + " has no tuned form here: used the plain one.");
  } else if (method.threads > 1) {
    prepared.notes.emplace_back("only --with tuned uses threads.");
  }
  prepared.solve = entries.solver == nullptr ? prepare_direct(system.A, method.options)
                                             : prepare_plain(registry, system, limited, entries);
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
  require_sensible(registry, system, method);
  Outcome outcome;
  const double began = seconds_now();
  outcome.x = start != nullptr ? *start : make_start(registry, system, method);
  require_size("the start vector", outcome.x.size(), system.b.size());
  Prepared prepared = prepare(registry, system, method);
  const double ready = seconds_now();
  outcome.result = prepared.solve(outcome.x, system.b);
  outcome.solve_seconds = seconds_now() - ready;
  outcome.setup_seconds = ready - began;
  prepared.solve = nullptr;
  outcome.relative_residual = relative_residual(system.A, outcome.x, system.b);
  outcome.notes = std::move(prepared.notes);
  return outcome;
}

}  // namespace krylab
