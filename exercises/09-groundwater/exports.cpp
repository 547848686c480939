#include "exercises/support/exports.hpp"

#include "exercises/support/requests.hpp"
#include "groundwater.hpp"

using namespace krylab;

namespace {

/// No closure of the course, so that checking the balance needs no other task.
Closure extrapolation(Condition condition, double /*conductivity*/, double /*spacing*/) {
  return {.first = 1.5, .second = -0.5, .constant = 0.1 * condition.reference};
}

Message assembled(const Message& in) {
  const bool is_upwind = in.string("with") == "upwind_stencil";
  const LinearSystem system =
      assemble(equation_from(in.nested("equation")), is_upwind ? upwind_stencil : central_stencil,
               is_upwind ? first_order_closure : second_order_closure);
  return Message().set("A", system.A).set("b", system.b);
}

Message balance(const Message& in) {
  const Balance sums = mass_balance(equation_from(in.nested("equation")), in.vector("p"),
                                    in.has("upwind") ? Convection::upwind : Convection::central,
                                    in.has("other closure") ? extrapolation : first_order_closure);
  return Message()
      .set("(supplied, withdrawn, reacted)", Vector{sums.supplied, sums.withdrawn, sums.reacted})
      .set("outflow", Vector{sums.outflow[0], sums.outflow[1], sums.outflow[2], sums.outflow[3]});
}

}  // namespace

KRYLAB_EXPORTS() {
  exports.stencils["upwind"] = upwind_stencil;
  exports.closures["second-order"] = second_order_closure;
  exports.balance = [](const Equation& equation, const Vector& solution) {
    return mass_balance(equation, solution);
  };
  exports.balance_under = [](const Equation& equation, const Vector& solution,
                             const Discretisation& rules) {
    const bool is_upwind = rules.stencil == upwind_stencil;
    return mass_balance(equation, solution, is_upwind ? Convection::upwind : Convection::central,
                        rules.closure);
  };

  exports.calls["assemble"] = assembled;
  exports.calls["mass_balance"] = balance;
  exports.calls["upwind_stencil"] = [](const Message& in) {
    const Stencil s =
        upwind_stencil(equation_from(in.nested("equation")), in.count("i"), in.count("j"));
    return Message().set("(centre, west, east, south, north)",
                         Vector{s.centre, s.west, s.east, s.south, s.north});
  };
  exports.calls["second_order_closure"] = [](const Message& in) {
    const Closure c = second_order_closure({in.number("gamma"), in.number("reference")},
                                           in.number("K"), in.number("h"));
    return Message().set("(first, second, constant)", Vector{c.first, c.second, c.constant});
  };
}
