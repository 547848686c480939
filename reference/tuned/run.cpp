#include "reference/tuned/run.hpp"

#include <algorithm>
#include <cmath>

namespace krylab::tuned {
namespace {

/// ‖b − Ax‖ in one pass. It reads the caller's own A, so no fault in a conversion can hide.
double residual_norm(const CRSMatrix& A, const Vector& x, const Vector& b, Threads threads) {
  const double squares = threads.sum(A.rows(), 1, [&](Range rows) {
    double sum = 0;
    for (std::size_t i = rows.first; i < rows.last; ++i) {
      double product = 0;
      for (const auto [j, a_ij] : A.row(i)) product += a_ij * x[j];
      sum += (b[i] - product) * (b[i] - product);
    }
    return Sums{sum};
  })[0];
  if (detail::is_safe_square(squares)) return std::sqrt(squares);
  Vector r(b.size());
  residual(A, x, b, r);
  return norm(r);
}

/// Tells when a stretch of steps has gained too little.
class Pace {
 public:
  bool is_slow_after(double residual_norm) {
    // At this pace a solve takes as long as one with amg, set-up and all.
    constexpr std::size_t stretch = 16;
    constexpr double least_gain = 1e3;
    best_ = std::min(best_, residual_norm);
    if (steps_++ % stretch != 0) return false;
    return least_gain * best_ > std::exchange(best_before_, best_);
  }

 private:
  std::size_t steps_ = 0;
  double best_ = HUGE_VAL;
  double best_before_ = HUGE_VAL;
};

/// GMRES goes back to the monitor for each cycle. `flush` brings x up to date.
void run_cycles(Iteration& iteration, Monitor& monitor, std::size_t n, bool& stepped,
                const std::function<void()>& flush) {
  Vector r(n);
  while (monitor.start_cycle(r)) {
    std::optional<Progress> now = Progress{norm(r)};
    iteration.begin(r, now->residual_norm);
    for (std::size_t k = 0; k < iteration.cycle_length() && now; ++k) {
      if (!monitor.proceed_in_cycle(now->residual_norm, flush)) break;
      now = iteration.step(monitor);
      stepped = true;
    }
    flush();
  }
}

}  // namespace

Result Solver::run(const CRSMatrix& A, Vector& x, const Vector& b, const Options& options) {
  bool stepped = false;
  const std::function<void()> flush = [&] {
    if (std::exchange(stepped, false)) iteration->flush(x);
  };
  Monitor monitor(A, x, b, options,
                  [&](const Vector& now) { return residual_norm(A, now, b, workspace->threads); });
  if (iteration->cycle_length() > 0) {
    run_cycles(*iteration, monitor, b.size(), stepped, flush);
    return monitor.result();
  }

  std::string note;
  monitor.defer_updates(flush);
  while (monitor.start()) {
    Progress now{norm(monitor.residual())};
    iteration->stop_by(options.stop);
    now.rho = iteration->begin(monitor.residual(), now.residual_norm);
    Pace pace;
    while (now.rho ? monitor.proceed_with_norm(now.residual_norm, *now.rho)
                   : monitor.proceed_with_norm(now.residual_norm)) {
      const std::optional<Progress> next = iteration->step(monitor);
      stepped = stepped || next;
      now = next.value_or(now);
      if (stand_in && pace.is_slow_after(now.residual_norm)) {
        flush();
        note = takeover_note;
        *this = stand_in();
        break;
      }
    }
  }
  Result result = monitor.result();
  result.note = note;
  return result;
}

}  // namespace krylab::tuned
