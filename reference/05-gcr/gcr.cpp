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
  Vector c = A * u;
  for (const Direction& old : store) {
    const double beta = dot(old.c, c) / old.sigma;
    u -= beta * old.u;
    c -= beta * old.c;
  }
  const double sigma = dot(c, c);
  return {std::move(u), std::move(c), sigma};
}

/// Sets v to the result of `steps` steps of GCR on Av = s from zero. Uses up s; z is work space.
void inner_gcr(const Operator& A, const Preconditioner& M, Vector& v, Vector& s, Vector& z,
               std::size_t steps) {
  v.fill(0);
  Store inner;
  while (inner.size() < steps) {
    M.apply(s, z);
    Direction d = orthogonalised(A, z, inner);
    if (!(d.sigma > 0)) return;  // solved already, or stuck: the outer step will tell
    const double alpha = dot(d.c, s) / d.sigma;
    v += alpha * d.u;
    s -= alpha * d.c;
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
      M.apply(r, u);
      A.apply(u, c);
      const double alpha = monitor.divide(dot(c, r), dot(c, c), "c·c");
      x += alpha * u;
      r -= alpha * c;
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
        M.apply(r, u);
      } else {
        s = r;
        inner_gcr(A, M, u, s, z, limits.nest);
      }
      Direction d = orthogonalised(A, u, store);
      const double alpha = monitor.divide(dot(d.c, r), d.sigma, "c·c");
      x += alpha * d.u;
      r -= alpha * d.c;
      store.push_back(std::move(d));
      if (limits.truncate > 0 && store.size() > limits.truncate) store.pop_front();
      if (limits.restart > 0 && k % limits.restart == 0) store.clear();
    }
  }
  return monitor.result();
}

}  // namespace krylab
