#include "grader/instructor/containment/choose.hpp"

#include <algorithm>
#include <cstdlib>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/instructor/containment/kinds.hpp"
#include "grader/instructor/seed.hpp"

namespace krylab {
namespace {

void require_success(const Sandbox& sandbox, const std::vector<std::string>& arguments,
                     const Access& access) {
  const Command command{
      arguments, {"PATH=/usr/bin:/bin"}, "/", {.wall_seconds = 120, .output_bytes = 1 << 12}};
  const Ending ending = run(sandbox.confine(command, access));
  if (ending.succeeded()) return;
  const std::string said(trim(ending.output));
  throw std::runtime_error(said.empty() ? text(arguments[0], " ended with ", ending.code) : said);
}

/// The compiler must run, and a program must fail to read, connect, signal and fork.
void put_on_trial(const Sandbox& sandbox, const Layout& layout, const View& view) {
  const Scratch scratch;
  write_file(scratch / "bait", "");
  std::vector<std::string> probe{view.helper, "--probe", scratch / "bait"};
  if (!layout.is_handout()) probe.push_back(layout.reference / "CMakeLists.txt");
  probe.push_back(layout.toolboxes / "reference.so");
  require_success(sandbox, probe, {.readable = {view.helper}});
  require_success(sandbox,
                  {layout.compiler, "-xc++", "-c", "/dev/null", "-pipe", "-o", scratch / "o"},
                  {.writable = scratch.path(), .may_spawn = true});
}

}  // namespace

View view_of(const Layout& layout, const std::vector<fs::path>& also_hidden) {
  View view{.helper = layout.libraries / "krylab-confine"};
  std::vector<fs::path> places{"/bin", "/lib", "/lib64", "/etc/alternatives", "/etc/ld.so.cache"};
  // Not all of a prefix: /usr/local/src and the like may hold anything.
  const fs::path compiler_prefix = fs::canonical(layout.compiler).parent_path().parent_path();
  for (const fs::path& prefix : {fs::path("/usr"), fs::path("/usr/local"), compiler_prefix}) {
    for (const char* part : {"bin", "include", "lib", "lib64", "libexec"}) {
      places.push_back(prefix / part);
    }
  }
  if (compiler_prefix != layout.compiler.parent_path().parent_path()) {
    places.push_back(layout.compiler.parent_path());
  }
  for (const fs::path& place : places) {
    const bool is_new = std::count(view.system.begin(), view.system.end(), place) == 0;
    if (is_new && fs::exists(place)) view.system.push_back(place);
  }

  std::vector<fs::path> secrets = also_hidden;
  secrets.insert(secrets.end(),
                 {layout.reference, layout.toolboxes, layout.cache, seed_file(layout),
                  layout.libraries / "libkrylab_solvers.a", fs::temp_directory_path()});
  // A checkout also has the solutions in its history, its build folder and its sample class.
  if (layout.reference.parent_path() == layout.root) {
    for (const char* part : {".git", "build", "tests"}) secrets.push_back(layout.root / part);
  }
  for (const fs::path& secret : secrets) {
    if (!secret.empty()) view.secrets.push_back(fs::weakly_canonical(fs::absolute(secret)));
  }
  return view;
}

std::vector<std::string> sandbox_kinds() {
  return {"bubblewrap", "landlock", "user"};
}

std::unique_ptr<Sandbox> tried_sandbox(const std::string& kind, const Layout& layout,
                                       const std::vector<fs::path>& also_hidden) {
  // What does not exist yet could be neither masked nor checked.
  if (fs::create_directories(layout.cache)) fs::permissions(layout.cache, fs::perms::owner_all);
  const View view = view_of(layout, also_hidden);
  auto sandbox = kind == "bubblewrap" ? bubblewrap_sandbox(view)
                 : kind == "landlock" ? landlock_sandbox(view)
                                      : user_sandbox(view);
  put_on_trial(*sandbox, layout, view);
  return sandbox;
}

std::unique_ptr<Sandbox> choose_sandbox(const Layout& layout, bool allow_none,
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
      return tried_sandbox(kind, layout, also_hidden);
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
