#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

void expect_indefinite_reported(Exam& exam, const Method& method) {
  expect_status(exam, method, dense_case({{1, 0}, {0, -3}}, {1, 1}), Status::not_positive_definite,
                "A = diag(1, −3)");
  expect_status(exam, method, dense_case({{-2, 1}, {1, -3}}, {1, 2}), Status::not_positive_definite,
                "A = [−2 1; 1 −3]");
}

}  // namespace

KRYLAB_CHECK("steepest-descent", 1.5, "iterates with a preconditioner") {
  expect_iterates(exam, {"steepest-descent"},
                  with_preconditioner(exam.random, symmetric_case(exam.random)), 4);
}

KRYLAB_CHECK("steepest-descent", 1.5, "iterates without one") {
  expect_iterates(exam, {"steepest-descent"}, symmetric_case(exam.random), 4);
}

KRYLAB_CHECK("steepest-descent", 1, "one product with A per step") {
  expect_cost(exam, {"steepest-descent"},
              with_preconditioner(exam.random, symmetric_case(exam.random)), 1, 1);
}

KRYLAB_CHECK("steepest-descent", 0.5, "an indefinite matrix is reported") {
  expect_indefinite_reported(exam, {"steepest-descent"});
}

KRYLAB_CHECK("steepest-descent", 0.5, "other matrices and a long run") {
  expect_iterates_on(
      exam, {"steepest-descent"},
      {.symmetry = Symmetry::symmetric, .is_definite = true, .has_preconditioner = true});
  expect_new_start(exam, {"steepest-descent"}, symmetric_case(exam.random, 3, 3), "step 1");
  expect_long_run(exam, {"steepest-descent"}, chain_case(exam.random, 60), 520, "step 4");
}

KRYLAB_CHECK("cg", 4, "iterates on a 64×64 system with an uneven diagonal") {
  expect_iterates(exam, {"cg"}, symmetric_case(exam.random), 6);
}

KRYLAB_CHECK("cg", 1.5, "stopping at the right iterate") {
  expect_stopping(exam, {"cg"}, symmetric_case(exam.random));
}

KRYLAB_CHECK("cg", 1, "edge cases") {
  expect_edge_cases(exam, {"cg"});
}

KRYLAB_CHECK("cg", 1, "an indefinite matrix is reported") {
  expect_indefinite_reported(exam, {"cg"});
}

KRYLAB_CHECK("cg", 1, "one product with A per step") {
  expect_cost(exam, {"cg"}, symmetric_case(exam.random), 1, 0);
}

KRYLAB_CHECK("cg", 0.5, "other matrices") {
  expect_iterates_on(exam, {"cg"}, {.symmetry = Symmetry::symmetric, .is_definite = true});
  expect_new_start(exam, {"cg"}, symmetric_case(exam.random), "step 1");
}

KRYLAB_CHECK("cg", 1, "a run of 260 steps") {
  expect_long_run(exam, {"cg"}, chain_case(exam.random, 320), 260, "step 7");
}

KRYLAB_CHECK("classic", 1, "cg_solve") {
  expect_classic(exam, "cg_solve", {"cg"}, symmetric_case(exam.random));
}
