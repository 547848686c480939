#include "exercises/support/checks.hpp"

#include <algorithm>
#include <cmath>

#include "common/banded_lu.hpp"
#include "common/manufactured.hpp"
#include "common/problems.hpp"
#include "exercises/support/random_equation.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

const std::string weights = "(centre, west, east, south, north)";
const std::string cell_sums = "(supplied, withdrawn, reacted)";

Message about(const std::string& call, const Equation& equation) {
  return request(call).set("equation", to_message(equation));
}

/// The solution of the system that is assembled with one of the student's functions.
Vector solve_with(Exam& exam, const std::string& function, const Equation& equation) {
  const Message reply = exam.call(about("assemble", equation).set("with", function));
  const Vector b = exam.vector(reply, "b", equation.grid.size());
  try {
    return solve_directly(reply.matrix("A"), b);
  } catch (const std::invalid_argument&) {
    exam.fail("The matrix that is assembled with your " + function + " is singular.");
  }
}

void expect_order(Exam& exam, const std::string& function, const Manufactured& problem, int order) {
  const FocusScope focus(exam, {"the order of accuracy",
                                about("assemble", problem.equation(5, 4)).set("with", function)});
  const auto error = [&](std::size_t nx, std::size_t ny) {
    const Equation equation = problem.equation(nx, ny);
    return Manufactured::error(equation.grid, solve_with(exam, function, equation));
  };
  const double coarse = error(23, 19);
  const double fine = error(47, 39);
  const double observed = std::log2(coarse / fine);
  if (std::abs(observed - order) <= 0.15) return;
  exam.fail(text("Halving h takes the largest error from ", roughly(coarse), " to ", roughly(fine),
                 ". That is order ", std::round(100 * observed) / 100, ", and should be ", order,
                 "."));
}

void expect_closure(Exam& exam, const std::string& context, double gamma) {
  Message call = request("second_order_closure").set("gamma", gamma);
  call.set("reference", exam.random.uniform(2, 5)).set("K", exam.random.uniform(2, 5));
  expect_vector(exam, context, call.set("h", exam.random.uniform(0.1, 0.4)),
                "(first, second, constant)");
}

/// The budget of a built-in problem's solution has the right terms, and they add up.
void expect_closed_budget(Exam& exam, const std::string& spec) {
  System system = make_problem(spec);
  system.equation->f.values() *= exam.random.uniform(0.9, 1.1);
  const LinearSystem assembled = assemble(*system.equation);
  const Message call =
      about("mass_balance", *system.equation).set("p", solve_directly(assembled.A, assembled.b));
  const FocusScope focus(exam, {"the budget", call});
  const Message reply = exam.call(call);
  const Vector sums = exam.vector(reply, cell_sums, 3);
  const double outflow = dot(exam.vector(reply, "outflow", 4), Vector(4, 1));
  const Message expected = exam.reference_reply(call);
  if (!(std::abs(sums[0] - sums[1] - sums[2] - outflow) <= 1e-8 * sums[0])) {
    exam.fail(text("On ", spec, ", ", sums[0], " is supplied, but ", sums[1], " withdrawn, ",
                   sums[2], " reacted and ", outflow, " flowing out add up to ",
                   sums[1] + sums[2] + outflow, "."));
  }
  expect_close(exam, "On " + spec + ",", cell_sums, sums, expected.vector(cell_sums));
}

}  // namespace

KRYLAB_CHECK("upwind", 1, "one node, with the flow going either way") {
  Equation equation = random_equation(exam.random);
  for (const char* context : {"At node (3, 2),", "With the flow reversed,"}) {
    expect_vector(exam, context, about("upwind_stencil", equation).set("i", 3).set("j", 2),
                  weights);
    equation.u.values() *= -1;
    equation.v.values() *= -1;
  }
}

KRYLAB_CHECK("upwind", 1, "a uniform flow") {
  Equation equation = random_equation(exam.random);
  for (const double sign : {1, -1}) {
    equation.u = Field(equation.grid, 2.1 * sign);
    equation.v = Field(equation.grid, 3.3 * sign);
    expect_vector(exam, text("With V = (", 2.1 * sign, ", ", 3.3 * sign, ") everywhere,"),
                  about("upwind_stencil", equation).set("i", 3).set("j", 2), weights);
  }
}

KRYLAB_CHECK("upwind", 2, "a flow that varies") {
  expect_matrix(
      exam, "The system of a 5×4 grid was assembled with your stencil.",
      about("assemble", random_equation(exam.random)).set("with", std::string("upwind_stencil")),
      "A");
}

KRYLAB_CHECK("upwind", 1.5, "order of accuracy") {
  expect_order(exam, "upwind_stencil", {.speed = exam.random.uniform(1, 2)}, 1);
}

KRYLAB_CHECK("upwind", 0.5, "no negative concentration") {
  const Equation plume = *make_problem("plume:20x19").equation;
  const Vector p = solve_with(exam, "upwind_stencil", plume);
  const double least = *std::min_element(p.begin(), p.end());
  if (!(least > 0))
    exam.fail(text("On plume:20x19, the concentration falls to ", roughly(least), "."));
}

KRYLAB_CHECK("closure", 2, "a Robin condition") {
  expect_closure(exam, "For a finite γ > 0,", exam.random.uniform(2, 5));
}

KRYLAB_CHECK("closure", 1.5, "a closed wall and a prescribed value") {
  expect_closure(exam, "For γ = 0,", 0);
  expect_closure(exam, "For γ = ∞,", INFINITY);
}

KRYLAB_CHECK("closure", 1.5, "order of accuracy") {
  expect_order(exam, "second_order_closure",
               {.robin = Side::west, .gamma = exam.random.uniform(1, 3)}, 2);
}

KRYLAB_CHECK("balance", 1, "sources and decay") {
  const Equation equation = random_equation(exam.random);
  const Vector p = random_vector(exam.random, equation.grid.size());
  expect_vector(exam, "On a 5×4 grid,", about("mass_balance", equation).set("p", p), cell_sums);
}

KRYLAB_CHECK("balance", 3, "outflow") {
  const Equation equation = random_equation(exam.random);
  Equation still = equation;
  still.u = still.v = Field();
  const auto expect = [&](const std::string& context, Message call) {
    const Vector p = random_vector(exam.random, equation.grid.size());
    expect_vector(exam, "The sides are west, east, south and north. " + context, call.set("p", p),
                  "outflow");
  };
  expect("With diffusion alone,", about("mass_balance", still));
  expect("With central convection,", about("mass_balance", equation));
  expect("With upwind convection,", about("mass_balance", equation).set("upwind", 1));
  expect("With another closure,", about("mass_balance", equation).set("other closure", 1));
}

KRYLAB_CHECK("balance", 1, "the water of the aquifer") {
  expect_closed_budget(exam, "aquifer:22x19");
}

KRYLAB_CHECK("balance", 1, "the contaminant of the plume") {
  expect_closed_budget(exam, "plume:22x19");
}
