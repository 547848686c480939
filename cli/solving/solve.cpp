#include <fmt/core.h>

#include "cli/solving/method_flags.hpp"
#include "cli/solving/solve_report.hpp"
#include "cli/solving/system_flags.hpp"
#include "common/files.hpp"
#include "common/matrix_market.hpp"
#include "common/text.hpp"
#include "grader/build/load_registry.hpp"
#include "plots/charts/charts.hpp"
#include "plots/gnuplot/draw.hpp"

namespace krylab {
namespace {

bool names_a_file(const MethodRegistry& registry, const std::string& start) {
  if (start == "zero" || registry.starts.contains(start)) return false;
  std::error_code absent;
  return start.find_first_of("./") != std::string::npos || fs::exists(start, absent);
}

SolvedStage solve_stage(const MethodRegistry& registry, System system, const Method& method) {
  SolvedStage stage{.system = std::move(system), .method = method};
  Method named = method;
  std::optional<Vector> start;
  if (names_a_file(registry, method.start)) {
    start = read_vector(method.start, stage.system.b.size());
    named.start = "zero";
  }
  stage.outcome = solve(registry, stage.system, named, start ? &*start : nullptr);
  stage.is_transport = stage.system.equation && !stage.system.equation->u.values().empty();
  return stage;
}

void add_balance(const MethodRegistry& registry, SolvedStage& stage) {
  if (!stage.system.site || !stage.outcome.result.converged()) return;
  try {
    if (!registry.balance) throw NotImplemented("the mass balance");
    stage.balance = registry.balance(*stage.system.equation, stage.outcome.x);
  } catch (const NotImplemented&) {
    stage.outcome.notes.emplace_back("the balance is shown once exercise 9 provides it.");
  }
}

/// The nearest thing to `method` that copes with a nonsymmetric matrix.
Method for_transport(const MethodRegistry& registry, Method method) {
  if (method.preconditioner == "ic0") method.preconditioner = "ilu0";
  const auto named = registry.solvers.find(method.solver);
  if (named != registry.solvers.end() && named->second.needs_symmetry) method.solver = "bicgstab";
  return method;
}

std::vector<SolvedStage> solve_site(const MethodRegistry& registry, const SiteFile& file,
                                    const Method& method) {
  Method for_flow = method;
  if (names_a_file(registry, method.start)) for_flow.start = "zero";
  std::vector<SolvedStage> stages;
  stages.push_back(solve_stage(registry, flow_system(file.site, file.nx, file.ny), for_flow));
  if (!stages[0].outcome.result.converged()) {
    stages[0].outcome.notes.emplace_back("transport was left out, because it needs the head.");
    return stages;
  }
  // A two-grid start asks for the head on a coarser grid too.
  const FlowSolver head = [&registry, file, found = stages[0].outcome.x](const System& flow) {
    const bool same = flow.lattice->nx == file.nx && flow.lattice->ny == file.ny;
    return same ? found : flow_solver(registry)(flow);
  };
  const Method fitting = for_transport(registry, method);
  const auto note = [&] {
    return text(describe(method), " needs a symmetric matrix, so transport uses ",
                describe(fitting), ".");
  };
  try {
    stages.push_back(
        solve_stage(registry, transport_system(file.site, file.nx, file.ny, head), fitting));
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(text("in the transport stage (", describe(fitting),
                                     "): ", error.what(), " --stage flow gives the head alone."));
  }
  if (describe(fitting) != describe(method)) stages[1].outcome.notes.push_back(note());
  return stages;
}

std::vector<SolvedStage> solve_stages(const Arguments& arguments, const SystemSource& source,
                                      const MethodRegistry& registry, const Method& method) {
  if (arguments.has("--site")) {
    const SiteFile file = read_site(arguments, arguments.string("--site"));
    if (wants_transport(arguments, file.site)) return solve_site(registry, file, method);
  }
  std::vector<SolvedStage> stages;
  stages.push_back(solve_stage(registry, source(flow_solver(registry)), method));
  return stages;
}

/// A site with a contaminant gets flow-history, flow-field, transport-history and transport-field.
void draw_stages(const std::vector<SolvedStage>& stages, const fs::path& folder) {
  for (const SolvedStage& stage : stages) {
    const std::string prefix = stages.size() == 1   ? ""
                               : stage.is_transport ? "transport-"
                                                    : "flow-";
    const Result& result = stage.outcome.result;
    const std::string verdict = result.converged() ? "" : to_string(result.status);
    const ResidualHistory history{
        .label = describe(stage.method),
        .residuals = result.residuals,
        .rhs_norm = stage.method.side == "implicit" ? norm(stage.system.b) : 0,
        .note = verdict};
    draw(history_figure(prefix + "history", "Convergence on " + stage.system.name, {history},
                        Against::iterations),
         folder);
    if (auto field = field_figure(prefix + "field", stage.system, stage.outcome.x)) {
      if (!result.converged()) field->title += " (not converged)";
      draw(*field, folder);
    }
  }
}

int run_solve(const Arguments& arguments) {
  const Method method = read_method(arguments);
  const SystemSource source = read_system(arguments);
  require_distinct_files(arguments, "--output", {"--matrix", "--rhs", "--site"});
  const MethodRegistry registry = load_registry(arguments.paths, arguments.string("--with"));
  std::vector<SolvedStage> stages = solve_stages(arguments, source, registry, method);
  for (SolvedStage& stage : stages) {
    add_balance(registry, stage);
    for (const std::string& note : stage.outcome.notes) {
      fmt::print(stderr, "krylab: note: {}\n", printable(note));
    }
  }
  const SolvedStage& last = stages.back();
  const Result& result = last.outcome.result;
  if (arguments.has("--output")) {
    write_vector(
        arguments.string("--output"), last.outcome.x,
        text(last.system.name, " by ", describe(last.method), ": ", to_string(result.status)));
  }
  fmt::print("{}", arguments.has("--json") ? stages_as_json(stages) : stages_as_text(stages));
  if (arguments.has("--figures")) draw_stages(stages, arguments.string("--figures"));
  if (result.converged()) return done;
  std::fflush(stdout);
  fmt::print(stderr, "krylab: not converged: {}\n", printable(result.message));
  return failed;
}

std::vector<Flag> solve_flags() {
  std::vector<Flag> flags = system_flags();
  for (const auto& more : {method_flags(), run_flags()}) {
    flags.insert(flags.end(), more.begin(), more.end());
  }
  flags.push_back({"--output", "x.mtx", "Write the solution as a Matrix Market file"});
  flags.push_back({"--figures", "DIR", "Draw the residual history and the solved field there"});
  flags.push_back({"--json", "", "Print the result as one JSON object"});
  return flags;
}

[[maybe_unused]] const bool solve_is_enrolled = register_verb(
    {"solve",
     "Solving",
     "Solve a problem, a site or a Matrix Market system",
     solve_flags(),
     {"solve --problem aquifer:200x198 --solver cg --precond ssor --omega 1.8",
      "solve --site exercises/09-groundwater/sites/plume.toml --solver bicgstab --precond ilu0",
      "solve --matrix A.mtx --rhs b.mtx --solver gcr --restart 20 --output x.mtx --json"},
     run_solve});

}  // namespace
}  // namespace krylab
