// Exercise 9. README.md is the sheet, and groundwater.hpp says what each function must do.
// Replace each `throw NotImplemented` with your code, and run:  ./krylab check groundwater

#include "groundwater.hpp"

#include <algorithm>

namespace krylab {

Stencil upwind_stencil(const Equation& equation, std::size_t i, std::size_t j) {
  throw NotImplemented("upwind_stencil");
}

Closure second_order_closure(Condition condition, double conductivity, double spacing) {
  throw NotImplemented("second_order_closure");
}

Balance mass_balance(const Equation& equation, const Vector& solution, Convection convection,
                     ClosureRule closure) {
  throw NotImplemented("mass_balance");
}

}  // namespace krylab
