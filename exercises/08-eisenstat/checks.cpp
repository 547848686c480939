#include "exercises/support/compare.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

/// Not the diagonal of A, so that D̃ is not I. Where the scaling allows, one has the other sign.
Vector pivots_for(Exam& exam, const CRSMatrix& A, const std::string& scaling) {
  Vector D = A.diagonal();
  for (double& value : D) value *= exam.random.uniform(0.6, 0.95);
  if (scaling == "rows") D[D.size() - 1] *= -1;
  return D;
}

Case usual_case(Exam& exam) {
  return with_preconditioner(exam.random, nonsymmetric_case(exam.random, 5, 4));
}

std::vector<Case> other_cases(Exam& exam) {
  std::vector<Case> cases;
  for (const CaseMaker& draw :
       unusual_cases({.symmetry = Symmetry::nonsymmetric, .has_preconditioner = true})) {
    cases.push_back(draw(exam.random));
  }
  return cases;
}

/// Each of the members agrees with the solution's, on its second call.
void expect_members(Exam& exam, const Case& system, const std::string& form,
                    const std::vector<std::string>& members, const std::string& scaling = "") {
  Message call = request("transform").set("class", form).set("scaling", scaling);
  call.set("A", system.A).set("M", *system.M).set("D", pivots_for(exam, system.A, scaling));
  call.set("before", system.x).set("in", system.b);
  for (const std::string& member : members) {
    const std::string with = scaling.empty() ? "" : " with Scaling::" + scaling;
    expect_vector(exam, text(heading_for(system), "For ", form, "::", member, with, ","),
                  call.set("member", member), "the result");
  }
}

void expect_scaled(Exam& exam, const Case& system, const std::string& scaling) {
  const Message call = request("scale")
                           .set("A", system.A)
                           .set("D", pivots_for(exam, system.A, scaling))
                           .set("scaling", scaling);
  const std::string context = heading_for(system) + "With Scaling::" + scaling + ",";
  expect_vector(exam, context, call, "left");
  expect_vector(exam, context, call, "right");
  expect_matrix(exam, heading_for(system) + "left and right are right.", call, "A_tilde");
}

void expect_solves(Exam& exam, const Case& system) {
  for (const std::string function : {"solve_unit_lower", "solve_unit_upper"}) {
    expect_vector(exam, heading_for(system) + "After " + function + ",",
                  request(function).set("T", system.A).set("v", system.b), "v");
  }
}

const std::vector<std::string> all_members{"apply", "transform_rhs", "recover", "apply_transposed"};

}  // namespace

KRYLAB_CHECK("one-sided", 2, "left") {
  expect_members(exam, usual_case(exam), "LeftPreconditioned", all_members);
}

KRYLAB_CHECK("one-sided", 1.5, "right") {
  expect_members(exam, usual_case(exam), "RightPreconditioned", all_members);
}

KRYLAB_CHECK("one-sided", 0.5, "other matrices") {
  for (const Case& system : other_cases(exam)) {
    expect_members(exam, system, "LeftPreconditioned", all_members);
    expect_members(exam, system, "RightPreconditioned", all_members);
  }
}

KRYLAB_CHECK("pieces", 1, "scaling the rows") {
  expect_scaled(exam, usual_case(exam), "rows");
}

KRYLAB_CHECK("pieces", 1, "symmetric scaling") {
  expect_scaled(exam, usual_case(exam), "symmetric");
}

KRYLAB_CHECK("pieces", 0.5, "bad pivots") {
  const CRSMatrix A = symmetric_case(exam.random, 2, 1).A;
  const auto call = [&](const std::string& scaling, double pivot) {
    return request("scale").set("A", A).set("D", Vector{2, pivot}).set("scaling", scaling);
  };
  expect_matrix(exam, "Scaling::rows allows a negative pivot.", call("rows", -3), "A_tilde");
  expect_bad_pivot_in(exam, call("rows", 0), "a zero pivot", 1, 0);
  expect_bad_pivot_in(exam, call("symmetric", -3), "a negative pivot with Scaling::symmetric", 1,
                      -3);
  expect_bad_pivot_in(exam, call("symmetric", 0), "a zero pivot with Scaling::symmetric", 1, 0);
}

KRYLAB_CHECK("pieces", 1.5, "triangular solves") {
  expect_solves(exam, nonsymmetric_case(exam.random, 4, 3));
}

KRYLAB_CHECK("pieces", 0.5, "other matrices") {
  for (const Case& system : other_cases(exam)) {
    expect_scaled(exam, system, "rows");
    expect_solves(exam, system);
  }
}

KRYLAB_CHECK("two-sided", 1.5, "with scaled rows") {
  expect_members(exam, usual_case(exam), "TwoSided", all_members, "rows");
}

KRYLAB_CHECK("two-sided", 1.5, "with symmetric scaling") {
  expect_members(exam, usual_case(exam), "TwoSided", all_members, "symmetric");
}

KRYLAB_CHECK("two-sided", 0.5, "other matrices") {
  for (const Case& system : other_cases(exam)) {
    expect_members(exam, system, "TwoSided", {"apply", "transform_rhs", "recover"}, "rows");
  }
}

KRYLAB_CHECK("eisenstat", 2.5, "the product and its transpose") {
  for (const char* scaling : {"rows", "symmetric"}) {
    expect_members(exam, usual_case(exam), "Eisenstat", {"apply", "apply_transposed"}, scaling);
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

KRYLAB_CHECK("eisenstat", 0.5, "other matrices") {
  for (const Case& system : other_cases(exam))
    expect_members(exam, system, "Eisenstat", {"apply"}, "rows");
}
