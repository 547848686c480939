#include "exercises/support/exports.hpp"

#include "reference/tuned/tuned.hpp"

using namespace krylab;

namespace {

Prepared set_up_if_it_can(const System& system, const Method& method) {
  const bool is_cg = method.solver == "cg" || method.solver == "pcg";
  if (method.preconditioner == "ic0" && !is_cg && !system.A.is_symmetric()) return {};
  try {
    return tuned::set_up(system.A, method,
                         system.lattice ? system.lattice->points : std::span<const Index>());
  } catch (const std::invalid_argument&) {
    return {};  // the plain solution then refuses, in the words that the user knows
  }
}

}  // namespace

KRYLAB_EXPORTS() {
  exports.tuned_set_up = set_up_if_it_can;
  exports.tuned = [](const System& system, const Method& method) {
    return set_up_if_it_can(system, method).solve;
  };
}
