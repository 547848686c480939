#include "exercises/support/exports.hpp"

#include "heavy_ball.hpp"

using namespace krylab;

KRYLAB_EXPORTS() {
  exports.solvers["heavy-ball"] = {.solve = by_contract(solve_heavy_ball), .needs_symmetry = false};
}
