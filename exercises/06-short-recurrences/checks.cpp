#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

/// BᵀB is the usual chain if B has only these two bands.
void expect_other_runs(Exam& exam, const Method& method, const std::string& set_up,
                       const std::string& step) {
  expect_new_start(exam, method, nonsymmetric_case(exam.random), set_up);
  expect_iterates_on(exam, method,
                     {.symmetry = Symmetry::nonsymmetric, .has_preconditioner = true});
  expect_long_run(exam, method, chain_case(exam.random, 320, -1, 1, 0), 260, step);
}

}  // namespace

KRYLAB_CHECK("cr", 2, "iterates with a preconditioner") {
  expect_iterates(exam, {"cr"}, with_preconditioner(exam.random, symmetric_case(exam.random)), 6);
}

KRYLAB_CHECK("cr", 1.5, "iterates without one") {
  expect_iterates(exam, {"cr"}, symmetric_case(exam.random), 6);
}

KRYLAB_CHECK("cr", 1, "work per iteration") {
  expect_cost(exam, {"cr"}, with_preconditioner(exam.random, symmetric_case(exam.random)), 1, 1);
}

KRYLAB_CHECK("cr", 0.5, "stopping") {
  expect_stopping(exam, {"cr"}, with_preconditioner(exam.random, symmetric_case(exam.random)));
}

KRYLAB_CHECK("cr", 0.5, "easy systems and a breakdown") {
  expect_edge_cases(exam, {"cr"});
  expect_status(exam, {"cr"}, dense_case({{1, 0}, {0, -1}}, {1, 1}), Status::breakdown,
                "A = diag(1, −1) and b = (1, 1)");
  expect_status(exam, {"cr"}, dense_case({{1, 0}, {0, 0}}, {0, 1}), Status::breakdown,
                "A = diag(1, 0) and b = (0, 1)");
}

KRYLAB_CHECK("cr", 1, "an indefinite matrix") {
  const Vector b{1, exam.random.uniform(1, 2), 1};
  expect_iterates(exam, {"cr"}, dense_case({{1, 1, 0}, {1, -5, 0}, {0, 0, 2}}, b), 2);
}

KRYLAB_CHECK("cr", 0.5, "other matrices and a long run") {
  expect_iterates_on(exam, {"cr"}, {.symmetry = Symmetry::symmetric, .has_preconditioner = true});
  expect_new_start(exam, {"cr"}, symmetric_case(exam.random), "step 1");
  expect_long_run(exam, {"cr"}, chain_case(exam.random, 320), 260, "step 4");
}

KRYLAB_CHECK("craig", 1.5, "iterates with a preconditioner") {
  expect_iterates(exam, {"craig"}, with_preconditioner(exam.random, nonsymmetric_case(exam.random)),
                  6);
}

KRYLAB_CHECK("craig", 1.5, "iterates without one") {
  expect_iterates(exam, {"craig"}, nonsymmetric_case(exam.random), 6);
}

KRYLAB_CHECK("craig", 0.5, "work per iteration") {
  expect_cost(exam, {"craig"}, with_preconditioner(exam.random, nonsymmetric_case(exam.random)), 2,
              2);
}

KRYLAB_CHECK("craig", 0.5, "stopping") {
  expect_stopping(exam, {"craig"},
                  with_preconditioner(exam.random, nonsymmetric_case(exam.random)));
}

KRYLAB_CHECK("craig", 0.5, "easy systems and a breakdown") {
  expect_edge_cases(exam, {"craig"});
  expect_status(exam, {"craig"}, dense_case({{1, 0}, {0, 0}}, {0, 1}), Status::breakdown,
                "A = diag(1, 0) and b = (0, 1)");
}

KRYLAB_CHECK("craig", 0.5, "other matrices and a long run") {
  expect_other_runs(exam, {"craig"}, "step 7", "step 9");
}

KRYLAB_CHECK("cgnr", 1.5, "iterates with a preconditioner") {
  expect_iterates(exam, {"cgnr"}, with_preconditioner(exam.random, nonsymmetric_case(exam.random)),
                  6);
}

KRYLAB_CHECK("cgnr", 1.5, "iterates without one") {
  expect_iterates(exam, {"cgnr"}, nonsymmetric_case(exam.random), 6);
}

KRYLAB_CHECK("cgnr", 0.5, "work per iteration") {
  expect_cost(exam, {"cgnr"}, with_preconditioner(exam.random, nonsymmetric_case(exam.random)), 2,
              2);
}

KRYLAB_CHECK("cgnr", 0.5, "stopping") {
  expect_stopping(exam, {"cgnr"}, with_preconditioner(exam.random, nonsymmetric_case(exam.random)));
}

KRYLAB_CHECK("cgnr", 0.5, "easy systems and a breakdown") {
  expect_edge_cases(exam, {"cgnr"});
  expect_status(exam, {"cgnr"}, dense_case({{1, 0}, {0, 0}}, {0, 1}), Status::breakdown,
                "A = diag(1, 0) and b = (0, 1)");
}

KRYLAB_CHECK("cgnr", 0.5, "other matrices and a long run") {
  expect_other_runs(exam, {"cgnr"}, "step 12", "step 14");
}
