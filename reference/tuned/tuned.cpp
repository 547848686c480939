// Picks the storage and the kernels for a method, and runs them under the monitor.

#include "reference/tuned/tuned.hpp"

#include <algorithm>

#include "common/incomplete_input.hpp"
#include "common/text.hpp"
#include "incomplete.hpp"
#include "reference/tuned/iteration.hpp"

namespace krylab::tuned {
namespace {

struct Solver {
  Workspace workspace;
  std::unique_ptr<Iteration> iteration;

  Result run(const CRSMatrix& A, Vector& x, const Vector& b, const Options& options) const {
    bool stepped = false;
    Monitor monitor(A, x, b, options);
    monitor.defer_updates([&] {
      if (std::exchange(stepped, false)) iteration->flush(x);
    });
    while (monitor.start()) {
      const Vector& r = monitor.residual();
      Progress now{norm(r)};
      now.rho = iteration->begin(r, now.residual_norm);
      while (now.rho ? monitor.proceed_with_norm(now.residual_norm, *now.rho)
                     : monitor.proceed_with_norm(now.residual_norm)) {
        const std::optional<Progress> next = iteration->step(monitor);
        stepped = stepped || next;
        now = next.value_or(now);
      }
    }
    return monitor.result();
  }
};

/// Whether ILU(0) changes more than the diagonal. On five and seven bands it never does.
bool changes_links(const CRSMatrix& A) {
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [k, a_ik] : A.lower(i)) {
      for (const auto [j, a_kj] : A.upper(k)) {
        if (j == i) continue;
        for (const auto [column, a] : A.row(i)) {
          if (column == j) return true;
        }
      }
    }
  }
  return false;
}

/// M = (D + L) D⁻¹ (D + U).
struct Factors {
  Pivots pivots;
  std::optional<CRSMatrix> links;  ///< Holds L and U, unless they are A's own.
};

Factors relaxation(const CRSMatrix& A, double omega) {
  require_relaxation(omega);
  return {{nonzero_diagonal(A) / omega, omega}};
}

/// On a symmetric matrix ILU(0) is IC(0).
Factors incomplete_lu(const CRSMatrix& A) {
  if (!changes_links(A)) return {{rilu_pivots(A, 0)}};
  CRSMatrix LU = ilu0_factors(A);
  Vector D = LU.diagonal();
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, l_ij] : LU.lower(i)) LU.at(i, j) = l_ij * D[j];
  }
  return {{std::move(D)}, std::move(LU)};
}

bool needs_definite_m(const Method& method) {
  return is_one_of(method.solver, "cg|pcg") || method.preconditioner == "ic0";
}

Factors factorise(const CRSMatrix& A, const Method& method) {
  const std::string& name = method.preconditioner;
  if (method.solver == "gauss-seidel") return relaxation(A, 1);
  if (name == "none" || name == "ssor")
    return relaxation(A, method.omega.value_or(default_relaxation));
  if (name == "ic0" || name == "ilu0")
    return incomplete_lu(IncompleteInput(A, method.shift, needs_definite_m(method)).matrix());
  const double omega = name == "milu" ? 1 : method.omega.value_or(default_rilu_omega);
  if (omega >= 0 && omega <= 1)
    return {{rilu_pivots(IncompleteInput(A, method.shift).matrix(), omega)}};
  throw std::invalid_argument(text("omega is ", omega, ", but must lie from 0 to 1 for RILU."));
}

std::unique_ptr<Iteration> krylov(const PackedOperator& A, AnyPreconditioner M,
                                  const Method& method) {
  if (method.solver == "bicgstab") return bicgstab(A, std::move(M));
  if (method.solver != "gcr") {
    return cg(A, std::move(M), method.options.stop == StopRule::preconditioned);
  }
  // More directions than unknowns are rounding noise, and their overlaps would fill the memory.
  constexpr std::size_t always_affordable = 2000;
  const std::size_t most = std::max(A.workspace->ordering.position.size(), always_affordable);
  return gcr(A, std::move(M), method.restart > 0 ? method.restart : most);
}

