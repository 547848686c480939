// Exercise 5. README.md is the sheet, and gcr.hpp says what each function must do.
// Replace each `throw NotImplemented` with your code, and run:  ./krylab check gcr

#include "gcr.hpp"

#include <deque>

namespace krylab {

Result minimal_residual(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                        const Options& options) {
  throw NotImplemented("minimal_residual");
}

Result gcr(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
           const Options& options, const GcrLimits& limits) {
  // Remove each of these three lines when you come to its task.
  if (limits.restart > 0) throw NotImplemented("restarting");
  if (limits.truncate > 0) throw NotImplemented("truncation");
  if (limits.nest > 0) throw NotImplemented("nesting");

  throw NotImplemented("gcr");
}

}  // namespace krylab
