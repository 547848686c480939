#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

Message irregular_request(Exam& exam) {
  const Case system =
      with_preconditioner(exam.random, irregular_case(exam.random, Symmetry::nonsymmetric));
  const Vector D = system.A.diagonal() + 0.2 * random_vector(exam.random, system.b.size());
  Message call = request("transform").set("A", system.A).set("M", *system.M).set("D", D);
  return call.set("before", system.x).set("in", system.b).set("scaling", std::string("symmetric"));
}

void expect_class(Exam& exam, const std::string& form, const std::vector<std::string>& members) {
  Message call = irregular_request(exam).set("class", form);
  for (const std::string& member : members) {
    expect_vector(exam, text("For ", form, "::", member, ","), call.set("member", member),
                  "the result");
  }
}

}  // namespace

KRYLAB_HIDDEN_CHECK("one-sided", 1, "an irregular pattern") {
  for (const char* form : {"LeftPreconditioned", "RightPreconditioned"}) {
    expect_class(exam, form, {"apply", "apply_transposed", "transform_rhs", "recover"});
  }
}

KRYLAB_HIDDEN_CHECK("pieces", 0.5, "an irregular pattern") {
  Message call = irregular_request(exam);
  expect_matrix(exam, "The scaling is symmetric.", call.set("call", std::string("scale")),
                "A_tilde");
  call.set("T", call.matrix("M")).set("v", call.vector("in"));
  for (const std::string function : {"solve_unit_lower", "solve_unit_upper"}) {
    expect_vector(exam, "After " + function + ",", call.set("call", function), "v");
  }
  const Vector tiny = 1e-14 * call.vector("D");
  expect_vector(exam, "With tiny pivots,", call.set("call", std::string("scale")).set("D", tiny),
                "left");
}

KRYLAB_HIDDEN_CHECK("two-sided", 0.5, "an irregular pattern") {
  expect_class(exam, "TwoSided", {"apply", "apply_transposed", "transform_rhs", "recover"});
}

KRYLAB_HIDDEN_CHECK("eisenstat", 1, "an irregular pattern") {
  expect_class(exam, "Eisenstat", {"apply", "apply_transposed"});
}
