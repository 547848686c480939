#include "exercises/support/exports.hpp"

#include <cmath>

#include "common/incomplete_input.hpp"
#include "common/text.hpp"
#include "incomplete.hpp"

using namespace krylab;

namespace {

void require_usable(const char* name, const Vector& pivots, bool definite) {
  for (std::size_t i = 0; i < pivots.size(); ++i) {
    const bool stands_for_zero = std::fpclassify(pivots[i]) == FP_SUBNORMAL;
    if (stands_for_zero || (definite && pivots[i] <= 0)) throw BadPivot(name, i, pivots[i]);
  }
}

/// ILU(0), with the matrix that it refers to.
struct Ilu0OfInput final : Preconditioner {
  Ilu0OfInput(const CRSMatrix& A, double shift, bool definite)
      : input(A, shift, definite), M(input.matrix()) {
    require_usable("ILU(0)", M.pivots(), definite);
  }
  void apply(const Vector& r, Vector& z) const override { M.apply(r, z); }
  std::unique_ptr<Preconditioner> transposed() const override { return M.transposed(); }

  IncompleteInput input;
  Ilu0 M;
};

void require_symmetric(const CRSMatrix& A) {
  if (A.is_symmetric()) return;
  throw std::invalid_argument("ic0 needs a symmetric matrix, and this one is not. Use ilu0.");
}

/// ILU(0) has the form (D + L) D⁻¹ (D + U) only if elimination changes nothing but the diagonal.
Vector pivots_without_fill(const CRSMatrix& original, const Method& method) {
  const IncompleteInput input(original, method.shift, method.preconditioner == "ic0");
  const CRSMatrix& A = input.matrix();
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [k, a_ik] : A.lower(i)) {
      for (const auto [j, a_kj] : A.upper(k)) {
        if (j == i || !A.contains(i, j)) continue;
        throw std::invalid_argument(
            text("row ", i + 1, ": ", method.preconditioner, " changes an entry off the diagonal, ",
                 "so --side ", method.side, " does not apply. Use --precond rilu --omega 0."));
      }
    }
  }
  return rilu_pivots(A, 0);
}

std::unique_ptr<Preconditioner> make_ilu0(const System& system, const Method& method,
                                          bool definite) {
  return std::make_unique<Ilu0OfInput>(system.A, method.shift, definite);
}

std::unique_ptr<Preconditioner> make_ic0(const System& system, const Method& method,
                                         bool /*definite*/) {
  require_symmetric(system.A);
  if (method.shift == 0) return std::make_unique<Ic0>(system.A);
  return std::make_unique<Ic0>(IncompleteInput(system.A, method.shift).matrix());
}

Vector ic0_pivots(const CRSMatrix& A, const Method& method) {
  require_symmetric(A);
  Vector D = pivots_without_fill(A, method);
  require_usable("IC(0)", D, true);
  return D;
}

PreconditionerEntry diagonal_family(const char* name, std::optional<double> fixed_omega) {
  const auto pivots = [fixed_omega](const CRSMatrix& A, const Method& method) {
    const double omega = fixed_omega.value_or(method.omega.value_or(default_rilu_omega));
    if (!(omega >= 0 && omega <= 1)) {
      throw std::invalid_argument(
          text("omega is ", omega, ", but RILU needs 0 ≤ omega ≤ 1. Try 0.95."));
    }
    return rilu_pivots(IncompleteInput(A, method.shift).matrix(), omega);
  };
  const auto make = [name, pivots](const System& system, const Method& method, bool definite) {
    Vector D = pivots(system.A, method);
    require_usable(name, D, definite);
    return std::make_unique<DiagonalIlu>(system.A, std::move(D));
  };
  return {.make = make, .pivots = pivots, .takes_omega = !fixed_omega, .takes_shift = true};
}

/// Like a `precondition` request, with the factors given under the name that their function
/// returns.
Message apply_with_given_factors(const Message& in) {
  const CRSMatrix A = in.matrix("A");
  const auto applied = [&in](const Preconditioner& M) {
    Vector z = in.vector("z");
    if (in.has("before")) M.apply(in.vector("before"), z);
    M.apply(in.vector("r"), z);
    return Message().set("z", z);
  };
  if (in.has("LU")) return applied(Ilu0(A, {in.matrix("LU")}));
  if (in.has("L")) return applied(Ic0(A, {in.matrix("L")}));
  return applied(DiagonalIlu(A, in.vector("D")));
}

}  // namespace

KRYLAB_EXPORTS() {
  exports.preconditioners["ilu0"] = {
      .make = make_ilu0, .pivots = pivots_without_fill, .takes_shift = true};
  exports.preconditioners["ic0"] = {.make = make_ic0, .pivots = ic0_pivots, .takes_shift = true};
  exports.preconditioners["milu"] = diagonal_family("MILU", 1);
  exports.preconditioners["rilu"] = diagonal_family("RILU", std::nullopt);

  exports.calls["apply"] = apply_with_given_factors;
  exports.calls["ilu0_factors"] = [](const Message& in) {
    return Message().set("LU", ilu0_factors(in.matrix("A")));
  };
  exports.calls["ic0_factor"] = [](const Message& in) {
    return Message().set("L", ic0_factor(in.matrix("A")));
  };
  exports.calls["rilu_pivots"] = [](const Message& in) {
    return Message().set("D", rilu_pivots(in.matrix("A"), in.number("omega")));
  };
}
