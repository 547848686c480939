// Exercise 90. README.md is the sheet, and heavy_ball.hpp says what each function must do.
// Replace each `throw NotImplemented` with your code, and run:  ./krylab check heavy-ball

#include "heavy_ball.hpp"

namespace krylab {

Result solve_heavy_ball(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                    const Options& options) {
  throw NotImplemented("solve_heavy_ball");
}

}  // namespace krylab
