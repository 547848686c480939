#include "exercises/support/exports.hpp"

#include "groundwater.hpp"

using namespace krylab;

KRYLAB_EXPORTS() {
  exports.stencils["upwind"] = upwind_stencil;
  exports.closures["second-order"] = second_order_closure;
  exports.balance = [](const Equation& equation, const Vector& solution) {
    return mass_balance(equation, solution);
  };
}
