// The sandboxes on their own, around ordinary programs.

#include <unistd.h>

#include <csignal>

#include "common/files.hpp"
#include "instructor/sandbox/backends.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// A system folder with an installation and a class inside it, as under /usr/lib.
struct Machine {
  ScratchFolder scratch;
  fs::path system = scratch / "lib";
  SystemPaths view = system_paths(paths(), {});

  Machine() {
    for (const char* file : {"public.txt", "krylab/reference/cg.cpp", "krylab/seed", "cache/pch",
                             "cache/judge", "krylab/header"}) {
      write_file(system / file, std::string("content of ") + file);
    }
    view.readable.push_back(system);
    view.secrets = {system / "krylab/reference", system / "krylab/seed", system / "cache"};
    fs::permissions(scratch.path(), fs::perms::others_exec, fs::perm_options::add);
  }
};

ProcessResult shell(const Sandbox& sandbox, const std::string& script,
                    const Permissions& permissions) {
  return run(
      sandbox.confine({{"/bin/sh", "-c", script}, {"PATH=/usr/bin:/bin"}, "/"}, permissions));
}

void hides_secrets(const Machine& machine, const Sandbox& sandbox) {
  const auto read = [&](const char* file, const std::vector<fs::path>& readable = {}) {
    const Command cat{{"/bin/cat", machine.system / file}, {}, "/"};
    return run(sandbox.confine(cat, {.readable = readable})).output.starts_with("content of");
  };
  CHECK(read("public.txt"));
  CHECK(read("krylab/header"));
  CHECK_FALSE(read("krylab/reference/cg.cpp"));
  CHECK_FALSE(read("krylab/seed"));
  CHECK_FALSE(read("krylab/reference/cg.cpp", {machine.system / "krylab"}));
  CHECK(read("cache/pch", {machine.system / "cache/pch"}));
  CHECK_FALSE(read("cache/judge", {machine.system / "cache/pch"}));
}

void writes_in_one_place(const Machine& machine, const Sandbox& sandbox) {
  const ScratchFolder own;
  const std::string outside = machine.system / "public.txt";
  shell(sandbox, "echo a >" + (own / "a").string() + "; echo changed >" + outside,
        {.writable = own.path(), .may_spawn = true});
  CHECK(fs::exists(own / "a"));
  shell(sandbox, "echo changed >" + outside, {});
  run(sandbox.confine({{"/bin/chmod", "0", outside}}, {}));
  run(sandbox.confine({{"/bin/rm", "-f", outside}}, {}));
  CHECK(read_file(outside) == "content of public.txt");
  CHECK(fs::status(outside).permissions() != fs::perms::none);
}

void holds(const Machine& machine, const Sandbox& sandbox) {
  hides_secrets(machine, sandbox);
  writes_in_one_place(machine, sandbox);
  CHECK(shell(sandbox, "/bin/true; /bin/true", {.may_spawn = true}).succeeded());
  CHECK_FALSE(shell(sandbox, "/bin/true; /bin/true", {}).succeeded());
  CHECK(shell(sandbox, "exit 7", {}).code == 7);
  const ProcessResult aborted = shell(sandbox, "kill -ABRT $$", {});
  CHECK(aborted.reason == ExitReason::signalled);
  CHECK(aborted.code == SIGABRT);
}

bool works_here(const std::string& kind) {
  try {
    return tried_sandbox(kind, paths()) != nullptr;
  } catch (const std::runtime_error& failure) {
    // A hole that the trial finds is no reason to skip.
    CHECK_FALSE(contains(failure.what(), "it lets a program"));
    report_skipped(failure.what());
    return false;
  }
}

}  // namespace

TEST_CASE("bubblewrap hides secrets inside the system's folders") {
  if (!works_here("bubblewrap")) return;
  const Machine machine;
  holds(machine, *bubblewrap_sandbox(machine.view));
}

TEST_CASE("Landlock hides secrets inside the system's folders") {
  if (!works_here("landlock")) return;
  const Machine machine;
  holds(machine, *landlock_sandbox(machine.view));
}

TEST_CASE("a separate user is refused until the secrets are closed to others") {
  if (geteuid() != 0) return report_skipped("only root can change to another user");
  const Machine machine;
  CHECK_THROWS_AS(user_sandbox(machine.view), std::runtime_error);
  for (const fs::path& secret : machine.view.secrets) {
    fs::permissions(secret, fs::perms::others_all, fs::perm_options::remove);
  }
  holds(machine, *user_sandbox(machine.view));
}
