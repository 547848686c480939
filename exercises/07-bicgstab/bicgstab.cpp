// Exercise 7. README.md is the sheet, and bicgstab.hpp says what each function must do.
// Replace each `throw NotImplemented` with your code, and run:  ./krylab check bicgstab

#include "bicgstab.hpp"

namespace krylab {

Result bicg(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
            const Options& options) {
  throw NotImplemented("bicg");
}

Result bicgstab(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                const Options& options) {
  throw NotImplemented("bicgstab");
}

}  // namespace krylab
