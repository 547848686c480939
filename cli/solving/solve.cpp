#include <fmt/core.h>

#include "cli/solving/method_flags.hpp"
#include "cli/solving/solve_report.hpp"
#include "cli/solving/system_flags.hpp"
#include "cli/solving/verbs.hpp"
#include "common/accuracy/careful_solve.hpp"
#include "common/files.hpp"
#include "common/matrix_market.hpp"
#include "common/output/progress_line.hpp"
#include "common/text.hpp"
#include "grader/build/load_registry.hpp"
#include "grader/student/own_check.hpp"
#include "grader/student/own_faults.hpp"
#include "plots/charts/charts.hpp"
#include "plots/charts/maps.hpp"
#include "plots/gnuplot/draw.hpp"

namespace krylab {
namespace {

bool names_a_file(const MethodRegistry& registry, const std::string& start) {
  if (start == "zero" || registry.starts.contains(start)) return false;
  std::error_code absent;
  return start.find_first_of("./") != std::string::npos || fs::exists(start, absent);
}

std::vector<SolvedStage> solve_stages(const Arguments& arguments, const SystemSource& source,
                                      const MethodRegistry& registry, const Method& method) {
  const Discretisation discretisation = read_discretisation(arguments, registry);
  GivenStart start;
  if (names_a_file(registry, method.start)) {
    start = [&method](std::size_t size) { return read_vector(method.start, size); };
  }
  const StageSolver carefully = [&](const System& system, const Method& how, const Vector* from) {
    ProgressLine line("solve");
    const auto progress = [&line](const std::string& step) { line.show(step); };
    return solve_carefully(registry, system, how, from,
                           {.estimates = !arguments.has("--no-estimate"), .progress = progress});
  };
  if (arguments.has("--site")) {
    const SiteFile file = read_site(arguments, arguments.string("--site"));
    if (wants_transport(arguments, file.site)) {
      return solve_flow_and_transport(registry, file.site, file.nx, file.ny, method, start,
                                      discretisation, carefully);
    }
  }
  std::vector<SolvedStage> stages;
  stages.push_back(solve_stage(registry, source(flow_solver(registry), discretisation), method,
                               start, carefully));
  return stages;
}

/// Names the student's exercises behind a method that are wrong.
void check_own_code(const Arguments& arguments, const MethodRegistry& registry,
                    const Method& method) {
  const ProjectPaths& paths = arguments.paths;
  const std::vector<Exercise> behind = exercises_behind(
      paths, registry, method, arguments.string("--scheme"), arguments.string("--closure"));
  for (const Exercise& exercise : behind) {
    if (is_automatic(method) || !is_begun(paths, exercise) ||
        current_progress(paths, exercise).compiled)
      continue;
    throw std::invalid_argument(text("this method needs an exercise that does not compile: ",
                                     exercise.id, ". See: ./krylab check ", exercise.short_name()));
  }
  for (const std::string& warning : fault_warnings(paths, behind)) {
    fmt::print(stderr, "krylab: take care: {}\n", warning);
  }
}

/// Names the student's exercise that is wrong or unwritten.
std::vector<SolvedStage> solve_with_own_code(const Arguments& arguments, const SystemSource& source,
                                             const MethodRegistry& registry, const Method& method) {
  const ProjectPaths& paths = arguments.paths;
  check_own_code(arguments, registry, method);
  try {
    return solve_stages(arguments, source, registry, method);
  } catch (const NotImplemented& error) {
    for (const std::string& id : unwritten_among(all_exercises(paths), error.what())) {
      fmt::print(stderr, "krylab: this method needs more of {} than you have written.\n", id);
    }
    throw;
  }
}

/// A site with a contaminant gets flow-history, flow-field, transport-history and transport-field.
void draw_stages(const std::vector<SolvedStage>& stages, const fs::path& folder) {
  for (const SolvedStage& stage : stages) {
    const std::string prefix = stages.size() == 1     ? ""
                               : stage.is_transport() ? "transport-"
                                                      : "flow-";
    const Result& result = stage.outcome.result;
    const std::string verdict = result.converged() ? "" : to_string(result.status);
    const ResidualHistory history{
        .label = describe(stage.method),
        .residuals = result.residuals,
        .rhs_norm = has_plain_history(stage.method) ? norm(stage.system.b) : 0,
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

int solve_command(const Arguments& arguments) {
  const Method method = read_method(arguments);
  const SystemSource source = read_system(arguments);
  require_distinct_files(arguments, "--output", {"--matrix", "--rhs", "--site"});
  const MethodRegistry registry = load_registry(arguments.paths, arguments.string("--with"));
  const bool is_mine =
      arguments.string("--with", arguments.paths.is_handout() ? "mine" : "") == "mine";
  const std::vector<SolvedStage> stages =
      (is_mine ? solve_with_own_code : solve_stages)(arguments, source, registry, method);
  for (const SolvedStage& stage : stages) {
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
  std::fflush(stdout);
  for (const std::string& warning : warnings_of(stages)) {
    fmt::print(stderr, "krylab: warning: {}\n", printable(warning));
  }
  if (result.converged()) return done;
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

}  // namespace

Verb solve_verb() {
  return {
      "solve",
      "Solve a problem, a site or a Matrix Market system",
      solve_flags(),
      {"solve --matrix A.mtx --rhs b.mtx --output x.mtx",
       "{sor: solve --problem poisson:50x50 --solver sor --omega 1.8}",
       "{pcg: solve --problem aquifer:200x198 --solver cg --precond ssor --omega 1.8}",
       "{upwind: solve --site exercises/09-groundwater/sites/plume.toml --scheme upwind}",
       "{gcr: solve --matrix A.mtx --rhs b.mtx --solver gcr --restart 20 --output x.mtx --json}"},
      solve_command};
}

}  // namespace krylab
