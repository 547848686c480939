#include "gcr.hpp"

#include <deque>

namespace krylab {
namespace {

/// A search direction u with its image c = Au and σ = c·c.
struct Direction {
  Vector u;
  Vector c;
  double sigma;
};

using Store = std::deque<Direction>;

/// The direction from u whose image is orthogonal to all the stored images.
Direction orthogonalised(const Operator& A, Vector u, const Store& store) {
  Vector c = A * u;  // step 2
  for (const Direction& old : store) {
    const double beta = dot(old.c, c) / old.sigma;  // step 3
    u -= beta * old.u;                              // step 3
    c -= beta * old.c;                              // step 3
  }
  const double sigma = dot(c, c);  // step 4
  return {std::move(u), std::move(c), sigma};
}

/// Sets v to the result of `steps` steps of GCR on Av = s from zero. Uses up s; z is work space.
void inner_gcr(const Operator& A, const Preconditioner& M, Vector& v, Vector& s, Vector& z,
               std::size_t steps) {
  v.fill(0);
  Store inner;
  while (inner.size() < steps) {
    M.apply(s, z);  // step 1: u
    Direction d = orthogonalised(A, z, inner);
    if (!(d.sigma > 0)) return;  // solved already, or stuck: the outer step will tell
    const double alpha = dot(d.c, s) / d.sigma;  // step 5
    v += alpha * d.u;                            // step 6: the inner x
    s -= alpha * d.c;                            // step 6: the inner r
    inner.push_back(std::move(d));
  }
}

}  // namespace

Result minimal_residual(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                        const Options& options) {
  Monitor monitor(A, x, b, options);
  Vector r(b.size()), u(b.size()), c(b.size());
  while (monitor.start(r)) {
    while (monitor.proceed(r)) {
      M.apply(r, u);                                                     // step 1
      A.apply(u, c);                                                     // step 2
      const double alpha = monitor.divide(dot(c, r), dot(c, c), "c·c");  // step 3
      x += alpha * u;                                                    // step 4
      r -= alpha * c;                                                    // step 4
    }
  }
  return monitor.result();
}

Result gcr(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
           const Options& options, const GcrLimits& limits) {
  Monitor monitor(A, x, b, options);
  Vector r(b.size()), u(b.size()), s(b.size()), z(b.size());
  while (monitor.start(r)) {
    Store store;
    for (std::size_t k = 1; monitor.proceed(r); ++k) {
      if (limits.nest == 0) {
        M.apply(r, u);  // step 1
      } else {
        s = r;  // section "Three ways to bound the store": the inner r
        inner_gcr(A, M, u, s, z, limits.nest);
      }
      Direction d = orthogonalised(A, u, store);
      const double alpha = monitor.divide(dot(d.c, r), d.sigma, "c·c");  // step 5
      x += alpha * d.u;                                                  // step 6
      r -= alpha * d.c;                                                  // step 6
      store.push_back(std::move(d));
      // section "Three ways to bound the store"
      if (limits.truncate > 0 && store.size() > limits.truncate) store.pop_front();
      // section "Three ways to bound the store"
      if (limits.restart > 0 && k % limits.restart == 0) store.clear();
    }
  }
  return monitor.result();
}

}  // namespace krylab
