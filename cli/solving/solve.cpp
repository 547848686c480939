#include <fmt/core.h>

#include "cli/solving/method_flags.hpp"
#include "cli/solving/solve_figures.hpp"
#include "cli/solving/solve_report.hpp"
#include "cli/solving/system_flags.hpp"
#include "cli/solving/verbs.hpp"
#include "common/accuracy/careful_solve.hpp"
#include "common/accuracy/site_warnings.hpp"
#include "common/files.hpp"
#include "common/matrix_market.hpp"
#include "common/output/progress_line.hpp"
#include "common/text.hpp"
#include "common/transient.hpp"
#include "grader/build/load_registry.hpp"
#include "grader/student/own_check.hpp"
#include "grader/student/own_faults.hpp"

namespace krylab {
namespace {

bool names_a_file(const MethodRegistry& registry, const std::string& start) {
  if (start == "zero" || registry.starts.contains(start)) return false;
  std::error_code absent;
  return start.find_first_of("./") != std::string::npos || fs::exists(start, absent);
}

/// Whoever leaves the method to krylab, or has many steps to take, wants the answer soon.
MethodRegistry registry_for(const Arguments& arguments, const SystemSource& source,
                            const Method& method) {
  if (arguments.has("--with") || arguments.paths.is_handout() ||
      !(is_automatic(method) || source.steps_through_time()))
    return load_registry(arguments.paths, arguments.string("--with"));
  MethodRegistry registry = load_registry(arguments.paths, "tuned");
  registry.tuned_was_asked_for = false;
  return registry;
}

/// Shows its progress once it has taken a while, and keeps the frames that --figures needs.
std::vector<SolvedStage> run_site(const Arguments& arguments, const SiteFile& file,
                                  const MethodRegistry& registry, TimeRun run, Films& films) {
  run.has_transport = wants_transport(arguments, file.site);
  const System::Kind last = run.has_transport ? System::Kind::transport : System::Kind::flow;
  CountedProgress progress("step", file.site.time->steps.count, /*silent_seconds=*/1);
  run.watch = [&](std::size_t step, const System& system, const Vector& state) {
    if (arguments.has("--figures")) films[system.kind].offer(step, system, state);
    if (step > 0 && system.kind == last) progress.count_one();
  };
  std::vector<SolvedStage> stages = run_through_time(registry, file.site, file.nx, file.ny, run);
  for (SolvedStage& stage : stages) add_run_warnings(stage);
  return stages;
}

std::vector<SolvedStage> solve_stages(const Arguments& arguments, const SystemSource& source,
                                      const MethodRegistry& registry, const Method& method,
                                      Films& films) {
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
  if (source.file) {
    const SiteFile& file = *source.file;
    if (file.site.time)
      return run_site(arguments, file, registry, {method, discretisation, carefully}, films);
    if (wants_transport(arguments, file.site)) {
      return solve_flow_and_transport(registry, file.site, file.nx, file.ny, method, start,
                                      discretisation, carefully);
    }
  }
  std::vector<SolvedStage> stages;
  stages.push_back(solve_stage(registry, source.build(flow_solver(registry), discretisation),
                               method, start, carefully));
  return stages;
}

/// Names the student's exercises behind a method that are wrong.
void check_own_code(const Arguments& arguments, const SystemSource& source,
                    const MethodRegistry& registry, const Method& method) {
  const ProjectPaths& paths = arguments.paths;
  const std::vector<Exercise> behind =
      exercises_behind(paths, registry, method, arguments.string("--scheme"),
                       arguments.string("--closure"), source.steps_through_time());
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
                                             const MethodRegistry& registry, const Method& method,
                                             Films& films) {
  const ProjectPaths& paths = arguments.paths;
  check_own_code(arguments, source, registry, method);
  try {
    return solve_stages(arguments, source, registry, method, films);
  } catch (const NotImplemented& error) {
    for (const std::string& id : unwritten_among(all_exercises(paths), error.what())) {
      fmt::print(stderr, "krylab: this method needs more of {} than you have written.\n", id);
    }
    throw;
  }
}

int solve_command(const Arguments& arguments) {
  const Method method = read_method(arguments);
  const SystemSource source = read_system(arguments);
  require_distinct_files(arguments, "--output", {"--matrix", "--rhs", "--site"});
  const MethodRegistry registry = registry_for(arguments, source, method);
  const bool is_mine =
      arguments.string("--with", arguments.paths.is_handout() ? "mine" : "") == "mine";
  Films films;
  const std::vector<SolvedStage> stages =
      (is_mine ? solve_with_own_code : solve_stages)(arguments, source, registry, method, films);
  for (const std::string& note : remarks_of(stages, &Outcome::notes)) {
    fmt::print(stderr, "krylab: note: {}\n", printable(note));
  }
  const SolvedStage& last = stages.back();
  const Result& result = last.outcome.result;
  if (arguments.has("--output")) {
    write_vector(
        arguments.string("--output"), last.outcome.x,
        text(last.system.name, " by ", describe(last.method), ": ", to_string(result.status)));
  }
  fmt::print("{}", arguments.has("--json") ? stages_as_json(stages) : stages_as_text(stages));
  if (arguments.has("--figures")) draw_stages(stages, films, arguments.string("--figures"));
  std::fflush(stdout);
  for (const std::string& warning : remarks_of(stages, &Outcome::warnings)) {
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
  flags.push_back({"--figures", "DIR",
                   "Draw the residual history and the solved field there, and for a run through "
                   "time its series and an animation"});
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
       "{14-time: solve --site exercises/14-time/sites/pumping-test.toml --figures out}",
       "{gcr: solve --matrix A.mtx --rhs b.mtx --solver gcr --restart 20 --output x.mtx --json}"},
      solve_command};
}

}  // namespace krylab
