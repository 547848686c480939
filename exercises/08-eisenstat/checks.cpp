#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

/// Positive, and not the diagonal of A, so that D̃ is not I.
Vector pivots_for(Exam& exam, const CRSMatrix& A) {
  Vector D = A.diagonal();
  for (double& value : D) value *= exam.random.uniform(0.6, 0.95);
  return D;
}

/// Each of the members agrees with the solution's, on its second call.
void expect_members(Exam& exam, const std::string& form, const std::vector<std::string>& members,
                    const std::string& scaling = "") {
  const Case system = with_preconditioner(exam.random, nonsymmetric_case(exam.random, 5, 4));
  Message call = request("transform").set("class", form).set("scaling", scaling);
  call.set("A", system.A).set("M", *system.M).set("D", pivots_for(exam, system.A));
  call.set("before", system.x).set("in", system.b);
  for (const std::string& member : members) {
    const std::string with = scaling.empty() ? "" : " with Scaling::" + scaling;
    expect_vector(exam, text("For ", form, "::", member, with, ","), call.set("member", member),
                  "the result");
  }
}

void expect_scaled(Exam& exam, const std::string& scaling) {
  const CRSMatrix A = nonsymmetric_case(exam.random, 5, 4).A;
  const Message call =
      request("scale").set("A", A).set("D", pivots_for(exam, A)).set("scaling", scaling);
  expect_vector(exam, "With Scaling::" + scaling + ",", call, "left");
  expect_vector(exam, "With Scaling::" + scaling + ",", call, "right");
  expect_matrix(exam, "left and right are right.", call, "A_tilde");
}

const std::vector<std::string> all_members{"apply", "transform_rhs", "recover", "apply_transposed"};

}  // namespace

KRYLAB_CHECK("one-sided", 2, "left") {
  expect_members(exam, "LeftPreconditioned", all_members);
}

KRYLAB_CHECK("one-sided", 2, "right") {
  expect_members(exam, "RightPreconditioned", all_members);
}

KRYLAB_CHECK("pieces", 1, "scaling the rows") {
  expect_scaled(exam, "rows");
}

KRYLAB_CHECK("pieces", 1, "symmetric scaling") {
  expect_scaled(exam, "symmetric");
}

KRYLAB_CHECK("pieces", 0.5, "bad pivots") {
  const CRSMatrix A = symmetric_case(exam.random, 2, 1).A;
  const auto call = [&](const std::string& scaling, double pivot) {
    return request("scale").set("A", A).set("D", Vector{2, pivot}).set("scaling", scaling);
  };
  expect_matrix(exam, "Scaling::rows allows a negative pivot.", call("rows", -3), "A_tilde");
  expect_refusal(exam, call("rows", 0), "a zero pivot");
  expect_refusal(exam, call("symmetric", -3), "a negative pivot with Scaling::symmetric");
}

KRYLAB_CHECK("pieces", 2, "triangular solves") {
  const Case system = nonsymmetric_case(exam.random, 4, 3);
  for (const std::string function : {"solve_unit_lower", "solve_unit_upper"}) {
    expect_vector(exam, "After " + function + ",",
                  request(function).set("T", system.A).set("v", system.b), "v");
  }
}

KRYLAB_CHECK("two-sided", 2, "with scaled rows") {
  expect_members(exam, "TwoSided", all_members, "rows");
}

KRYLAB_CHECK("two-sided", 1.5, "with symmetric scaling") {
  expect_members(exam, "TwoSided", all_members, "symmetric");
}

KRYLAB_CHECK("eisenstat", 3, "the product and its transpose") {
  for (const char* scaling : {"rows", "symmetric"}) {
    expect_members(exam, "Eisenstat", {"apply", "apply_transposed"}, scaling);
  }
}

KRYLAB_CHECK("eisenstat", 2, "no product with T") {
  const Case system = nonsymmetric_case(exam.random, 4, 3);
  CRSMatrix T = system.A;
  for (std::size_t i = 0; i < T.rows(); ++i) T.at(i, i) = 0;
  expect_vector(exam,
                "The diagonal of T was set to zero. That changes nothing if only its strict "
                "triangles are read, but",
                request("eisenstat_product").set("A", system.A).set("T", T).set("u", system.b),
                "c");
}
