#include "exercises/support/compare.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

const Method sor{.solver = "sor", .omega = 1.3};
const Method ssor{.solver = "ssor", .omega = 1.3};

const Family any_matrix{Symmetry::nonsymmetric};

void expect_sweep(Exam& exam, const Case& system, const std::string& order, double omega) {
  Message ask = request("sor_sweep").set("A", system.A).set("x", system.x).set("b", system.b);
  expect_vector(exam,
                text(heading_for(system), "After one ", order, " sweep with ω = ", omega, ","),
                ask.set("omega", omega).set("order", order), "x");
}

void expect_other_runs(Exam& exam, const Method& method, const std::string& equation) {
  expect_iterates_on(exam, method, any_matrix);
  expect_long_run(exam, method, chain_case(exam.random, 60), 520, equation);
}

}  // namespace

KRYLAB_CHECK("richardson", 1.5, "iterates with a preconditioner and ω = 0.8") {
  expect_iterates(exam, {.solver = "richardson", .omega = 0.8},
                  with_preconditioner(exam.random, nonsymmetric_case(exam.random)), 4);
}

KRYLAB_CHECK("richardson", 0.5, "edge cases") {
  expect_edge_cases(exam, {.solver = "richardson", .omega = 0.4});
}

KRYLAB_CHECK("richardson", 0.5, "other matrices and a long run") {
  const Method richardson{.solver = "richardson", .omega = -0.3};
  expect_iterates_on(exam, richardson,
                     {.symmetry = Symmetry::nonsymmetric, .has_preconditioner = true});
  expect_long_run(exam, richardson, chain_case(exam.random, 60, 1, -2, 1), 520, "equation 2");
}

KRYLAB_CHECK("jacobi", 1.5, "iterates on a 64×64 system with an uneven diagonal") {
  expect_iterates(exam, {"jacobi"}, nonsymmetric_case(exam.random), 4);
}

KRYLAB_CHECK("jacobi", 0.5, "stopping at the right iterate") {
  expect_stopping(exam, {"jacobi"}, symmetric_case(exam.random, 5, 5));
}

KRYLAB_CHECK("jacobi", 0.5, "divergence is reported and a zero diagonal refused") {
  expect_status(exam, {"jacobi"}, dense_case({{1, 300}, {200, 1}}, {1, 2}), Status::diverged,
                "a matrix whose diagonal is far too weak");
  expect_refusals(exam, {"jacobi"});
}

KRYLAB_CHECK("jacobi", 0.5, "other matrices and a long run") {
  expect_other_runs(exam, {"jacobi"}, "equation 3");
}

KRYLAB_CHECK("sweep", 1.5, "forward with ω = 1.3") {
  expect_sweep(exam, nonsymmetric_case(exam.random), "forward", 1.3);
}

KRYLAB_CHECK("sweep", 1.5, "backward with ω = 0.7") {
  expect_sweep(exam, nonsymmetric_case(exam.random), "backward", 0.7);
}

KRYLAB_CHECK("sweep", 1, "other matrices") {
  for (const CaseMaker& draw : unusual_cases(any_matrix)) {
    const Case system = draw(exam.random);
    for (const char* order : {"forward", "backward"}) expect_sweep(exam, system, order, 1.3);
  }
}

KRYLAB_CHECK("sor", 1.5, "iterates with ω = 1.3") {
  expect_iterates(exam, sor, nonsymmetric_case(exam.random), 4);
}

KRYLAB_CHECK("sor", 1, "Gauss-Seidel's iterates") {
  expect_iterates(exam, {"gauss-seidel"}, nonsymmetric_case(exam.random), 4);
}

KRYLAB_CHECK("sor", 0.5, "stopping at the right iterate") {
  expect_stopping(exam, sor, symmetric_case(exam.random, 5, 5));
}

KRYLAB_CHECK("sor", 0.5, "misuse is refused") {
  expect_refusals(exam, sor);
  expect_refusals(exam, {"gauss-seidel"});
}

KRYLAB_CHECK("sor", 0.5, "other matrices and a long run") {
  expect_other_runs(exam, sor, "equation 4");
  expect_other_runs(exam, {"gauss-seidel"}, "equation 4");
}

KRYLAB_CHECK("ssor", 1, "iterates with ω = 1.3") {
  expect_iterates(exam, ssor, nonsymmetric_case(exam.random), 4);
}

KRYLAB_CHECK("ssor", 0.5, "misuse is refused") {
  expect_refusals(exam, ssor);
}

KRYLAB_CHECK("ssor", 0.5, "other matrices and a long run") {
  expect_other_runs(exam, ssor, "equation 4");
}

KRYLAB_CHECK("classic", 1, "sor_solve and ssor_solve") {
  const Case system = symmetric_case(exam.random);
  expect_classic(exam, "sor_solve", sor, system);
  expect_classic(exam, "ssor_solve", ssor, system);
}
