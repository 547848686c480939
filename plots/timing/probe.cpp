#include "plots/timing/probe.hpp"

#include <algorithm>
#include <ctime>

#if defined(__APPLE__)
#include <malloc/malloc.h>
#elif defined(__GLIBC__)
#include <malloc.h>
#endif

namespace krylab {
namespace {

/// 0 where the allocator does not tell.
double heap_in_use() {
#if defined(__APPLE__)
  return static_cast<double>(mstats().bytes_used);
#elif defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 33)
  const auto heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
#else
  return 0;
#endif
}

/// A single solve has no median to hide a pause, and this clock does not see one.
double processor_seconds() {
  return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

/// Notes the time of each iterate and the peak of the heap, and leaves its own time out.
class Probe final : public Observer {
 public:
  explicit Probe(std::size_t iterations) {
    seconds.reserve(iterations + 1);
    baseline_ = heap_in_use();
    origin_ = processor_seconds();
  }

  void observe(std::size_t /*iteration*/, const Vector& /*x*/) override {
    seconds.push_back(processor_seconds() - origin_);
    look_at_heap();
  }

  void look_at_heap() {
    // Asking is slow, and a method whose memory grows does not get far.
    constexpr std::size_t every_time = 4000;
    if (++looks_ > every_time && looks_ % 61 != 0) return;
    const double before = processor_seconds();
    peak = std::max(peak, heap_in_use() - baseline_);
    origin_ += processor_seconds() - before;
  }

  std::vector<double> seconds;
  double peak = 0;

 private:
  double baseline_ = 0;
  double origin_ = 0;
  std::size_t looks_ = 0;
};

/// Looks at the heap in each product too, since an inner iteration's vectors are gone by the end
/// of the step.
struct ProbedOperator final : Operator {
  ProbedOperator(const Operator& original, Probe& by) : A(original), probe(by) {}
  std::size_t rows() const override { return A.rows(); }
  void apply_transposed(const Vector& x, Vector& y) const override { A.apply_transposed(x, y); }
  void apply(const Vector& x, Vector& y) const override {
    probe.look_at_heap();
    A.apply(x, y);
  }

  const Operator& A;
  Probe& probe;
};

}  // namespace

void probe_trial(MethodRegistry registry, const System& system, Trial& trial) {
  Probe* current = nullptr;
  if (trial.method.nest > 0) {
    auto& solve = registry.solvers.at(trial.method.solver).solve;
    solve = [inner = solve, &current](const Operator& A, const Preconditioner& M, Vector& x,
                                      const Vector& b, const Method& method) {
      return inner(ProbedOperator(A, *current), M, x, b, method);
    };
  }
  Probe probe(trial.result.iterations);
  current = &probe;
  Method method = trial.method;
  method.options.observer = &probe;
  method.options.time_limit *= 3;
  try {
    Vector x = make_start(registry, system, trial.method);
    if (!prepare(registry, system, method).solve(x, system.b).converged()) return;
  } catch (const std::exception&) {
    return;  // the timed solves stand, and the memory stays unmeasured
  }
  // The allocator counts small blocks as in use after they are freed, which hides short vectors.
  // The tuned path reserves large blocks that it never touches.
  constexpr double long_enough = 200;
  if (probe.peak > 0 && !registry.tuned && trial.unknowns >= long_enough) trial.bytes = probe.peak;
  if (probe.seconds.size() != trial.result.residuals.size() || !(probe.seconds.back() > 0)) return;
  const double stretch = trial.median() / probe.seconds.back();
  for (double& second : probe.seconds) second *= stretch;
  trial.history.seconds = probe.seconds;
}

}  // namespace krylab
