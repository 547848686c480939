// One V(1,1) cycle inside hypre's own CG or Bi-CGSTAB. hypre's status codes are not consulted,
// because every answer is judged by its true residual.

#include <HYPRE.h>
#include <HYPRE_parcsr_ls.h>
#include <HYPRE_struct_ls.h>

#include <array>
#include <numeric>

#include "tests/benchmarks/contender.hpp"

namespace krylab::peers {
namespace {

/// Owns one of hypre's objects.
template <class Handle, HYPRE_Int (*destroy)(Handle)>
struct Owned {
  Owned() = default;
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;
  ~Owned() {
    if (handle != nullptr) destroy(handle);
  }
  operator Handle() const { return handle; }

  Handle handle = nullptr;
};

template <class Handle>
HYPRE_Solver generic(Handle handle) {
  return reinterpret_cast<HYPRE_Solver>(handle);
}

/// Sets up and runs a Krylov solver of either interface. Returns its iterations.
template <class Matrix, class Vec, class Handle>
std::size_t accelerate(HYPRE_Solver krylov, const Method& method, Matrix matrix, Vec rhs, Vec start,
                       Handle M, HYPRE_Int (*setup)(Handle, Matrix, Vec, Vec),
                       HYPRE_Int (*cycle)(Handle, Matrix, Vec, Vec)) {
  const auto A = reinterpret_cast<HYPRE_Matrix>(matrix);
  const auto b = reinterpret_cast<HYPRE_Vector>(rhs);
  const auto x = reinterpret_cast<HYPRE_Vector>(start);
  const bool cg = method.solver == "cg";
  (cg ? HYPRE_PCGSetTol : HYPRE_BiCGSTABSetTol)(krylov, method.options.tolerance);
  (cg ? HYPRE_PCGSetMaxIter : HYPRE_BiCGSTABSetMaxIter)(
      krylov, static_cast<HYPRE_Int>(method.options.max_iterations));
  if (cg) HYPRE_PCGSetTwoNorm(krylov, 1);
  (cg ? HYPRE_PCGSetPrecond : HYPRE_BiCGSTABSetPrecond)(
      krylov, reinterpret_cast<HYPRE_PtrToSolverFcn>(cycle),
      reinterpret_cast<HYPRE_PtrToSolverFcn>(setup), generic(M));
  (cg ? HYPRE_PCGSetup : HYPRE_BiCGSTABSetup)(krylov, A, b, x);
  (cg ? HYPRE_PCGSolve : HYPRE_BiCGSTABSolve)(krylov, A, b, x);
  HYPRE_Int iterations = 0;
  (cg ? HYPRE_PCGGetNumIterations : HYPRE_BiCGSTABGetNumIterations)(krylov, &iterations);
  HYPRE_ClearAllErrors();
  return iterations;
}

class Pfmg {
 public:
  Pfmg(const System& system, bool symmetric) : size_(system.b.size()) {
    const auto nx = static_cast<HYPRE_Int>(system.lattice->nx);
    last_ = {nx - 1, static_cast<HYPRE_Int>(system.lattice->ny) - 1};
    HYPRE_StructGridCreate(MPI_COMM_SELF, 2, &grid_.handle);
    HYPRE_StructGridSetExtents(grid_, first_.data(), last_.data());
    HYPRE_StructGridAssemble(grid_);
    std::array<std::array<HYPRE_Int, 2>, 5> offsets{{{0, 0}, {-1, 0}, {0, -1}, {1, 0}, {0, 1}}};
    const HYPRE_Int stored = symmetric ? 3 : 5;
    HYPRE_StructStencilCreate(2, stored, &stencil_.handle);
    for (HYPRE_Int e = 0; e < stored; ++e)
      HYPRE_StructStencilSetElement(stencil_, e, offsets.at(e).data());
    HYPRE_StructMatrixCreate(MPI_COMM_SELF, grid_, stencil_, &A_.handle);
    HYPRE_StructMatrixSetSymmetric(A_, symmetric ? 1 : 0);
    HYPRE_StructMatrixInitialize(A_);
    Vector band(size_);
    for (HYPRE_Int e = 0; e < stored; ++e) {
      for (std::size_t i = 0; i < size_; ++i) {
        const std::size_t j = i + offsets.at(e)[0] + offsets.at(e)[1] * nx;
        band[i] = j < size_ ? system.A(i, j) : 0;
      }
      HYPRE_StructMatrixSetBoxValues(A_, first_.data(), last_.data(), 1, &e, band.data());
    }
    HYPRE_StructMatrixAssemble(A_);
    band = system.b;
    for (HYPRE_StructVector* vector : {&b_.handle, &x_.handle}) {
      HYPRE_StructVectorCreate(MPI_COMM_SELF, grid_, vector);
      HYPRE_StructVectorInitialize(*vector);
      HYPRE_StructVectorSetBoxValues(*vector, first_.data(), last_.data(), band.data());
      HYPRE_StructVectorAssemble(*vector);
    }
  }

