// Exercise 14. README.md is the sheet, and stepping.hpp says what each function must do.
// Replace each `throw NotImplemented` with your code, and run:  ./krylab check time

#include "stepping.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace krylab {

CRSMatrix step_matrix(const CRSMatrix& A, const Vector& m, double dt, double theta) {
  throw NotImplemented("step_matrix");
}

Vector step_rhs(const CRSMatrix& A, const Vector& m, const Vector& b, const Vector& p, double dt,
                double theta) {
  throw NotImplemented("step_rhs");
}

std::size_t march(const CRSMatrix& A, const Vector& m, const Vector& b, Vector& p,
                  const TimeSteps& steps, const StepSetUp& set_up, const StepObserver& observe) {
  throw NotImplemented("march");
}

double stable_step(const CRSMatrix& A, const Vector& m, double theta) {
  throw NotImplemented("stable_step");
}

}  // namespace krylab
