#include "reference/tuned/iteration.hpp"

namespace krylab::tuned {
namespace {

/// A division takes several times as long as a multiplication, so each is done once.
double* inverted(Workspace& workspace, Vector D) {
  for (double& pivot : D) pivot = 1 / pivot;
  return workspace.packed(D);
}

class Jacobi final : public PackedPreconditioner {
 public:
  Jacobi(Workspace& workspace, const Vector& D)
      : space_(workspace), inverse_(inverted(workspace, D)) {}

  void apply(const double* r, double* z, double) override {
    space_.each([r, z, inverse = inverse_](auto& at) { at.set(z, at(inverse) * at(r)); });
  }

 private:
  const Workspace& space_;
  const double* inverse_;
};

class Sweeps final : public PackedPreconditioner {
 public:
  Sweeps(Workspace& workspace, const PackedMatrix& factors, const Vector& D)
      : factors_(factors), inverse_(inverted(workspace, D)) {}

  /// (D + L)w = r and then z = w − D⁻¹Uz, with w kept in z.
  void apply(const double* r, double* z, double) override {
    factors_.forward([r, z, inverse = inverse_](auto& row) {
      row.solve_lower(z, row(r), [&](auto rest) { return row(inverse) * rest; });
    });
    factors_.backward([z, inverse = inverse_](auto& row) {
      row.solve_upper(z, decltype(row(z)){},
                      [&](auto rest) { return row(z) + row(inverse) * rest; });
    });
  }

 private:
  PackedMatrix factors_;
  const double* inverse_;
};

}  // namespace

AnyPreconditioner jacobi_preconditioner(Workspace& workspace, const Vector& diagonal) {
  return std::make_unique<Jacobi>(workspace, diagonal);
}

AnyPreconditioner sweep_preconditioner(Workspace& workspace, const PackedMatrix& factors,
                                       const Vector& D) {
  return std::make_unique<Sweeps>(workspace, factors, D);
}

}  // namespace krylab::tuned
