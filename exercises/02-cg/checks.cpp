#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

void expect_indefinite_reported(Exam& exam, const Method& method) {
  expect_status(exam, method, dense_case({{1, 0}, {0, -3}}, {1, 1}), Status::not_positive_definite,
                "A = diag(1, −3)");
}

}  // namespace

KRYLAB_CHECK("steepest-descent", 2, "iterates without a preconditioner") {
  expect_iterates(exam, {"steepest-descent"}, symmetric_case(exam.random), 4);
}

KRYLAB_CHECK("steepest-descent", 2, "iterates with a preconditioner") {
  expect_iterates(exam, {"steepest-descent"},
                  with_preconditioner(exam.random, symmetric_case(exam.random)), 4);
}

KRYLAB_CHECK("steepest-descent", 1, "one product with A per step") {
  expect_cost(exam, {"steepest-descent"},
              with_preconditioner(exam.random, symmetric_case(exam.random)), 1, 1);
}

KRYLAB_CHECK("cg", 5, "iterates on a 64×64 system with an uneven diagonal") {
  expect_iterates(exam, {"cg"}, symmetric_case(exam.random), 6);
}

KRYLAB_CHECK("cg", 2, "stopping at the right iterate") {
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

KRYLAB_CHECK("classic", 1, "cg_solve") {
  expect_classic(exam, "cg_solve", {"cg"}, symmetric_case(exam.random));
}
