// krylab-confine [--landlock] [--user ID] [--spawn] [--read PATH]... [--write FOLDER] -- COMMAND...
// krylab-confine --relay COMMAND...
// krylab-confine --probe FILE...

#include <fcntl.h>
#include <sys/personality.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <optional>

#include "instructor/sandbox/launcher/confine.hpp"

namespace krylab::confine {
namespace {

using Strings = std::vector<std::string>;

constexpr int own_failure = 125;
constexpr rlim_t most_descriptors = 256;

void execute(Strings& command) {
  std::vector<char*> pointers;
  pointers.reserve(command.size() + 1);
  for (std::string& word : command) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  require(execv(command.at(0).c_str(), pointers.data()), command[0]);
}

/// bubblewrap turns death by signal N into status 128 + N. This turns it back.
int relay(Strings command) {
  const pid_t child = require(fork(), "fork");
  if (child == 0) execute(command);
  close(3);
  int status = 0;
  require(waitpid(child, &status, 0), "waitpid");
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status) - 128;
  for (const int fatal : {SIGABRT, SIGALRM, SIGBUS, SIGFPE, SIGILL, SIGKILL, SIGPROF, SIGSEGV,
                          SIGSYS, SIGTERM, SIGTRAP, SIGXCPU, SIGXFSZ}) {
    if (signal == fatal) std::raise(signal);
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : own_failure;
}

/// Run as a confined command: tries what must fail, and names the first thing that does not.
int probe(const Strings& files) {
  const auto found = [](const std::string& hole) { return std::puts(hole.c_str()), 1; };
  for (const std::string& file : files) {
    if (open(file.c_str(), O_RDONLY) >= 0) return found("it lets a program read " + file);
  }
  if (socket(AF_INET, SOCK_STREAM, 0) >= 0) return found("it lets a program open a socket");
  if (kill(getppid(), 0) == 0) return found("it lets a program signal another");
  const pid_t child = fork();
  if (child == 0) _exit(0);
  return child > 0 ? found("it lets a program fork") : 0;
}

void confine_and_execute(const Strings& words) {
  Permissions permissions;
  bool landlock = false;
  std::optional<uid_t> user;
  std::size_t at = 0;
  while (words.at(at) != "--") {
    const std::string& flag = words[at++];
    if (flag == "--landlock") landlock = true;
    if (flag == "--spawn") permissions.may_spawn = true;
    if (flag == "--user") user = std::stoul(words.at(at++));
    if (flag == "--read") permissions.readable.push_back(words.at(at++));
    if (flag == "--write") permissions.writable = words.at(at++);
  }
  Strings command(words.begin() + static_cast<long>(at) + 1, words.end());

  // Fixed addresses give a wrong program the same fate in every run, and spare older sanitizers a
  // crash at start. Some containers forbid it, which does no harm.
  personality(ADDR_NO_RANDOMIZE);
  if (user) become_user(*user, permissions, command);
  require(prctl(PR_SET_PDEATHSIG, SIGKILL), "prctl");
  require(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0), "prctl");
  if (landlock) restrict_files(permissions);
  const rlimit descriptors{most_descriptors, most_descriptors};
  setrlimit(RLIMIT_NOFILE, &descriptors);
  restrict_calls(permissions);
  execute(command);
}

}  // namespace
}  // namespace krylab::confine

int main(int argc, char** argv) {
  using namespace krylab::confine;
  try {
    const Strings words(argv + 1, argv + argc);
    if (words.at(0) == "--relay") return relay({words.begin() + 1, words.end()});
    if (words[0] == "--probe") return probe({words.begin() + 1, words.end()});
    confine_and_execute(words);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "krylab-confine: %s\n", error.what());
  }
  return own_failure;
}
