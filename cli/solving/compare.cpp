#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cli/solving/implementations.hpp"
#include "cli/solving/lab_flags.hpp"
#include "cli/solving/method_flags.hpp"
#include "cli/solving/system_flags.hpp"
#include "cli/solving/verbs.hpp"
#include "common/accuracy/automatic.hpp"
#include "common/accuracy/site_warnings.hpp"
#include "common/files.hpp"
#include "common/output/progress_line.hpp"
#include "plots/charts/charts.hpp"
#include "plots/charts/trial_bars.hpp"
#include "plots/report/describe_trials.hpp"

namespace krylab {
namespace {

using fmt::format;

/// Without flags that say otherwise, files are compared as `grade --time` compares a class.
Arguments with_defaults(Arguments arguments, const Implementations& implementations) {
  if (!implementations.has_files()) return arguments;
  const SpeedPlan* plan = implementations.plan();
  if (plan == nullptr && !arguments.has("--method")) {
    throw std::invalid_argument(
        "the file's exercise has no solver to time. Name one with --method.");
  }
  if (plan == nullptr) return arguments;
  arguments.given.try_emplace("--method", Strings{describe(plan->method)});
  if (!arguments.has("--site") && !arguments.has("--matrix"))
    arguments.given.try_emplace("--problem", sizes_up_to(plan->problem));
  return arguments;
}

std::vector<Method> read_methods(const Arguments& arguments, const MethodRegistry& registry) {
  std::vector<std::string> texts = arguments.strings("--method");
  if (texts.empty()) texts = {"cg, cg + ssor, cg + ic0, gcr(restart 30) + ilu0, bicgstab + ilu0"};
  std::vector<Method> methods;
  std::vector<std::string> labels;
  for (const std::string& text : texts) {
    for (const Method& method : parse_methods(text, read_method(arguments))) {
      // This throws on a misspelt name. Where exercises are left out, the name may be theirs.
      if (arguments.has("--method") && registry.absent.empty() && !is_automatic(method))
        products_per_iteration(registry, method);
      if (std::count(labels.begin(), labels.end(), describe(method)) > 0) continue;
      labels.push_back(describe(method));
      methods.push_back(method);
    }
  }
  return methods;
}

void show_system(const Trials& trials, std::size_t number, StudyReport& report) {
  const std::string& name = trials[0].system;
  const auto history = [&](const char* file, Against against) {
    report.show(history_figure(format("system-{}-{}", number, file), "Convergence on " + name,
                               histories_of(trials), against));
  };
  history("history-products", Against::products);
  history("history-time", Against::seconds);
  report.show(time_bars(format("system-{}-time", number), "Time to solve " + name, trials));
  report.show(memory_bars(format("system-{}-memory", number), "Memory to solve " + name, trials));
}

/// Growth with size means something only for one problem on several grids.
void show_growth(const std::vector<Trials>& systems, StudyReport& report) {
  std::map<std::string, std::map<double, const Trials*>> families;
  for (const Trials& trials : systems) {
    const std::string& name = trials[0].system;
    const std::size_t colon = name.rfind(':');
    if (colon == std::string::npos) continue;
    const bool is_cube = std::count(name.begin() + colon, name.end(), 'x') == 2;
    families[name.substr(0, colon) + (is_cube ? " in 3-D" : "")][trials[0].unknowns] = &trials;
  }
  int number = 0;
  for (const auto& [name, by_size] : families) {
    if (by_size.size() < 2) continue;
    std::vector<Trials> sizes;
    for (const auto& entry : by_size) sizes.push_back(*entry.second);
    ++number;
    report.show(scaling_figure(format("growth-{}-iterations", number),
                               "Iterations as " + name + " is refined", timings_of(sizes),
                               Cost::iterations));
    report.show(scaling_figure(format("growth-{}-time", number), "Time as " + name + " is refined",
                               timings_of(sizes), Cost::seconds));
  }
}

/// They are the same for every method, so the first answer serves. The answers are dropped.
Strings site_warnings(const System& system, Trials& trials) {
  Outcome outcome;
  for (Trial& trial : trials) {
    Vector answer = std::move(trial.answer);
    if (!outcome.x.empty() || answer.empty() || !trial.verified()) continue;
    outcome = {.x = std::move(answer), .result{Status::converged}};
    if (!std::isnan(trial.error)) outcome.estimated_error = trial.error;
  }
  add_site_warnings(system, outcome);
  return outcome.warnings;
}

std::string stopping_rule(const Options& options) {
  if (options.stop == StopRule::preconditioned) {
    return format(
        "Each method stops when its preconditioned residual has fallen by {:g}, so the methods "
        "differ in accuracy. An answer counts as wrong only if b − Ax has not fallen by the square "
        "root of that.",
        options.tolerance);
  }
  return format("Each method stops at ‖b − Ax‖ ≤ {:g}·{}.", options.tolerance,
                options.stop == StopRule::rhs ? "‖b‖" : "‖r₀‖");
}

int compare_command(const Arguments& typed, ChooseSandbox choose_sandbox) {
  const Implementations implementations(typed, choose_sandbox);
  const Arguments arguments = with_defaults(typed, implementations);
  const std::vector<SystemSource> sources = read_systems(arguments);
  const MethodRegistry& registry = implementations.registry();
  const std::vector<Method> methods = read_methods(arguments, registry);
  const Discretisation discretisation = read_discretisation(arguments, registry);
  ProgressLine progress("compare");
  Lab lab = read_lab(arguments, registry, progress, 10);
  lab.estimates_errors = !arguments.has("--no-estimate");
  // A fault in the last file should not cost the timings of all the others.
  for (std::size_t k = 1; k < sources.size(); ++k)
    sources[k].build(flow_solver(registry), discretisation);
  const fs::path folder =
      arguments.has("--out") ? open_output(arguments.string("--out")) : fs::path();

  StudyReport report{.title = implementations.count() == 1 ? "A comparison of methods"
                              : methods.size() == 1 ? "Implementations of " + describe(methods[0])
                                                    : "A comparison of implementations"};
  report.method = {stopping_rule(methods[0].options) +
                       " Under explicit preconditioning or scaling the history is that of the "
                       "transformed system.",
                   how_measured(lab)};
  if (lab.estimates_errors) {
    report.method.emplace_back(
        "The error of each answer is estimated afterwards by solving Ad = b − Ax, and is relative "
        "to the largest entry of x. An inaccurate answer keeps its row, but is never called the "
        "fastest.");
  }
  if (implementations.has_files()) {
    report.method.emplace_back(
        "All but the tuned path run in a new process for each solve, and are timed from outside. "
        "That includes sending b and x, which matters below a millisecond or so. Their memory is "
        "what they take with new, as that process reports it.");
  }
  note_origin(report, "compare", arguments);
  std::vector<Trials> systems;
  bool all_solved = true;
  for (const SystemSource& source : sources) {
    const System system = source.build(flow_solver(registry), discretisation);
    Trials& trials =
        systems.emplace_back(lab.contest(system, implementations.contestants(methods)));
    const Strings warnings = site_warnings(system, trials);
    report.record(trials);
    report.results.push_back(name_the_fastest(trials));
    all_solved = all_solved && std::any_of(trials.begin(), trials.end(),
                                           [](const Trial& t) { return t.verified(); });
    progress.clear();
    fmt::print("{}", trials_as_text(trials));
    for (const std::string& warning : warnings) {
      report.results.push_back(format("A warning about {}: {}", system.name, warning));
      fmt::print("  warning: {}\n", printable(warning));
    }
    fmt::print("\n");
    std::fflush(stdout);
  }
  if (!folder.empty()) {
    show_growth(systems, report);
    for (std::size_t k = 0; k < systems.size(); ++k) show_system(systems[k], k + 1, report);
    progress.show("drawing", format("{} figures", report.pictures.size()));
    write_report(report, folder);
    progress.clear();
    fmt::print("Figures, data and scripts: {}\n", printable((folder / "index.html").string()));
  }
  return all_solved ? done : failed;
}

std::vector<Flag> compare_flags() {
  std::vector<Flag> flags = system_flags(true);
  flags.push_back(
      {"--method", "METHOD",
       "Solvers as for solve{sor: , or with settings as in 'sor(1.9)'}{pcg: , or as "
       "cg+ssor}{eisenstat: , or as 'gcr(restart 20) + rilu, eisenstat'} (some common ones)",
       false, true});
  for (const Flag& flag : run_flags()) {
    if (flag.name != "--with") flags.push_back(flag);
  }
  flags.push_back({"--with", "WHOSE",
                   "Any of {solutions: reference, tuned, }mine and other versions of an exercise's "
                   "file ({solutions: reference; in a handout, }mine)",
                   false, true});
  flags.push_back(
      {"--no-sandbox", "", "Run those files without a sandbox{solutions:  if none works}"});
  flags.push_back({"--budget", "SECONDS", "The time for one method on one system (10)"});
  flags.push_back({"--repetitions", "N", "The most solves that a time is the median of (5)"});
  flags.push_back({"--out", "DIR", "Also write a page, figures and trials.csv there"});
  return flags;
}

}  // namespace

Verb compare_verb(ChooseSandbox choose_sandbox) {
  return {"compare",
          "Set methods or implementations against one another, on problems, sites or matrices",
          compare_flags(),
          {"{sor: compare --problem poisson:30x30 --method jacobi gauss-seidel 'sor(1.8)'}",
           "{rilu: compare --problem aquifer:100x98 --method cg cg+ssor cg+rilu ssor}",
           "{multigrid: compare --problem disc:50 disc:100 --method cg cg+multigrid --out growth}",
           "{bicgstab: compare --matrix A.mtx --method bicgstab+ilu0 'gcr(restart 20) + ilu0'}",
           "{solutions: compare --with reference tuned a/cg.cpp b/cg.cpp --out race}"},
          [choose_sandbox](const Arguments& arguments) {
            return compare_command(arguments, choose_sandbox);
          }};
}

}  // namespace krylab
