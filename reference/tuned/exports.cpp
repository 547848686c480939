#include "exercises/support/exports.hpp"

#include "reference/tuned/tuned.hpp"

using namespace krylab;

KRYLAB_EXPORTS() {
  exports.tuned = [](const System& system, const Method& method) -> PreparedSolve {
    const bool is_cg = method.solver == "cg" || method.solver == "pcg";
    if (method.preconditioner == "ic0" && !is_cg && !system.A.is_symmetric()) return {};
    try {
      return tuned::prepare(system.A, method,
                            system.lattice ? system.lattice->points : std::span<const Index>());
    } catch (const std::invalid_argument&) {
      return {};  // the plain solution then refuses, in the words that the user knows
    }
  };
}
