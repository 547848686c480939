#include "tests/benchmarks/growth.hpp"

#include <fmt/core.h>
#include <malloc.h>

#include <cmath>
#include <fstream>

#include "common/problems.hpp"
#include "common/text.hpp"
#include "tests/benchmarks/race.hpp"

namespace krylab::peers {
namespace {

struct Family {
  const char* name;
  const char* preconditioner;
  int dimensions;
  System (*make)(std::size_t side);
};

/// At its pumps, the spacing is a twentieth of the mean one.
System graded_aquifer(std::size_t side) {
  Site site = aquifer_site();
  for (const PointSource& pump : site.pumps)
    site.fine_points.push_back({pump.at, site.width / static_cast<double>(20 * side)});
  return flow_system(site, side, side);
}

constexpr std::array<Family, 5> families{
    {{"aquifer", "multigrid", 2, [](std::size_t n) { return flow_system(aquifer_site(), n, n); }},
     {"lognormal", "multigrid", 2, [](std::size_t n) { return lognormal(n, n); }},
     {"aquifer, graded", "multigrid", 2, graded_aquifer},
     {"poisson, a cube", "multigrid", 3, [](std::size_t n) { return poisson(n, n, n); }},
     {"mesh", "amg", 1, [](std::size_t n) { return make_problem(text("mesh:", n)); }}}};

/// A line of /proc/self/status, in bytes.
double process_status(const std::string& key) {
  std::ifstream status("/proc/self/status");
  double kibibytes = NAN;
  for (std::string word; status >> word;) {
    if (word == key) status >> kibibytes;
  }
  return 1024 * kibibytes;
}

/// How far a run raises the memory that the process has in use.
double peak_bytes_of(const Contender& contender) {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << 5;  // Linux then forgets the earlier peak
  const double before = process_status("VmRSS:");
  contender.run();
  return process_status("VmHWM:") - before;
}

std::string growth_row(const Family& family, double unknowns, int repetitions) {
  const System system = family.make(std::lround(std::pow(unknowns, 1.0 / family.dimensions)));
  const auto n = static_cast<double>(system.b.size());
  const Method method{"cg", family.preconditioner};
  Method shared = method;
  shared.threads = 2;
  const Contenders both{tuned_contender(system, method), tuned_contender(system, shared)};
  const double bytes = peak_bytes_of(both[0]);
  const std::vector<Finish> finishes = race(both, system, repetitions);
  const Finish& one = finishes[0];
  const bool is_solved = std::max(one.residual, finishes[1].residual) <= method.options.tolerance;
  return fmt::format("| {} | {} | {} | {} | {:.0f} | {:.0f} | {:.2f} |\n", family.name,
                     describe(method), n, is_solved ? text(one.iterations) : "**failed**",
                     1e9 * one.seconds / n, bytes / n, one.seconds / finishes[1].seconds);
}

}  // namespace

std::string growth_table(double fewest_unknowns, int repetitions) {
  std::string table =
      "| System | Method | Unknowns | Iterations | Nanoseconds per unknown | Bytes per unknown | "
      "Two threads over one |\n|---|---|---|---|---|---|---|\n";
  for (const Family& family : families) {
    fmt::print(stderr, "growth on {}\n", family.name);
    // Short runs scatter more, and cost little to repeat.
    table += growth_row(family, fewest_unknowns, 10 * repetitions);
    table += growth_row(family, 10 * fewest_unknowns, 2 * repetitions);
    table += growth_row(family, 100 * fewest_unknowns, repetitions);
  }
  return table;
}

}  // namespace krylab::peers
