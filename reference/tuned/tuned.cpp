// Picks the storage and the kernels for a method.

#include "reference/tuned/tuned.hpp"

#include <algorithm>

#include "amg.hpp"
#include "common/text.hpp"
#include "reference/tuned/factors.hpp"
#include "reference/tuned/run.hpp"

namespace krylab::tuned {
namespace {

bool is_cg(const Method& method) {
  return is_one_of(method.solver, "cg|pcg");
}

Symmetry symmetry_under(const Method& method) {
  return is_cg(method) ? Symmetry::vouched_for : Symmetry::unknown;
}

std::unique_ptr<Iteration> krylov(const PackedOperator& A, AnyPreconditioner M,
                                  const Method& method) {
  if (method.solver == "bicgstab") return bicgstab(A, std::move(M));
  if (is_cg(method)) return cg(A, std::move(M));
  const std::size_t n = A.workspace->ordering.position.size();
  if (method.solver == "gmres")
    return gmres(A, std::move(M), method.restart > 0 ? std::min(method.restart, n) : n);
  // More directions than unknowns are rounding noise, and their overlaps would fill the memory.
  constexpr std::size_t always_affordable = 2000;
  const std::size_t most = std::max(n, always_affordable);
  return gcr(A, std::move(M), method.restart > 0 ? method.restart : most);
}

std::unique_ptr<Iteration> with_sweeps(Workspace& workspace, const CRSMatrix& A,
                                       const Factors& factors, const Method& method) {
  const Pivots& pivots = factors.pivots;
  if (method.solver == "ssor") return two_pass_ssor(workspace, A, pivots);
  if (is_one_of(method.solver, "sor|gauss-seidel")) return one_pass_sor(workspace, A, pivots);
  if (!factors.links && method.solver == "bicgstab") return two_pass_bicgstab(workspace, A, pivots);
  if (!factors.links && is_cg(method) && *std::min_element(pivots.D.begin(), pivots.D.end()) > 0) {
    return two_pass_cg(workspace, A, pivots);
  }
  const PackedOperator packed(workspace, A, symmetry_under(method));
  const PackedMatrix links =
      factors.links ? PackedMatrix(workspace, *factors.links) : packed.off_diagonal;
  return krylov(packed, sweep_preconditioner(workspace, links, pivots.D), method);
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
         (is_one_of(method.solver, "cg|pcg|bicgstab|gcr|gmres") &&
          (has_sweeps(method) || is_one_of(method.preconditioner, "none|jacobi|amg")));
}

/// Throws as `nonzero_diagonal` does, without its copy of the diagonal.
void require_nonzero_diagonal(const CRSMatrix& A, const PackedOperator& packed) {
  const double nonzeros = packed.workspace->each([diagonal = packed.diagonal](auto& at) {
    const decltype(at(diagonal)) zero{};
    at.sum0 += if_negative(0 - magnitude(at(diagonal)), zero + 1, zero);
  })[0];
  if (nonzeros < static_cast<double>(A.rows())) nonzero_diagonal(A);
}

/// Null if the cycle does not suit this matrix.
std::unique_ptr<Iteration> with_multigrid(Workspace& workspace, const CRSMatrix& A,
                                          const Shape& shape, const Method& method) {
  workspace.ordering = natural_ordering(shape, A.rows(), workspace);
  const PackedOperator packed(workspace, A, symmetry_under(method));
  require_nonzero_diagonal(A, packed);
  AnyPreconditioner M = multigrid_preconditioner(packed);
  return M ? krylov(packed, std::move(M), method) : nullptr;
}

std::unique_ptr<Iteration> iteration_for(Workspace& workspace, const CRSMatrix& A,
                                         const std::optional<Shape>& shape, const Method& method) {
  if (method.preconditioner == "multigrid") return with_multigrid(workspace, A, *shape, method);
  if (has_sweeps(method)) {
    const Factors factors = factorise(A, method, is_cg(method) || method.preconditioner == "ic0");
    // Elimination may fill a stored zero, which lies on no band.
    workspace.ordering = factors.links ? level_ordering(*factors.links, workspace)
                                       : choose_ordering(A, shape, workspace, true);
    return with_sweeps(workspace, A, factors, method);
  }
  workspace.ordering = choose_ordering(A, shape, workspace, method.preconditioner == "amg");
  const PackedOperator packed(workspace, A, symmetry_under(method));
  AnyPreconditioner M;
  if (method.preconditioner == "jacobi") M = jacobi_preconditioner(workspace, nonzero_diagonal(A));
  if (method.preconditioner == "amg")
    M = amg_preconditioner(A, packed, method.omega.value_or(AmgSettings().omega));
  return krylov(packed, std::move(M), method);
}

/// Its `iteration` is null if multigrid does not suit the matrix.
Solver make_solver(const CRSMatrix& A, const std::optional<Shape>& shape, const Method& method,
                   int width) {
  Solver solver{std::make_unique<Workspace>()};
  solver.workspace->width = std::min(width >= 8 ? 8 : width >= 4 ? 4 : 2, widest_pack());
  solver.workspace->threads.count = std::max(method.threads, 1);
  solver.iteration = iteration_for(*solver.workspace, A, shape, method);
  return solver;
}

}  // namespace

Prepared set_up(const CRSMatrix& A, const Method& method, std::span<const Index> points,
                int width) {
  require_size("a row of the square matrix A", A.cols(), A.rows());
  if (!points.empty()) require_size("the list of points", points.size(), A.rows());
  if (A.rows() == 0 || !is_offered(method)) return {};
  const std::optional<Shape> shape = find_shape(A, points, {std::max(method.threads, 1)});
  const bool is_multigrid = method.preconditioner == "multigrid";
  if (is_multigrid && !shape) return {};

  Prepared prepared;
  const auto solver = std::make_shared<Solver>(make_solver(A, shape, method, width));
  if (is_multigrid) {
    Method with_amg = method;
    with_amg.preconditioner = "amg";
    with_amg.omega.reset();
    // The list of points may be gone by the time that this is called.
    const std::optional<Shape> whole_grid = points.empty() ? shape : std::nullopt;
    solver->stand_in = [&A, whole_grid, with_amg, width] {
      return make_solver(A, whole_grid, with_amg, width);
    };
    solver->takeover_note = "multigrid was slow on this matrix, so amg took over on the way.";
    if (!solver->iteration) {
      *solver = solver->stand_in();
      prepared.notes = {
          "multigrid does not suit the cells or the shape of this grid, so amg takes over."};
      prepared.stand_in = with_amg;
    }
  }
  prepared.solve_under = [&A, solver](Vector& x, const Vector& b, const Options& options) {
    return solver->run(A, x, b, options);
  };
  prepared.solve = [run = prepared.solve_under, options = method.options](
                       Vector& x, const Vector& b) { return run(x, b, options); };
  return prepared;
}

PreparedSolve prepare(const CRSMatrix& A, const Method& method, std::span<const Index> points,
                      int width) {
  return set_up(A, method, points, width).solve;
}

}  // namespace krylab::tuned
