#include "instructor/sandbox/select.hpp"

#include <algorithm>
#include <cstdlib>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/system/scratch_folder.hpp"
#include "instructor/model/seed.hpp"
#include "instructor/sandbox/backends.hpp"

namespace krylab {
namespace {

void require_success(const Sandbox& sandbox, const std::vector<std::string>& arguments,
                     const Permissions& permissions) {
  const Command command{
      arguments, {"PATH=/usr/bin:/bin"}, "/", {.wall_seconds = 120, .output_bytes = 1 << 12}};
  const ProcessResult outcome = run(sandbox.confine(command, permissions));
  if (outcome.succeeded()) return;
  const std::string said(trim(outcome.output));
  throw std::runtime_error(said.empty() ? text(arguments[0], " ended with ", outcome.code) : said);
}

/// The compiler must run, and a program must fail to read, connect, signal and fork.
void put_on_trial(const Sandbox& sandbox, const ProjectPaths& paths, const SystemPaths& system) {
  const ScratchFolder scratch;
  write_file(scratch / "bait", "");
  std::vector<std::string> probe{system.helper, "--probe", scratch / "bait"};
  if (!paths.is_handout()) probe.push_back(paths.reference / "CMakeLists.txt");
  probe.push_back(paths.plugins / "reference.so");
  require_success(sandbox, probe, {.readable = {system.helper}});
  require_success(sandbox,
                  {paths.compiler, "-xc++", "-c", "/dev/null", "-pipe", "-o", scratch / "o"},
                  {.writable = scratch.path(), .may_spawn = true});
}

}  // namespace

SystemPaths system_paths(const ProjectPaths& paths, const std::vector<fs::path>& also_hidden) {
  SystemPaths system{.helper = paths.libraries / "krylab-confine"};
  std::vector<fs::path> places{"/bin", "/lib", "/lib64", "/etc/alternatives", "/etc/ld.so.cache"};
  // Not all of a prefix: /usr/local/src and the like may hold anything.
  const fs::path compiler_prefix = fs::canonical(paths.compiler).parent_path().parent_path();
  for (const fs::path& prefix : {fs::path("/usr"), fs::path("/usr/local"), compiler_prefix}) {
    for (const char* part : {"bin", "include", "lib", "lib64", "libexec"}) {
      places.push_back(prefix / part);
    }
  }
  if (compiler_prefix != paths.compiler.parent_path().parent_path()) {
    places.push_back(paths.compiler.parent_path());
  }
  for (const fs::path& place : places) {
    const bool is_new = std::count(system.readable.begin(), system.readable.end(), place) == 0;
    if (is_new && fs::exists(place)) system.readable.push_back(place);
  }

  std::vector<fs::path> secrets = also_hidden;
  secrets.insert(secrets.end(),
                 {paths.reference, paths.plugins, paths.cache, seed_file(paths),
                  paths.libraries / "libkrylab_solvers.a", fs::temp_directory_path()});
  // A checkout also has the solutions in its history, its build folder and its sample class.
  if (paths.reference.parent_path() == paths.root) {
    for (const char* part : {".git", "build", "tests"}) secrets.push_back(paths.root / part);
  }
  for (const fs::path& secret : secrets) {
    if (!secret.empty()) system.secrets.push_back(fs::weakly_canonical(fs::absolute(secret)));
  }
  return system;
}

std::vector<std::string> sandbox_kinds() {
  return {"bubblewrap", "landlock", "user"};
}

std::unique_ptr<Sandbox> tried_sandbox(const std::string& kind, const ProjectPaths& paths,
                                       const std::vector<fs::path>& also_hidden) {
  // What does not exist yet could be neither masked nor checked.
  if (fs::create_directories(paths.cache)) fs::permissions(paths.cache, fs::perms::owner_all);
  const SystemPaths system = system_paths(paths, also_hidden);
  auto sandbox = kind == "bubblewrap" ? bubblewrap_sandbox(system)
                 : kind == "landlock" ? landlock_sandbox(system)
                                      : user_sandbox(system);
  put_on_trial(*sandbox, paths, system);
  return sandbox;
}

std::unique_ptr<Sandbox> select_sandbox(const ProjectPaths& paths, bool allow_none,
                                        const std::vector<fs::path>& also_hidden) {
  std::vector<std::string> kinds = sandbox_kinds();
  std::string reasons;
  if (const char* forced = std::getenv("KRYLAB_SANDBOX"); forced != nullptr && *forced != '\0') {
    kinds.emplace_back("none");
    if (std::count(kinds.begin(), kinds.end(), forced) == 0) {
      throw std::invalid_argument("KRYLAB_SANDBOX: " + unknown_name("sandbox", forced, kinds));
    }
    kinds.pop_back();
    std::erase_if(kinds, [&](const std::string& kind) { return kind != forced; });
    reasons = text("\n  KRYLAB_SANDBOX is set to ", forced);
  }
  for (const std::string& kind : kinds) {
    try {
      return tried_sandbox(kind, paths, also_hidden);
    } catch (const std::runtime_error& failure) {
      reasons += text("\n  ", kind, ": ", failure.what());
    }
  }
  if (allow_none) return std::make_unique<Sandbox>();
  throw std::runtime_error(
      "no sandbox works here, so a submission could do all that you can." + reasons +
      "\nRemove one of these causes, or pass --no-sandbox on a machine that you can throw away.");
}

}  // namespace krylab
