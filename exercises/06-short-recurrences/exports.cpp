#include "exercises/support/exports.hpp"

#include "short_recurrences.hpp"

using namespace krylab;

KRYLAB_EXPORTS() {
  exports.solvers["cr"] = {.solve = by_contract(cr), .needs_symmetry = true};
  exports.solvers["craig"] = {.solve = by_contract(craig), .products_per_step = 2};
  exports.solvers["cgnr"] = {.solve = by_contract(cgnr), .products_per_step = 2};
}
