#include <Eigen/IterativeLinearSolvers>

#include "common/text.hpp"
#include "tests/benchmarks/contender.hpp"

namespace krylab::peers {

/// Eigen has no SSOR, and its incomplete factorisations are not IC(0) and ILU(0).
Contenders eigen_contenders(const System& system, const Method& method) {
  if (method.solver != "cg" || method.preconditioner != "none") return {};
  using Matrix = Eigen::SparseMatrix<double, Eigen::RowMajor>;
  struct State {
    Matrix A;
    Eigen::VectorXd b;
    Eigen::VectorXd x;
    Eigen::ConjugateGradient<Matrix, Eigen::Lower | Eigen::Upper, Eigen::IdentityPreconditioner> cg;
  };
  const auto state = std::make_shared<State>();
  const auto n = static_cast<int>(system.b.size());
  const std::vector<int> starts(system.A.row_starts().begin(), system.A.row_starts().end());
  const std::vector<int> columns(system.A.columns().begin(), system.A.columns().end());
  state->A = Eigen::Map<const Matrix>(n, n, starts.back(), starts.data(), columns.data(),
                                      system.A.values().data());
  state->b = Eigen::Map<const Eigen::VectorXd>(system.b.data(), n);
  state->cg.setTolerance(method.options.tolerance);
  state->cg.setMaxIterations(static_cast<Eigen::Index>(method.options.max_iterations));
  state->cg.compute(state->A);
  const auto run = [state] {
    state->x = state->cg.solve(state->b);
    return static_cast<std::size_t>(state->cg.iterations());
  };
  return {{"Eigen", "row-major", run,
           [state] { return Vector(std::vector<double>(state->x.begin(), state->x.end())); }}};
}

std::string eigen_version() {
  return text(EIGEN_WORLD_VERSION, '.', EIGEN_MAJOR_VERSION, '.', EIGEN_MINOR_VERSION);
}

}  // namespace krylab::peers
