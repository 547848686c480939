// Exercise 6. README.md is the sheet, and short_recurrences.hpp says what each function must do.
// Replace each `throw NotImplemented` with your code, and run:  ./krylab check short-recurrences

#include "short_recurrences.hpp"

namespace krylab {

Result cr(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
          const Options& options) {
  throw NotImplemented("cr");
}

Result craig(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
             const Options& options) {
  throw NotImplemented("craig");
}

Result cgnr(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
            const Options& options) {
  throw NotImplemented("cgnr");
}

}  // namespace krylab
