#include "exercises/support/checks.hpp"
#include "exercises/support/random_equation.hpp"

using namespace krylab;
using namespace krylab::checks;

KRYLAB_HIDDEN_CHECK("upwind", 1, "other grids") {
  for (const std::size_t nx : {1, 9}) {
    Message call = request("assemble").set("with", std::string("upwind_stencil"));
    call.set("equation", to_message(random_equation(exam.random, nx, 7)));
    expect_matrix(exam, text("The grid is ", nx, "×7."), call, "A");
    expect_vector(exam, text("On a grid of ", nx, "×7,"), call, "b");
  }
}

KRYLAB_HIDDEN_CHECK("closure", 1, "a wide range of coefficients") {
  for (const double gamma : {1e-4, 1.0, 1e4}) {
    Message call = request("second_order_closure").set("gamma", gamma * exam.random.uniform(1, 2));
    call.set("reference", exam.random.uniform(-400, -100)).set("K", exam.random.uniform(1, 60));
    expect_vector(exam, text("For γ near ", gamma, ","), call.set("h", exam.random.uniform(5, 80)),
                  "(first, second, constant)");
  }
}

KRYLAB_HIDDEN_CHECK("balance", 1, "other grids") {
  for (const std::size_t nx : {2, 9}) {
    const Equation equation = random_equation(exam.random, nx, 7);
    Message call = request("mass_balance").set("equation", to_message(equation));
    call.set("p", random_vector(exam.random, equation.grid.size()));
    call.set("upwind", 1).set("other closure", 1);
    for (const char* name : {"(supplied, withdrawn, reacted)", "outflow"}) {
      expect_vector(exam, text("On a grid of ", nx, "×7,"), call, name);
    }
  }
}
