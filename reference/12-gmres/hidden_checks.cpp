#include <cstddef>
#include <string>

#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

Case irregular(Exam& exam, Symmetry symmetry) {
  return with_preconditioner(exam.random, irregular_case(exam.random, symmetry));
}

/// Links only, and no diagonal. From b = e₀ every other step gains nothing, so that GCR and CR
/// break down.
Case hollow_chain(Exam& exam, double right) {
  Case system = chain_case(exam.random, 10, 1, 0, right);
  system.b.fill(0);
  system.b[0] = exam.random.uniform(1, 2);
  system.kind = "a matrix with a zero diagonal";
  return system;
}

}  // namespace

KRYLAB_HIDDEN_CHECK("arnoldi", 0.5, "a long basis") {
  const Case system = irregular(exam, Symmetry::nonsymmetric);
  const std::size_t n = system.b.size();
  Message V;
  for (std::size_t k = 0; k < 45; ++k) {
    Vector v(n);
    v[7 * k % n] = k % 2 == 0 ? 1 : -1;
    V.set(text(k), v);
  }
  const Message ask = request("arnoldi_step").set("A", system.A).set("M", *system.M).set("V", V);
  expect_vector(exam, "With 45 vectors in V,", ask, "h");
  expect_vector(exam, "With 45 vectors in V,", ask, "v");
}

KRYLAB_HIDDEN_CHECK("givens", 0.5, "many columns, with zeros among their entries") {
  Message H;
  for (std::size_t k = 0; k < 40; ++k) {
    Vector h = 0.1 * random_vector(exam.random, k + 2);
    h[k] = k % 5 == 0 ? 0 : h[k] - 1;
    h[k + 1] += k % 2 == 0 ? 2 : -2;
    H.set(text(k), h);
  }
  const Message ask = request("LeastSquares").set("beta", exam.random.uniform(1, 2)).set("H", H);
  expect_vector(exam, "With 40 columns, the list of", ask, "norms");
  expect_vector(exam, "With 40 columns,", ask, "y");
}

KRYLAB_HIDDEN_CHECK("gmres", 0.5, "an irregular system, and steps that gain nothing") {
  expect_convergence(exam, {"gmres"}, irregular(exam, Symmetry::nonsymmetric));
  expect_convergence(exam, {"gmres"}, hollow_chain(exam, -1));
  Case huge = nonsymmetric_case(exam.random, 4, 4);
  huge.b *= 1e200;
  expect_convergence(exam, {"gmres"}, huge);
}

KRYLAB_HIDDEN_CHECK("restart", 0.5, "other values of m") {
  const std::string part = "section \"Restarting\"";
  expect_iterates(exam, {.solver = "gmres", .restart = 1}, irregular(exam, Symmetry::nonsymmetric),
                  3, part);
  expect_iterates(exam, {.solver = "gmres", .restart = 2}, hollow_chain(exam, -1), 5, part);
  expect_convergence(exam, {.solver = "gmres", .restart = 5}, nonsymmetric_case(exam.random));
  expect_long_run(exam, {.solver = "gmres", .restart = 40}, chain_case(exam.random, 150, -1, 1, 0),
                  130, part);
}

KRYLAB_HIDDEN_CHECK("minres", 0.5, "an irregular system, and steps that gain nothing") {
  expect_convergence(exam, {"minres"}, irregular(exam, Symmetry::symmetric));
  expect_convergence(exam, {"minres"}, hollow_chain(exam, 1));
  Case tiny = symmetric_case(exam.random, 4, 4);
  tiny.b *= 1e-200;
  tiny.x *= 1e-200;
  expect_convergence(exam, {"minres"}, tiny);
}