  /// Either red-black Gauss-Seidel on five-point coarse operators, or Jacobi on Galerkin ones.
  std::size_t run(const Method& method, bool red_black) const {
    const bool cg = method.solver == "cg";
    Owned<HYPRE_StructSolver, HYPRE_StructPFMGDestroy> M;
    HYPRE_StructPFMGCreate(MPI_COMM_SELF, &M.handle);
    HYPRE_StructPFMGSetMaxIter(M, 1);
    HYPRE_StructPFMGSetTol(M, 0);
    HYPRE_StructPFMGSetZeroGuess(M);
    HYPRE_StructPFMGSetRelaxType(M, red_black ? 2 : 1);
    HYPRE_StructPFMGSetRAPType(M, red_black ? 1 : 0);
    HYPRE_StructVectorSetConstantValues(x_, 0);
    HYPRE_StructSolver krylov = nullptr;
    (cg ? HYPRE_StructPCGCreate : HYPRE_StructBiCGSTABCreate)(MPI_COMM_SELF, &krylov);
    const std::size_t iterations =
        accelerate(generic(krylov), method, A_.handle, b_.handle, x_.handle, M.handle,
                   HYPRE_StructPFMGSetup, HYPRE_StructPFMGSolve);
    (cg ? HYPRE_StructPCGDestroy : HYPRE_StructBiCGSTABDestroy)(krylov);
    return iterations;
  }

  Vector solution() {
    Vector x(size_);
    HYPRE_StructVectorGetBoxValues(x_, first_.data(), last_.data(), x.data());
    return x;
  }

 private:
  std::size_t size_;
  std::array<HYPRE_Int, 2> first_{};
  std::array<HYPRE_Int, 2> last_{};
  Owned<HYPRE_StructGrid, HYPRE_StructGridDestroy> grid_;
  Owned<HYPRE_StructStencil, HYPRE_StructStencilDestroy> stencil_;
  Owned<HYPRE_StructMatrix, HYPRE_StructMatrixDestroy> A_;
  Owned<HYPRE_StructVector, HYPRE_StructVectorDestroy> b_;
  Owned<HYPRE_StructVector, HYPRE_StructVectorDestroy> x_;
};

class Boomer {
 public:
  explicit Boomer(const System& system) : rows_(system.b.size()) {
    const auto n = static_cast<HYPRE_Int>(rows_.size());
    std::iota(rows_.begin(), rows_.end(), 0);
    std::vector<HYPRE_Int> lengths(n);
    for (HYPRE_Int i = 0; i < n; ++i) lengths[i] = static_cast<HYPRE_Int>(system.A.row(i).size());
    const std::vector<HYPRE_BigInt> columns(system.A.columns().begin(), system.A.columns().end());
    HYPRE_IJMatrixCreate(MPI_COMM_SELF, 0, n - 1, 0, n - 1, &A_.handle);
    HYPRE_IJMatrixSetObjectType(A_, HYPRE_PARCSR);
    HYPRE_IJMatrixInitialize(A_);
    HYPRE_IJMatrixSetValues(A_, n, lengths.data(), rows_.data(), columns.data(),
                            system.A.values().data());
    HYPRE_IJMatrixAssemble(A_);
    for (HYPRE_IJVector* vector : {&b_.handle, &x_.handle}) {
      HYPRE_IJVectorCreate(MPI_COMM_SELF, 0, n - 1, vector);
      HYPRE_IJVectorSetObjectType(*vector, HYPRE_PARCSR);
      HYPRE_IJVectorInitialize(*vector);
      HYPRE_IJVectorSetValues(*vector, n, rows_.data(), system.b.data());
      HYPRE_IJVectorAssemble(*vector);
    }
  }

