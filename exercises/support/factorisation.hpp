#pragma once

// For checks on a factorisation and on the preconditioner that applies it. Each is checked alone,
// so that wrong factors do not cost the points of a right `apply`.

#include "exercises/support/compare.hpp"

namespace krylab::checks {

/// A call of an exports.cpp that takes A and omega. Its call "apply" takes what that returns.
struct Factorisation {
  std::string function;
  std::string result;  ///< A matrix, or the vector "D".
  double omega = 0;

  Message of(const CRSMatrix& A) const { return request(function).set("A", A).set("omega", omega); }

  void expect_factors(Exam& exam, const std::string& context, const CRSMatrix& A) const {
    (result == "D" ? expect_vector : expect_matrix)(exam, context, of(A), result);
  }

  void expect_apply(Exam& exam, const Case& system) const {
    Message with_factors = exam.reference_reply(of(system.A));
    expect_application(exam, with_factors.set("call", "apply").set("A", system.A), system);
  }
};

}  // namespace krylab::checks
