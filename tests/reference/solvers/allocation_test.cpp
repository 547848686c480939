#include <cstdlib>
#include <new>

#include "common/text.hpp"
#include "tests/reference/solvers/methods.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

thread_local std::size_t allocations = 0;
thread_local std::size_t least_bytes = 0;  // smaller allocations are not counted

/// Counts the allocations between two iterations.
struct Meter final : Observer {
  void observe(std::size_t iteration, const Vector& /*x*/) override {
    if (iteration == first) at_first = allocations;
    if (iteration == last) at_last = allocations;
  }

  // A history that doubles does not grow between these two.
  static constexpr std::size_t first = 4;
  static constexpr std::size_t last = 7;
  std::size_t at_first = 0;
  std::size_t at_last = 0;
};

}  // namespace

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  if (size >= least_bytes) ++allocations;
  return std::malloc(size > 0 ? size : 1);
}

void* operator new(std::size_t size) {
  if (void* memory = operator new(size, std::nothrow)) return memory;
  throw std::bad_alloc();
}

void operator delete(void* memory) noexcept {
  std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

TEST_CASE("no solver allocates in its loop except GCR and GMRES for their vectors") {
  const System system = problem("aquifer:24x22");
  for (Method method : sensible_methods(
           system, {"none", "jacobi", "ssor", "ilu0", "ic0", "rilu", "multigrid", "amg"})) {
    if (method.solver == "banded-lu") continue;
    if (is_one_of(method.preconditioner, "multigrid|amg") &&
        (method.solver == "bicgstab" || method.nest > 0)) {
      continue;  // solved to rounding before the last step
    }
    INFO(describe(method));
    Meter meter;
    method.options = {.tolerance = 0, .max_iterations = Meter::last, .observer = &meter};
    // GMRES also makes short columns, whose number says nothing about its memory.
    least_bytes = method.solver == "gmres" ? system.b.size() * sizeof(double) : 0;
    CHECK(solve(reference(), system, method).result.iterations == Meter::last);
    const std::size_t count = meter.at_last - meter.at_first;
    const std::size_t steps = Meter::last - Meter::first;
    if (method.solver == "gmres") {
      const std::size_t for_a_restart = method.restart > 0 ? 4 : 0;
      CHECK(count == 2 * steps + for_a_restart);
      continue;
    }
    const std::size_t directions = method.solver == "gcr" ? steps * (1 + method.nest) : 0;
    CHECK(count >= 2 * directions);
    CHECK(count <= 3 * directions);
  }
}
