#include "tests/benchmarks/race.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>

#include "common/random.hpp"
#include "common/text.hpp"
#include "exercises/support/exports.hpp"
#include "reference/tuned/arena.hpp"
#include "reference/tuned/simd.hpp"
#include "reference/tuned/tuned.hpp"

namespace krylab::peers {
namespace {

/// Keeps the seconds of each repetition, by the benchmark's name.
struct Collector final : benchmark::BenchmarkReporter {
  bool ReportContext(const Context&) override { return true; }
  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      seconds[run.run_name.function_name].push_back(run.real_accumulated_time);
    }
  }

  std::map<std::string, std::vector<double>> seconds;
};

Contender our_contender(const char* name, const System& system, const Method& method,
                        const std::function<PreparedSolve()>& set_up) {
  const PreparedSolve ready = is_multilevel(method) ? nullptr : set_up();
  const auto x = std::make_shared<Vector>(system.b.size());
  const auto run = [&system, set_up, ready, x] {
    x->fill(0);
    return (ready ? ready(*x, system.b) : set_up()(*x, system.b)).iterations;
  };
  return {name, "", run, [x] { return *x; }};
}

}  // namespace

std::vector<Finish> race(const Contenders& contenders, const System& system, int repetitions,
                         Start start) {
  std::vector<Finish> finishes(contenders.size());
  benchmark::ClearRegisteredBenchmarks();
  for (std::size_t k = 0; k < contenders.size(); ++k) {
    finishes[k] = {contenders[k].library, contenders[k].variant};
    const auto once = [&, k](benchmark::State& state) {
      if (start == Start::rehearsed) contenders[k].run();
      for ([[maybe_unused]] auto lap : state) finishes[k].iterations = contenders[k].run();
      if (!contenders[k].solution) return;
      const double residual = relative_residual(system.A, contenders[k].solution(), system.b);
      if (!(residual <= finishes[k].residual)) finishes[k].residual = residual;
    };
    benchmark::RegisterBenchmark(text(k).c_str(), once)->Iterations(1)->Repetitions(repetitions);
  }
  Collector collector;
  benchmark::RunSpecifiedBenchmarks(&collector);
  for (std::size_t k = 0; k < contenders.size(); ++k) {
    const std::vector<double>& seconds = collector.seconds.at(text(k));
    const auto [least, most] = std::minmax_element(seconds.begin(), seconds.end());
    finishes[k].seconds = *least;
    finishes[k].spread = *most / *least;
  }
  return finishes;
}

Contender tuned_contender(const System& system, const Method& method) {
  return our_contender("tuned", system, method,
                       [&system, method] { return tuned::prepare(system.A, method); });
}

Contenders our_contenders(const System& system, const Method& method) {
  const auto registry = std::make_shared<MethodRegistry>(linked_exports());
  const auto plain = [&system, method, registry] {
    return prepare(*registry, system, method).solve;
  };
  return {our_contender("plain", system, method, plain), tuned_contender(system, method)};
}

Contender bandwidth_probe(std::size_t bytes) {
  const auto arena = std::make_shared<tuned::Arena>();
  const std::size_t size = bytes / 128 * 8;
  double* x = arena->take<double>(size);
  double* y = arena->take<double>(size);
  for (double* vector : {x, y}) std::fill_n(vector, size, 1.0);
  const auto run = [arena, size, x, y] {
    constexpr std::size_t passes = 40;
    for (std::size_t pass = 0; pass < passes; ++pass) {
      tuned::for_each_pack(tuned::widest_pack(), {0, size},
                           [x, y](auto& at) { at.set(x, at(x) + at(y)); });
    }
    return passes * size * 3 * sizeof(double);
  };
  return {"memory", "", run};
}

System graph(std::size_t n) {
  Random random(1);
  constexpr auto missing = static_cast<std::size_t>(-1);
  std::vector<std::size_t> unknown(n * n);
  std::vector<Triplet> entries;
  std::size_t count = 0;
  for (std::size_t& number : unknown) {
    number = random.uniform() < 0.1 ? missing : count++;
    if (number != missing) entries.push_back({number, number, 1e-5});
  }
  const auto link = [&](std::size_t from, std::size_t to) {
    const std::size_t i = unknown[from];
    const std::size_t j = unknown[to];
    if (i == missing || j == missing) return;
    const double a = random.uniform(0.5, 2);
    entries.insert(entries.end(), {{i, i, a}, {j, j, a}, {i, j, -a}, {j, i, -a}});
  };
  for (std::size_t k = 0; k < n * n; ++k) {
    const bool east = k % n + 1 < n;
    const bool north = k + n < n * n;
    if (east) link(k, k + 1);
    if (north) link(k, k + n);
    if (east && north) random.uniform() < 0.5 ? link(k, k + n + 1) : link(k + 1, k + n);
  }
  System system{
      .name = text("graph:", n), .A = CRSMatrix(count, count, entries), .b = Vector(count)};
  for (double& value : system.b) value = random.uniform();
  return system;
}

}  // namespace krylab::peers
