// Prints the Markdown tables of docs/performance.md, which describes the method.

#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <sys/resource.h>

#include <CLI/CLI.hpp>

#include "common/files.hpp"
#include "common/matrix_market.hpp"
#include "common/problems.hpp"
#include "common/text.hpp"
#include "exercises/support/exports.hpp"
#include "reference/tuned/simd.hpp"
#include "reference/tuned/tuned.hpp"
#include "tests/benchmarks/growth.hpp"
#include "tests/benchmarks/race.hpp"

namespace krylab::peers {
namespace {

struct Settings {
  bool small = false;
  std::string only;
  int repetitions = 5;

  bool wants(const std::string& title) const { return title.find(only) != std::string::npos; }
};

struct Case {
  Method method;
  /// The bytes that the tuned kernels read and write in one iteration: so many for each unknown,
  /// and so many for each entry off the diagonal.
  double vector_bytes = 0;
  double link_bytes = 0;
};

struct Suite {
  std::string problem;
  std::string small_problem;
  std::vector<Case> cases;
};

std::vector<Suite> suites() {
  const Case cg{{"cg"}, 80, 4};
  const Case ssor{{"cg", "ssor"}, 96, 8};
  const Case ic0{{"cg", "ic0"}, 112, 8};
  const Case multigrid{{"cg", "multigrid"}};
  return {{"aquifer:500x498", "aquifer:60x58", {cg, ssor, ic0, {{"sor"}, 40, 4}, multigrid}},
          {"poisson:1000x1000", "poisson:64x64", {cg, ssor, ic0, multigrid}},
          {"plume:500x498",
           "plume:60x58",
           {{{"bicgstab", "ilu0"}, 200, 16},
            {{.solver = "gcr", .preconditioner = "ilu0", .restart = 10}, 200, 16},
            {{.solver = "gmres", .preconditioner = "ilu0", .restart = 30}, 360, 16},
            {{"bicgstab", "multigrid"}}}},
          {"poisson:64x64x64", "poisson:16x16x16", {cg, ssor}},
          {"poisson:85x85x85", "poisson:17x17x17", {multigrid}},
          {"mesh:500000", "mesh:5000", {{{"cg", "amg"}}}},
          {"graph:500",
           "graph:60",
           {{cg.method, 80, 12}, {ssor.method, 96, 12}, {ic0.method, 160, 24}}}};
}

System build(const std::string& spec) {
  if (spec.starts_with("graph:")) return graph(std::stoul(spec.substr(6)));
  return make_problem(spec, flow_solver(linked_exports()));
}

/// A library's fastest variant by `cost`, among those whose residual is at most `accuracy`.
const Finish* best(const std::vector<Finish>& finishes, const std::string& library,
                   double (*cost)(const Finish&), double accuracy) {
  const Finish* found = nullptr;
  for (const Finish& finish : finishes) {
    if (finish.library != library || !(finish.residual <= accuracy)) continue;
    if (found == nullptr || cost(finish) < cost(*found)) found = &finish;
  }
  return found;
}

double per_iteration(const Finish& finish) {
  return finish.seconds / static_cast<double>(finish.iterations);
}

double in_all(const Finish& finish) {
  return finish.seconds;
}

/// How many times as fast `ours` is.
std::string ratio(const Finish* peer, const Finish* ours, double (*cost)(const Finish&)) {
  if (ours == nullptr) return "**ours failed**";
  if (peer == nullptr) return "–";
  return fmt::format("{:.2f}", cost(*peer) / cost(*ours));
}

std::string krylov_row(const System& system, const Case& one, const std::vector<Finish>& finishes) {
  const auto of = [&](const char* library) { return best(finishes, library, per_iteration, 1e9); };
  const auto n = static_cast<double>(system.b.size());
  const double bytes =
      one.vector_bytes * n + one.link_bytes * (static_cast<double>(system.A.nonzeros()) - n);
  const double bandwidth = 1 / per_iteration(*of("memory"));
  const Finish* tuned = of("tuned");
  return fmt::format(
      "{} | {} | {} | {:.0f} % of {:.0f} GB/s", ratio(of("PETSc"), tuned, per_iteration),
      ratio(of("Eigen"), tuned, per_iteration), ratio(of("PETSc"), of("plain"), per_iteration),
      tuned != nullptr ? 100 * bytes / per_iteration(*tuned) / bandwidth : 0, bandwidth / 1e9);
}

std::string multigrid_row(const std::vector<Finish>& finishes, double tolerance) {
  // The peers test their own, updated residual, so they get some slack on the true one.
  const Finish* tuned = best(finishes, "tuned", in_all, tolerance);
  const auto of = [&](const char* library) {
    return best(finishes, library, in_all, 10 * tolerance);
  };
  return fmt::format("{} | {} | {} | {}", ratio(of("PFMG"), tuned, in_all),
                     ratio(of("BoomerAMG"), tuned, in_all), ratio(of("GAMG"), tuned, in_all),
                     ratio(of("plain"), tuned, in_all));
}

struct Tables {
  std::string krylov =
      "| System | Method | Tuned over PETSc | Tuned over Eigen | Plain over PETSc | "
      "Tuned, share of bandwidth |\n|---|---|---|---|---|---|\n";
  std::string multigrid =
      "| System | Method | Tuned over PFMG | Over BoomerAMG | Over GAMG | Over plain |\n"
      "|---|---|---|---|---|---|\n";
  std::string runs =
      "| System | Method | Solver | Iterations | True residual | Seconds | Slowest over fastest "
      "repetition |\n|---|---|---|---|---|---|---|\n";
};

void run_case(const System& system, Case one, const Settings& settings, Tables& tables) {
  constexpr std::size_t work = 60'000'000;  // unknowns times iterations
  constexpr std::size_t working_set = 64;   // bytes per unknown, about that of tuned CG-SSOR
  const bool is_multigrid = is_multilevel(one.method);
  one.method.options.max_iterations = is_multigrid     ? 100
                                      : settings.small ? 30
                                                       : work / system.b.size();
  Contenders all;
  for (const auto offer : {our_contenders, petsc_contenders, eigen_contenders, hypre_contenders}) {
    for (Contender& contender : offer(system, one.method)) all.push_back(std::move(contender));
  }
  if (!is_multigrid) all.push_back(bandwidth_probe(working_set * system.b.size()));
  const std::vector<Finish> finishes =
      race(all, system, settings.repetitions, is_multigrid ? Start::rehearsed : Start::at_once);
  const std::string head = fmt::format("| {} | {} |", system.name, describe(one.method));
  if (is_multigrid) {
    tables.multigrid +=
        text(head, ' ', multigrid_row(finishes, one.method.options.tolerance), " |\n");
  } else {
    tables.krylov += text(head, ' ', krylov_row(system, one, finishes), " |\n");
  }
  for (const Finish& f : finishes) {
    if (f.library == "memory") continue;
    tables.runs += fmt::format("{} {} | {} | {} | {:.3g} | {:.2f} |\n", head,
                               trim(f.library + ' ' + f.variant), f.iterations, roughly(f.residual),
                               f.seconds, f.spread);
  }
}

/// Must come first, because it reads the process's peak.
std::string memory_line(const Settings& settings) {
  const auto peak = [] {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return 1024.0 * static_cast<double>(usage.ru_maxrss);
  };
  const double before = peak();
  const System system = build(settings.small ? "aquifer:500x498" : "aquifer:2000x1998");
  Vector x(system.b.size());
  tuned::prepare(system.A,
                 {.solver = "cg", .preconditioner = "ssor", .options{.max_iterations = 3}})(
      x, system.b);
  return fmt::format(
      "Tuned CG-SSOR on {}, assembly included: {:.0f} bytes per unknown at the peak.\n\n",
      system.name, (peak() - before) / static_cast<double>(x.size()));
}

std::string reading_line(const Settings& settings) {
  const System system = build(settings.small ? "lognormal:60x60" : "lognormal:500x500");
  const std::filesystem::path file = std::filesystem::read_symlink("/proc/self/exe").concat(".mtx");
  write_matrix(file, system.A);
  const double megabytes = static_cast<double>(std::filesystem::file_size(file)) / 1e6;
  const Contender reader{"reader", "", [&] { return read_matrix(file).nonzeros(); }};
  const Finish finish = race({reader}, system, settings.repetitions)[0];
  std::filesystem::remove(file);
  return fmt::format(
      "Reading a Matrix Market file of {:.3g} MB from the page cache: {:.0f} MB/s.\n\n", megabytes,
      megabytes / finish.seconds);
}

void report(const Settings& settings) {
  const std::string memory = settings.wants("memory") ? memory_line(settings) : "";
  const Libraries libraries;
  Tables tables;
  for (const Suite& suite : suites()) {
    std::optional<System> system;
    for (const Case& one : suite.cases) {
      const std::string spec = settings.small ? suite.small_problem : suite.problem;
      const std::string title = spec + ' ' + describe(one.method);
      if (!settings.wants(title)) continue;
      fmt::print(stderr, "{}\n", title);
      if (!system) system = build(spec);
      run_case(*system, one, settings, tables);
    }
  }
  fmt::print(
      "One thread, {} doubles per instruction, compiler {}. PETSc {}, hypre {} and Eigen {} as "
      "packaged. Least of {} repetitions.\n\n### Speed per iteration\n\n{}\n"
      "### Speed to solution, set-up included\n\n{}\n### Growth and threads\n\n{}\n### Memory and "
      "files\n\n{}{}### Every "
      "run\n\n{}",
      tuned::widest_pack(), __VERSION__, petsc_version(), hypre_version(), eigen_version(),
      settings.repetitions, tables.krylov, tables.multigrid,
      settings.wants("growth") ? growth_table(settings.small ? 1e3 : 1e5, settings.repetitions)
                               : "",
      memory, settings.wants("reading") ? reading_line(settings) : "", tables.runs);
}

}  // namespace
}  // namespace krylab::peers

int main(int argc, char** argv) try {
  krylab::peers::Settings settings;
  CLI::App app("Times krylab beside PETSc, hypre and Eigen, and prints Markdown");
  app.add_flag("--small", settings.small,
               "Tiny systems: tests the set-up, measures nothing useful");
  app.add_option("--only", settings.only,
                 "Part of a title: 'plume', 'cg + ssor', 'growth', 'memory', 'reading'");
  app.add_option("--repetitions", settings.repetitions)->check(CLI::PositiveNumber);
  CLI11_PARSE(app, argc, argv);
  std::string shuffle = "--benchmark_enable_random_interleaving=true";
  std::array<char*, 2> flags{argv[0], shuffle.data()};
  int count = flags.size();
  benchmark::Initialize(&count, flags.data());
  krylab::peers::report(settings);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "peers: %s\n", error.what());
  return 3;
}
