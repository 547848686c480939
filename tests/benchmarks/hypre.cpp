// One V-cycle inside hypre's own CG or Bi-CGSTAB. hypre's status codes are not consulted,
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

struct PfmgVariant {
  const char* name;
  bool red_black;  ///< Gauss-Seidel on coarse operators of A's shape, or Jacobi on Galerkin ones.
  int sweeps;
};

constexpr std::array<PfmgVariant, 3> pfmg_variants{
    {{"Jacobi", false, 1}, {"red-black", true, 1}, {"red-black twice", true, 2}}};

class Pfmg {
 public:
  Pfmg(const System& system, bool symmetric) : size_(system.b.size()) {
    const auto nx = static_cast<HYPRE_Int>(system.lattice->nx);
    const auto ny = static_cast<HYPRE_Int>(system.lattice->ny);
    const auto nz = static_cast<HYPRE_Int>(system.lattice->nz);
    const int dimensions = nz > 1 ? 3 : 2;
    last_ = {nx - 1, ny - 1, nz - 1};
    HYPRE_StructGridCreate(MPI_COMM_SELF, dimensions, &grid_.handle);
    HYPRE_StructGridSetExtents(grid_, first_.data(), last_.data());
    HYPRE_StructGridAssemble(grid_);
    std::vector<std::array<HYPRE_Int, 3>> offsets(1);
    for (const int step : {-1, 1}) {
      for (int axis = 0; axis < dimensions; ++axis) offsets.emplace_back().at(axis) = step;
    }
    const HYPRE_Int stored = 1 + (symmetric ? 1 : 2) * dimensions;
    HYPRE_StructStencilCreate(dimensions, stored, &stencil_.handle);
    for (HYPRE_Int e = 0; e < stored; ++e)
      HYPRE_StructStencilSetElement(stencil_, e, offsets.at(e).data());
    HYPRE_StructMatrixCreate(MPI_COMM_SELF, grid_, stencil_, &A_.handle);
    HYPRE_StructMatrixSetSymmetric(A_, symmetric ? 1 : 0);
    HYPRE_StructMatrixInitialize(A_);
    Vector band(size_);
    for (HYPRE_Int e = 0; e < stored; ++e) {
      for (std::size_t i = 0; i < size_; ++i) {
        const std::size_t j =
            i + offsets.at(e)[0] + (offsets.at(e)[1] + offsets.at(e)[2] * ny) * nx;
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

  std::size_t run(const Method& method, const PfmgVariant& variant) const {
    const bool cg = method.solver == "cg";
    Owned<HYPRE_StructSolver, HYPRE_StructPFMGDestroy> M;
    HYPRE_StructPFMGCreate(MPI_COMM_SELF, &M.handle);
    HYPRE_StructPFMGSetMaxIter(M, 1);
    HYPRE_StructPFMGSetTol(M, 0);
    HYPRE_StructPFMGSetZeroGuess(M);
    HYPRE_StructPFMGSetRelaxType(M, variant.red_black ? 2 : 1);
    HYPRE_StructPFMGSetRAPType(M, variant.red_black ? 1 : 0);
    HYPRE_StructPFMGSetNumPreRelax(M, variant.sweeps);
    HYPRE_StructPFMGSetNumPostRelax(M, variant.sweeps);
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
  std::array<HYPRE_Int, 3> first_{};
  std::array<HYPRE_Int, 3> last_{};
  Owned<HYPRE_StructGrid, HYPRE_StructGridDestroy> grid_;
  Owned<HYPRE_StructStencil, HYPRE_StructStencilDestroy> stencil_;
  Owned<HYPRE_StructMatrix, HYPRE_StructMatrixDestroy> A_;
  Owned<HYPRE_StructVector, HYPRE_StructVectorDestroy> b_;
  Owned<HYPRE_StructVector, HYPRE_StructVectorDestroy> x_;
};

/// All have HMIS coarsening, and extended+i interpolation with at most four entries a row.
struct BoomerVariant {
  const char* name;
  int aggressive_levels = 0;
  int paths = 1;            ///< 2 makes an aggressive level less so.
  bool two_stages = false;  ///< Extended+e on an aggressive level, in place of multipass.
};

constexpr std::array<BoomerVariant, 4> boomer_variants{{{"HMIS"},
                                                        {"aggressive", 1},
                                                        {"aggressive, two paths", 1, 2},
                                                        {"aggressive, two stages", 1, 1, true}}};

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

  std::size_t run(const Method& method, const BoomerVariant& variant) const {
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
    constexpr int hmis = 10, extended_i = 6, extended_e = 7;
    HYPRE_BoomerAMGSetCoarsenType(M, hmis);
    HYPRE_BoomerAMGSetInterpType(M, extended_i);
    HYPRE_BoomerAMGSetPMaxElmts(M, 4);
    HYPRE_BoomerAMGSetAggNumLevels(M, variant.aggressive_levels);
    HYPRE_BoomerAMGSetNumPaths(M, variant.paths);
    if (variant.two_stages) {
      HYPRE_BoomerAMGSetAggInterpType(M, extended_e);
      HYPRE_BoomerAMGSetAggPMaxElmts(M, 4);
      HYPRE_BoomerAMGSetAggP12MaxElmts(M, 4);
    }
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
  if (!is_multilevel(method)) return {};
  HYPRE_Init();
  Contenders all;
  const auto offer = [&](const char* library, const auto& solver, const auto& variants) {
    for (const auto& variant : variants) {
      all.push_back({library, variant.name, [=] { return solver->run(method, variant); },
                     [=] { return solver->solution(); }});
    }
  };
  if (system.lattice)
    offer("PFMG", std::make_shared<Pfmg>(system, method.solver == "cg"), pfmg_variants);
  offer("BoomerAMG", std::make_shared<Boomer>(system), boomer_variants);
  return all;
}

std::string hypre_version() {
  return HYPRE_RELEASE_VERSION;
}

}  // namespace krylab::peers
