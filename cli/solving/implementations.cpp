#include "cli/solving/implementations.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "common/output/progress_line.hpp"
#include "common/text.hpp"
#include "grader/build/load_registry.hpp"
#include "grader/judging/remote_solver.hpp"
#include "grader/student/own_faults.hpp"
#include "grader/system/parallel.hpp"

namespace krylab {
namespace {

/// The one whose file it is named after, or else the last whose header it includes: a file may
/// include those of earlier exercises too.
Exercise exercise_of(const ProjectPaths& paths, const fs::path& file) {
  const std::string source = read_text(file);
  std::optional<Exercise> found;
  for (const Exercise& exercise : all_exercises(paths)) {
    if (file.filename() == exercise.file) return exercise;
    for (const char before : {'"', '/', '<'}) {
      if (source.find(before + exercise.header()) != std::string::npos) found = exercise;
    }
  }
  if (found) return *found;
  throw std::invalid_argument(file.string() +
                              " belongs to no exercise: it includes none of their headers.");
}

bool has_a_part_in(const ProjectPaths& paths, const MethodRegistry& registry, const Method& method,
                   const Exercise& exercise) {
  const std::vector<Exercise> behind = exercises_behind(paths, registry, method);
  return std::any_of(behind.begin(), behind.end(), [&exercise](const Exercise& each) {
    return each.id == exercise.id ||
           std::count(each.needs.begin(), each.needs.end(), exercise.id) > 0;
  });
}

void require_compiled(const std::string& file, const StudentBuild& build) {
  for (const CompilerNote& note : build.notes()) {
    if (build.compiled() || !note.is_error) continue;
    throw std::invalid_argument(
        text(file, note.line > 0 ? text(':', note.line) : "", " does not compile: ", note.message));
  }
}

/// Each solve has a new process, so that nothing can be remembered.
TimedSolver in_worker(const fs::path& worker, const Sandbox& sandbox, const System& system,
                      Trial& trial) {
  const auto remote =
      std::make_shared<RemoteSolver>(worker, sandbox, trial.method.options.time_limit);
  const auto solve = [remote, &trial](Vector& x, const Vector& b) {
    Result result = remote->solve(x, b);
    if (result.converged()) trial.bytes = remote->heap_use().peak_bytes;
    return result;
  };
  const auto get_ready = [remote, &system, &trial] { remote->load_afresh(system, trial.method); };
  return {.solve = solve, .get_ready = get_ready};
}

}  // namespace

Implementations::Implementations(const Arguments& arguments, ChooseSandbox choose_sandbox)
    : paths_(arguments.paths) {
  const ProjectPaths& paths = arguments.paths;
  const std::string usual = paths.is_handout() ? "mine" : "reference";
  for (const std::string& name :
       arguments.has("--with") ? arguments.strings("--with") : Strings{usual}) {
    if (std::any_of(all_.begin(), all_.end(), [&](const One& one) { return one.name == name; }))
      continue;
    const bool is_file = name.find_first_of("./") != std::string::npos;
    all_.push_back({name, is_file ? std::optional(exercise_of(paths, name)) : std::nullopt,
                    load_registry(paths, is_file ? usual : name)});
  }
  if (std::any_of(all_.begin(), all_.end(), [](const One& one) { return one.exercise; }))
    build_workers(arguments, choose_sandbox);
}

/// All but the tuned path get one, so that they are compiled and timed as the files are.
void Implementations::build_workers(const Arguments& arguments, ChooseSandbox choose_sandbox) {
  const ProjectPaths& paths = arguments.paths;
  const bool allows_none = arguments.has("--no-sandbox");
  if (choose_sandbox == nullptr && !allows_none) {
    throw std::invalid_argument(
        "a handout has no sandbox, so these files could do anything that you can. If you trust "
        "them, add --no-sandbox.");
  }
  sandbox_ = choose_sandbox != nullptr ? choose_sandbox(paths, allows_none, {})
                                       : std::make_unique<Sandbox>();
  print_status("compiling, with sandbox " + sandbox_->name());
  const TimedBuilds solutions(paths, all_exercises(paths), Implementation::reference);
  const TimedBuilds mine(paths, all_exercises(paths), Implementation::mine);
  in_parallel(all_.size(), [&](std::size_t k) {
    One& one = all_[k];
    const TimedBuilds& builds = one.name == "mine" || paths.is_handout() ? mine : solutions;
    if (one.exercise) {
      one.build = builds.with_file(*one.exercise, read_text(one.name), *sandbox_);
      require_compiled(one.name, *one.build);
      one.worker = one.build->worker();
    } else if (one.name != "tuned") {
      one.worker = builds.own_worker();
    }
  });
}

const SpeedPlan* Implementations::plan() const {
  for (const One& one : all_) {
    if (one.exercise) return one.exercise->timing ? &*one.exercise->timing : nullptr;
  }
  return nullptr;
}

std::vector<Contestant> Implementations::contestants(const std::vector<Method>& methods) const {
  std::vector<Contestant> all;
  for (const Method& method : methods) {
    for (const One& one : all_) {
      const std::string label = count() == 1          ? describe(method)
                                : methods.size() == 1 ? one.name
                                                      : describe(method) + " in " + one.name;
      Contestant& contestant = all.emplace_back(Contestant{method, label, &one.registry});
      if (one.worker.empty()) continue;
      const bool is_idle =
          one.exercise && !has_a_part_in(paths_, one.registry, method, *one.exercise);
      contestant.remote = [this, &one, is_idle](const System& system, Trial& trial) {
        if (is_idle) trial.notes.push_back("this method calls nothing in " + one.name + '.');
        return in_worker(one.worker, *sandbox_, system, trial);
      };
    }
  }
  return all;
}

}  // namespace krylab