  /// hypre's defaults (HMIS, extended+i, ℓ₁ Gauss-Seidel down and up) are its advice for 2-D.
  std::size_t run(const Method& method, int aggressive_levels) const {
    const bool cg = method.solver == "cg";
    HYPRE_ParCSRMatrix A = nullptr;
    HYPRE_ParVector b = nullptr;
    HYPRE_ParVector x = nullptr;
    HYPRE_IJMatrixGetObject(A_, reinterpret_cast<void**>(&A));
    HYPRE_IJVectorGetObject(b_, reinterpret_cast<void**>(&b));
    HYPRE_IJVectorGetObject(x_, reinterpret_cast<void**>(&x));
    Owned<HYPRE_Solver, HYPRE_BoomerAMGDestroy> M;
    HYPRE_BoomerAMGCreate(&M.handle);
    HYPRE_BoomerAMGSetMaxIter(M, 1);
    HYPRE_BoomerAMGSetTol(M, 0);
    HYPRE_BoomerAMGSetKeepTranspose(M, 1);
    HYPRE_BoomerAMGSetAggNumLevels(M, aggressive_levels);
    HYPRE_ParVectorSetConstantValues(x, 0);
    HYPRE_Solver krylov = nullptr;
    (cg ? HYPRE_ParCSRPCGCreate : HYPRE_ParCSRBiCGSTABCreate)(MPI_COMM_SELF, &krylov);
    const std::size_t iterations =
        accelerate(krylov, method, A, b, x, M.handle, HYPRE_BoomerAMGSetup, HYPRE_BoomerAMGSolve);
    (cg ? HYPRE_ParCSRPCGDestroy : HYPRE_ParCSRBiCGSTABDestroy)(krylov);
    return iterations;
  }

  Vector solution() const {
    Vector x(rows_.size());
    HYPRE_IJVectorGetValues(x_, static_cast<HYPRE_Int>(rows_.size()), rows_.data(), x.data());
    return x;
  }

 private:
  std::vector<HYPRE_BigInt> rows_;
  Owned<HYPRE_IJMatrix, HYPRE_IJMatrixDestroy> A_;
  Owned<HYPRE_IJVector, HYPRE_IJVectorDestroy> b_;
  Owned<HYPRE_IJVector, HYPRE_IJVectorDestroy> x_;
};

}  // namespace

Contenders hypre_contenders(const System& system, const Method& method) {
  if (method.preconditioner != "multigrid") return {};
  HYPRE_Init();
  const auto pfmg = std::make_shared<Pfmg>(system, method.solver == "cg");
  const auto boomer = std::make_shared<Boomer>(system);
  Contenders all;
  for (const bool other : {false, true}) {
    all.push_back({"PFMG", other ? "red-black" : "Jacobi", [=] { return pfmg->run(method, other); },
                   [=] { return pfmg->solution(); }});
    all.push_back({"BoomerAMG", other ? "aggressive" : "default",
                   [=] { return boomer->run(method, other ? 1 : 0); },
                   [=] { return boomer->solution(); }});
  }
  return all;
}

std::string hypre_version() {
  return HYPRE_RELEASE_VERSION;
}

}  // namespace krylab::peers