std::unique_ptr<Iteration> with_sweeps(Workspace& workspace, const CRSMatrix& A,
                                       const Factors& factors, const Method& method) {
  const Pivots& pivots = factors.pivots;
  if (method.solver == "ssor") return two_pass_ssor(workspace, A, pivots);
  if (is_one_of(method.solver, "sor|gauss-seidel")) return one_pass_sor(workspace, A, pivots);
  if (!factors.links && method.solver == "bicgstab") return two_pass_bicgstab(workspace, A, pivots);
  if (!factors.links && method.solver != "gcr" &&
      *std::min_element(pivots.D.begin(), pivots.D.end()) > 0) {
    return two_pass_cg(workspace, A, pivots);
  }
  const PackedOperator packed(workspace, A);
  const PackedMatrix links =
      factors.links ? PackedMatrix(workspace, *factors.links) : packed.off_diagonal;
  return krylov(packed, sweep_preconditioner(workspace, links, pivots.D), method);
}

void require_positive_pivots(const Pivots& pivots, const Method& method) {
  if (!needs_definite_m(method) || pivots.omega) return;
  const Vector& D = pivots.D;
  const double* bad = std::find_if(D.begin(), D.end(), [](double pivot) { return pivot <= 0; });
  if (bad != D.end()) throw BadPivot(method.preconditioner, bad - D.begin(), *bad);
}

bool is_stationary(const Method& method) {
  return is_one_of(method.solver, "gauss-seidel|sor|ssor") && method.preconditioner == "none";
}

bool has_sweeps(const Method& method) {
  return is_stationary(method) || is_one_of(method.preconditioner, "ssor|ic0|ilu0|milu|rilu");
}

bool is_offered(const Method& method) {
  if (method.side != "implicit" || method.truncate > 0 || method.nest > 0 || method.scale)
    return false;
  if (method.preconditioner == "multigrid") return is_one_of(method.solver, "cg|pcg|bicgstab");
  return is_stationary(method) ||
         (is_one_of(method.solver, "cg|pcg|bicgstab|gcr") &&
          (has_sweeps(method) || is_one_of(method.preconditioner, "none|jacobi")));
}

}  // namespace

PreparedSolve prepare(const CRSMatrix& A, const Method& method, std::span<const Index> points,
                      int width) {
  require_size("a row of the square matrix A", A.cols(), A.rows());
  if (!points.empty()) require_size("the list of points", points.size(), A.rows());
  if (A.rows() == 0 || !is_offered(method)) return {};
  const auto solver = std::make_shared<Solver>();
  Workspace& workspace = solver->workspace;
  workspace.width = std::min(width >= 8 ? 8 : width >= 4 ? 4 : 2, widest_pack());
  workspace.threads.count = std::max(method.threads, 1);

  if (has_sweeps(method)) {
    const Factors factors = factorise(A, method);
    require_positive_pivots(factors.pivots, method);
    // Elimination may fill a stored zero, which lies on no band.
    const std::optional<Shape> shape = factors.links ? std::nullopt : find_shape(A, points);
    workspace.ordering =
        choose_ordering(factors.links ? *factors.links : A, shape, workspace.width, true);
    solver->iteration = with_sweeps(workspace, A, factors, method);
  } else if (method.preconditioner == "multigrid") {
    const std::optional<Shape> shape = find_shape(A, points);
    if (!shape || shape->depth > 0) return {};
    nonzero_diagonal(A);
    workspace.ordering = natural_ordering(*shape, A.rows(), workspace.width);
    const PackedOperator packed(workspace, A);
    solver->iteration = krylov(packed, multigrid_preconditioner(packed), method);
  } else {
    workspace.ordering = choose_ordering(A, find_shape(A, points), workspace.width, false);
    AnyPreconditioner M;
    if (method.preconditioner == "jacobi")
      M = jacobi_preconditioner(workspace, nonzero_diagonal(A));
    solver->iteration = krylov(PackedOperator(workspace, A), std::move(M), method);
  }
  return [&A, solver, options = method.options](Vector& x, const Vector& b) {
    return solver->run(A, x, b, options);
  };
}

}  // namespace krylab::tuned
