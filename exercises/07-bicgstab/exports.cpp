#include "exercises/support/exports.hpp"

#include "bicgstab.hpp"

using namespace krylab;

KRYLAB_EXPORTS() {
  exports.solvers["bicg"] = {.solve = by_contract(bicg), .products_per_step = 2};
  exports.solvers["bicgstab"] = {.solve = by_contract(bicgstab), .products_per_step = 2};
}
