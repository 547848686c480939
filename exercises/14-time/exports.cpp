#include "exercises/support/exports.hpp"

#include <cstddef>
#include <optional>
#include <utility>

#include "common/banded_lu.hpp"
#include "common/text.hpp"
#include "exercises/support/heap_meter.hpp"
#include "stepping.hpp"

#if __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
#endif

using namespace krylab;

namespace {

TimeSteps steps_from(const Message& in) {
  return {.end = in.number("end"), .count = in.count("count"), .theta = in.number("theta")};
}

/// B⁻¹c, or c if a faulty step_matrix has made B singular, which is no fault of the march.
Vector solution_of(const CRSMatrix& B, const Vector& c) {
  try {
    return solve_directly(B, c);
  } catch (const SingularMatrix&) {
    return c;
  }
}

/// Whether the sanitizer knows that the life of B has ended.
bool is_gone([[maybe_unused]] const CRSMatrix* B) {
#if defined(__SANITIZE_ADDRESS__)
  return __asan_address_is_poisoned(B) != 0;
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
  return __asan_address_is_poisoned(B) != 0;
#endif
#endif
  return false;
}

/// Marches with elimination as the solver, and notes all that the solver and the observer are
/// given. Solve k reports `base` + k iterations, by which its result can be told, or none if its
/// start is the solution. If k is `failing`, it ends with `status`, but has changed x like any
/// other.
Message watched_march(const Message& in) {
  Message out;
  std::size_t set_ups = 0, solves = 0, observations = 0;
  const StepSetUp set_up = [&](const CRSMatrix& B) -> StepSolve {
    if (++set_ups == 1) out.set("B", B);
    return [&](Vector& x, const Vector& c) {
      ++solves;
      out.set(text("start ", solves), x).set(text("c ", solves), c);
      if (is_gone(&B)) out.set("B is gone", 1);
      const Vector start = std::exchange(x, solution_of(is_gone(&B) ? out.matrix("B") : B, c));
      const bool is_idle = start.size() == x.size() && max_norm(x - start) <= 1e-12 * max_norm(x);
      const std::size_t iterations = is_idle ? 0 : in.count("base") + solves;
      out.set(text("x ", solves), x).set(text("reported ", solves), iterations);
      const auto status = solves == in.count("failing") ? static_cast<Status>(in.count("status"))
                                                        : Status::converged;
      return Result{.status = status, .iterations = iterations};
    };
  };
  const StepObserver observe = [&](std::size_t n, const Vector& p, const Result& solve) {
    ++observations;
    out.set(text("n ", observations), n).set(text("p ", observations), p);
    out.set(text("iterations ", observations), solve.iterations);
  };
  Vector p = in.vector("p");
  try {
    out.set("returned", march(in.matrix("A"), in.vector("m"), in.vector("b"), p, steps_from(in),
                              set_up, in.has("unobserved") ? StepObserver() : observe));
  } catch (const std::bad_function_call&) {
    out.set("called an empty function", 1);
  }
  return out.set("p", p)
      .set("set-ups", set_ups)
      .set("solves", solves)
      .set("observations", observations);
}

/// Its solver only divides by the diagonal, so that very many steps are cheap.
Message metered_march(const Message& in) {
  const CRSMatrix A = in.matrix("A");
  const Vector m = in.vector("m"), b = in.vector("b");
  Vector p = in.vector("p");
  const StepSetUp set_up = [](const CRSMatrix& B) -> StepSolve {
    return [d = B.diagonal()](Vector& x, const Vector& c) {
      x = c;
      for (std::size_t i = 0; i < x.size(); ++i) x[i] /= d[i];
      return Result{.status = Status::converged};
    };
  };
  std::optional<HeapMeter> meter(std::in_place);
  march(A, m, b, p, steps_from(in), set_up, [](std::size_t, const Vector&, const Result&) {});
  const std::ptrdiff_t peak_bytes = meter->peak_bytes;
  meter.reset();
  return Message().set("p", p).set("peak_bytes", peak_bytes);
}

}  // namespace

KRYLAB_EXPORTS() {
  exports.march = march;

  exports.calls["step_matrix"] = [](const Message& in) {
    return Message().set(
        "B", step_matrix(in.matrix("A"), in.vector("m"), in.number("dt"), in.number("theta")));
  };
  exports.calls["step_rhs"] = [](const Message& in) {
    return Message().set("c", step_rhs(in.matrix("A"), in.vector("m"), in.vector("b"),
                                       in.vector("p"), in.number("dt"), in.number("theta")));
  };
  exports.calls["march"] = watched_march;
  exports.calls["metered_march"] = metered_march;
  exports.calls["stable_step"] = [](const Message& in) {
    return Message().set("dt", stable_step(in.matrix("A"), in.vector("m"), in.number("theta")));
  };
}
