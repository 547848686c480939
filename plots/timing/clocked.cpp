#include "plots/timing/clocked.hpp"

#ifdef KRYLAB_HAS_BENCHMARK

#include <benchmark/benchmark.h>

#include <cmath>
#include <mutex>
#include <stdexcept>

namespace krylab {
namespace {

class SilentReporter final : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context&) override { return true; }
  void ReportRuns(const std::vector<Run>& runs) override {
    if (!runs.empty()) seconds = runs.front().real_accumulated_time;
  }

  double seconds = NAN;
};

}  // namespace

// Google Benchmark would repeat a solver back to back and with the same input, so it is asked for
// one sample at a time.
double clocked(const std::function<void()>& work) {
  static std::mutex registry;  // Google Benchmark has one for the whole process
  const std::lock_guard lock(registry);
  benchmark::RegisterBenchmark("krylab-solve",
                               [&work](benchmark::State& state) {
                                 while (state.KeepRunning()) work();
                               })
      ->Iterations(1)
      ->Repetitions(1)
      ->UseRealTime();
  SilentReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter, "^krylab-solve/");
  benchmark::ClearRegisteredBenchmarks();
  if (std::isnan(reporter.seconds)) {
    throw std::runtime_error("Google Benchmark ran nothing. Unset the BENCHMARK_ variables.");
  }
  return reporter.seconds;
}

}  // namespace krylab

#else

#include "common/machine.hpp"

double krylab::clocked(const std::function<void()>& work) {
  const double began = seconds_now();
  work();
  return seconds_now() - began;
}

#endif
