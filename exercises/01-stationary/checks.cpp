#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

const Method sor{.solver = "sor", .omega = 1.3};
const Method ssor{.solver = "ssor", .omega = 1.3};

void expect_sweep(Exam& exam, const std::string& order, double omega) {
  const Case system = nonsymmetric_case(exam.random);
  Message ask = request("sor_sweep").set("A", system.A).set("x", system.x).set("b", system.b);
  expect_vector(exam, text("After one ", order, " sweep with ω = ", omega, ","),
                ask.set("omega", omega).set("order", order), "x");
}

void expect_misuse_refused(Exam& exam, Method method) {
  const Case good = symmetric_case(exam.random, 3, 3);
  expect_convergence(exam, method, good);
  expect_refusal(exam, solve_request(method, dense_case({{1, 2}, {3, 0}}, {1, 1})),
                 "a zero on the diagonal");
  if (!method.omega) return;
  for (const double omega : {0.0, 2.0}) {
    method.omega = omega;
    expect_refusal(exam, solve_request(method, good), text("ω = ", omega));
  }
}

}  // namespace

KRYLAB_CHECK("richardson", 2, "iterates with a preconditioner and ω = 0.8") {
  expect_iterates(exam, {.solver = "richardson", .omega = 0.8},
                  with_preconditioner(exam.random, nonsymmetric_case(exam.random)), 4);
}

KRYLAB_CHECK("richardson", 0.5, "edge cases") {
  expect_edge_cases(exam, {.solver = "richardson", .omega = 0.4});
}

KRYLAB_CHECK("jacobi", 2, "iterates on a 64×64 system with an uneven diagonal") {
  expect_iterates(exam, {"jacobi"}, nonsymmetric_case(exam.random), 4);
}

KRYLAB_CHECK("jacobi", 0.5, "stopping at the right iterate") {
  expect_stopping(exam, {"jacobi"}, symmetric_case(exam.random, 5, 5));
}

KRYLAB_CHECK("jacobi", 0.5, "divergence is reported and a zero diagonal refused") {
  expect_status(exam, {"jacobi"}, dense_case({{1, 300}, {200, 1}}, {1, 2}), Status::diverged,
                "a matrix whose diagonal is far too weak");
  expect_misuse_refused(exam, {"jacobi"});
}

KRYLAB_CHECK("sweep", 2, "forward with ω = 1.3") {
  expect_sweep(exam, "forward", 1.3);
}

KRYLAB_CHECK("sweep", 2, "backward with ω = 0.7") {
  expect_sweep(exam, "backward", 0.7);
}

KRYLAB_CHECK("sor", 1.5, "iterates with ω = 1.3") {
  expect_iterates(exam, sor, nonsymmetric_case(exam.random), 4);
}

KRYLAB_CHECK("sor", 1, "Gauss-Seidel's iterates") {
  expect_iterates(exam, {"gauss-seidel"}, nonsymmetric_case(exam.random), 4);
}

KRYLAB_CHECK("sor", 1, "stopping at the right iterate") {
  expect_stopping(exam, sor, symmetric_case(exam.random, 5, 5));
}

KRYLAB_CHECK("sor", 0.5, "misuse is refused") {
  expect_misuse_refused(exam, sor);
}

KRYLAB_CHECK("ssor", 1.5, "iterates with ω = 1.3") {
  expect_iterates(exam, ssor, nonsymmetric_case(exam.random), 4);
}

KRYLAB_CHECK("ssor", 0.5, "misuse is refused") {
  expect_misuse_refused(exam, ssor);
}

KRYLAB_CHECK("classic", 1, "sor_solve and ssor_solve") {
  const Case system = symmetric_case(exam.random);
  expect_classic(exam, "sor_solve", sor, system);
  expect_classic(exam, "ssor_solve", ssor, system);
}
