#include "heavy_ball.hpp"

namespace krylab {

Result solve_heavy_ball(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                    const Options& options) {
  Monitor monitor(A, x, b, options);
  Vector r(b.size()), z(b.size()), p(b.size()), t(b.size());
  while (monitor.start(r)) {
    p.fill(0);
    while (monitor.proceed(r)) {
      M.apply(r, z);
      p = z + 0.1 * p;
      A.apply(p, t);
      x += p;
      r -= t;
    }
  }
  return monitor.result();
}

}  // namespace krylab
