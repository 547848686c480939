#include <dlfcn.h>
#include <petscksp.h>

#include "common/text.hpp"
#include "tests/benchmarks/contender.hpp"

namespace krylab::peers {
namespace {

void check(PetscErrorCode code) {
  if (code != 0) throw std::runtime_error(text("PETSc failed with code ", code, "."));
}

class Solver {
 public:
  Solver(const System& system, const Method& method, const std::string& options, bool half_stored)
      : solution(system.b.size()), method_(method), options_(options) {
    const auto n = static_cast<PetscInt>(system.b.size());
    const std::vector<PetscInt> starts(system.A.row_starts().begin(), system.A.row_starts().end());
    const std::vector<PetscInt> columns(system.A.columns().begin(), system.A.columns().end());
    check(MatCreate(PETSC_COMM_SELF, &A_));
    check(MatSetSizes(A_, n, n, n, n));
    check(MatSetType(A_, MATSEQAIJ));
    check(
        MatSeqAIJSetPreallocationCSR(A_, starts.data(), columns.data(), system.A.values().data()));
    if (method.solver == "cg") check(MatSetOption(A_, MAT_SPD, PETSC_TRUE));
    if (half_stored) check(MatConvert(A_, MATSEQSBAIJ, MAT_INPLACE_MATRIX, &A_));
    check(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, n, solution.data(), &x_));
    check(VecDuplicate(x_, &b_));
    PetscScalar* b = nullptr;
    check(VecGetArray(b_, &b));
    std::copy(system.b.begin(), system.b.end(), b);
    check(VecRestoreArray(b_, &b));
    if (!is_multilevel(method)) set_up();
  }
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver() {
    KSPDestroy(&ksp_);
    VecDestroy(&x_);
    VecDestroy(&b_);
    MatDestroy(&A_);
  }

  std::size_t run() {
    PetscInt iterations = 0;
    if (is_multilevel(method_)) set_up();
    check(KSPSolve(ksp_, b_, x_));
    check(KSPGetIterationNumber(ksp_, &iterations));
    if (is_multilevel(method_)) check(KSPDestroy(&ksp_));
    return iterations;
  }

  Vector solution;

 private:
  void set_up() {
    check(PetscOptionsClear(nullptr));
    check(PetscOptionsInsertString(nullptr, options_.c_str()));
    check(KSPCreate(PETSC_COMM_SELF, &ksp_));
    check(KSPSetOperators(ksp_, A_, A_));
    check(KSPSetTolerances(ksp_, method_.options.tolerance, 0, 1e50,
                           static_cast<PetscInt>(method_.options.max_iterations)));
    check(KSPSetFromOptions(ksp_));
    check(KSPSetUp(ksp_));
  }

  Method method_;
  std::string options_;
  Mat A_ = nullptr;
  Vec b_ = nullptr;
  Vec x_ = nullptr;
  KSP ksp_ = nullptr;
};

}  // namespace

Contenders petsc_contenders(const System& system, const Method& method) {
  Contenders all;
  const auto offer = [&](const char* variant, const std::string& options, bool half = false) {
    const auto solver = std::make_shared<Solver>(system, method, options, half);
    all.push_back({is_multilevel(method) ? "GAMG" : "PETSc", variant,
                   [solver] { return solver->run(); }, [solver] { return solver->solution; }});
  };
  const std::string& M = method.preconditioner;
  const double omega = method.omega.value_or(default_relaxation);
  const std::string cg = "-ksp_type cg -ksp_norm_type unpreconditioned -pc_type ";
  if (method.solver == "cg" && (M == "none" || M == "ic0")) {
    // Without a preconditioner the natural norm is ‖r‖, and saves a dot product.
    const std::string options = cg + (M == "none" ? "none -ksp_norm_type natural" : "icc");
    offer("AIJ", options);
    offer("SBAIJ", options, true);
  } else if (method.solver == "cg" && M == "ssor") {
    offer("SOR", text(cg, "sor -pc_sor_symmetric -pc_sor_omega ", omega));
    offer("Eisenstat", text(cg, "eisenstat -ksp_norm_type natural -pc_eisenstat_omega ", omega));
  } else if (method.solver == "sor") {
    offer("no residual test", text("-ksp_type richardson -ksp_norm_type none -pc_type sor ",
                                   "-pc_sor_forward -pc_sor_omega ", omega));
  } else if (method.solver == "bicgstab" && M == "ilu0") {
    offer("AIJ", "-ksp_type bcgs -ksp_pc_side right -pc_type ilu");
  } else if (method.solver == "gcr" && M == "ilu0") {
    offer("AIJ", text("-ksp_type gcr -pc_type ilu -ksp_gcr_restart ", method.restart));
  } else if (method.solver == "gmres" && M == "ilu0") {
    // PETSc's default is classical Gram-Schmidt without a second pass, which is its fastest.
    offer("AIJ", text("-ksp_type gmres -ksp_pc_side right -pc_type ilu -ksp_gmres_restart ",
                      method.restart));
  } else if (is_multilevel(method)) {
    const std::string gamg =
        method.solver == "cg" ? cg + "gamg" : "-ksp_type bcgs -ksp_pc_side right -pc_type gamg";
    const std::string sweeps =
        " -mg_levels_ksp_type richardson -mg_levels_pc_type sor -mg_levels_ksp_max_it 1";
    offer("Chebyshev", gamg);
    offer("SOR", gamg + sweeps);
  }
  return all;
}

Libraries::Libraries() {
  check(PetscInitializeNoArguments());
}

Libraries::~Libraries() {
  PetscFinalize();
}

std::string petsc_version() {
  // PETSc's vector operations are the BLAS's, and the reference BLAS would hold it back.
  const auto core =
      reinterpret_cast<const char* (*)()>(dlsym(RTLD_DEFAULT, "openblas_get_corename"));
  return text(PETSC_VERSION_MAJOR, '.', PETSC_VERSION_MINOR, '.', PETSC_VERSION_SUBMINOR,
              core != nullptr ? text(" with OpenBLAS for ", core()) : " **without OpenBLAS**");
}

}  // namespace krylab::peers
