#include "grader/system/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#include <sys/syscall.h>
#endif

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include <utility>
#include "common/frames.hpp"
#include "common/machine.hpp"
#include "common/text.hpp"
#include "grader/system/process_usage.hpp"

extern char** environ;

namespace krylab {
namespace {

constexpr int channel_descriptor = 3;
constexpr double look_interval = 0.02;
constexpr std::size_t longest_read = 1 << 22;  // so that a flood cannot keep us from the limits

std::vector<char*> pointers_to(const std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (const std::string& string : strings) pointers.push_back(const_cast<char*>(string.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

/// Copies all that comes to standard output, and returns the start of it.
std::string pass_on(int descriptor) {
  std::string kept;
  std::array<char, 1 << 12> block{};
  while (true) {
    const ssize_t count = read(descriptor, block.data(), block.size());
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return kept;
    std::fwrite(block.data(), 1, count, stdout);
    std::fflush(stdout);
    if (kept.size() < longest_read) kept.append(block.data(), count);
  }
}

void set_limit(int resource, rlim_t value) {
  const rlimit limit{value, value};
  setrlimit(resource, &limit);
}

/// Runs between fork and exec, so it allocates nothing.
[[noreturn]] void become(const Command& command, char** arguments, char** environment, int output,
                         int channel) {
  setsid();
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  output = fcntl(output, F_DUPFD, 10);
  channel = fcntl(channel, F_DUPFD, 10);
  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  dup2(output, STDOUT_FILENO);
  dup2(output, STDERR_FILENO);
  dup2(channel, channel_descriptor);
#ifdef SYS_close_range
  if (syscall(SYS_close_range, channel_descriptor + 1, ~0U, 0) != 0)
#endif
  {
    for (int descriptor = channel_descriptor + 1; descriptor < 4096; ++descriptor)
      close(descriptor);
  }
  std::signal(SIGPIPE, SIG_DFL);
  set_limit(RLIMIT_CORE, 0);
  if (command.limits.file_bytes > 0) set_limit(RLIMIT_FSIZE, command.limits.file_bytes);
  if (command.directory.empty() || chdir(command.directory.c_str()) == 0) {
    execve(arguments[0], arguments, environment);
  }
  _exit(127);
}

int reap(pid_t pid) {
  int status = 0;
  while (waitpid(pid, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

/// Appends what can be read without waiting. Closes the descriptor at its end.
void drain(int& descriptor, std::string& into) {
  std::array<char, 1 << 16> block;
  for (std::size_t total = 0; descriptor >= 0 && total < longest_read;) {
    const ssize_t count = read(descriptor, block.data(), block.size());
    if (count < 0 && (errno == EAGAIN || errno == EINTR)) return;
    if (count <= 0) {
      close(std::exchange(descriptor, -1));
      return;
    }
    into.append(block.data(), static_cast<std::size_t>(count));
    total += static_cast<std::size_t>(count);
  }
}

}  // namespace

bool ProcessResult::was_killed() const {
  if (reason != ExitReason::signalled && reason != ExitReason::exited) return false;
  // A sandbox reports its child's signal as a shell does.
  const int signal = reason == ExitReason::signalled ? code : code - 128;
  return signal == SIGKILL || signal == SIGTERM || signal == SIGINT || signal == SIGHUP;
}

std::vector<std::string> inherited_environment() {
  std::vector<std::string> environment;
  for (char** entry = environ; *entry != nullptr; ++entry) environment.emplace_back(*entry);
  return environment;
}

Process::Process(const Command& command) : limits_(command.limits), wall_start_(seconds_now()) {
  std::signal(SIGPIPE, SIG_IGN);
  std::vector<char*> arguments = pointers_to(command.arguments);
  std::vector<char*> environment = pointers_to(command.environment);
  std::array<int, 2> output{-1, -1};
  std::array<int, 2> channel{-1, -1};
  if (access(arguments[0], X_OK) == 0 && pipe(output.data()) == 0 &&
      socketpair(AF_UNIX, SOCK_STREAM, 0, channel.data()) == 0) {
    pid_ = fork();
  }
  if (pid_ == 0) become(command, arguments.data(), environment.data(), output[1], channel[1]);
  const int error = errno;
  close(output[1]);
  close(channel[1]);
  output_ = output[0];
  channel_ = channel[0];
  for (const int descriptor : {output_, channel_}) {
    fcntl(descriptor, F_SETFL, O_NONBLOCK);
    fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    if (pid_ < 0) close(descriptor);
  }
  if (pid_ < 0) {
    throw std::runtime_error(text("cannot start ", arguments[0], ": ", std::strerror(error), "."));
  }
  next_look_ = wall_start_ + look_interval;
}

Process::~Process() {
  if (pid_ > 0) finish(ExitReason::signalled);
  close(output_);
  close(channel_);
}

void Process::send(std::string_view frame) {
  outgoing_.erase(0, std::exchange(sent_, 0));
  outgoing_ += framed(frame);
  result_.output.clear();
  wall_start_ = seconds_now();
  next_look_ = wall_start_ + look_interval;
  cpu_start_ = -1;  // read at the first look, which a quick reply never sees
}

std::optional<std::string> Process::receive(std::size_t max_bytes) {
  while (true) {
    if (auto frame = take_frame(incoming_)) return frame;
    if (pid_ < 0) return std::nullopt;
    if (incoming_.size() > max_bytes) {
      finish(ExitReason::output_limit);
      return std::nullopt;
    }
    pump();
  }
}

ProcessResult Process::wait() {
  while (pid_ > 0) {
    incoming_.clear();
    pump();
  }
  return result_;
}

void Process::pump() {
  const bool has_more = sent_ < outgoing_.size();
  std::array<pollfd, 2> watched{
      {{output_, POLLIN, 0}, {channel_, static_cast<short>(POLLIN | (has_more ? POLLOUT : 0)), 0}}};
  poll(watched.data(), watched.size(), output_ < 0 && channel_ < 0 ? 1 : 10);
  if ((watched[1].revents & POLLOUT) != 0) {
    const ssize_t count = write(channel_, outgoing_.data() + sent_, outgoing_.size() - sent_);
    if (count > 0) sent_ += static_cast<std::size_t>(count);
    if (count < 0 && errno == EPIPE) sent_ = outgoing_.size();
  }
  read_available();
  // The child is left a zombie for now, so that its number cannot be reused before the kill.
  siginfo_t info{};
  waitid(P_PID, static_cast<id_t>(pid_), &info, WEXITED | WNOHANG | WNOWAIT);
  if (info.si_pid != 0) return finish(std::nullopt);
  enforce_limits();
}

void Process::read_available() {
  drain(channel_, incoming_);
  drain(output_, result_.output);
}

void Process::enforce_limits() {
  if (limits_.output_bytes > 0 && result_.output.size() > limits_.output_bytes) {
    return finish(ExitReason::output_limit);
  }
  const double now = seconds_now();
  if (now < next_look_) return;
  next_look_ = now + look_interval;
  if (limits_.cpu_seconds > 0 || limits_.memory_bytes > 0) {
    const ProcessUsage usage = usage_of_tree(pid_);
    if (cpu_start_ < 0) cpu_start_ = usage.cpu_seconds;
    if (limits_.memory_bytes > 0 && usage.resident_bytes > limits_.memory_bytes) {
      return finish(ExitReason::memory_limit);
    }
    if (limits_.cpu_seconds > 0 && usage.cpu_seconds - cpu_start_ > limits_.cpu_seconds) {
      return finish(ExitReason::cpu_limit);
    }
  }
  if (limits_.wall_seconds > 0 && now - wall_start_ > limits_.wall_seconds)
    finish(ExitReason::wall_limit);
}

void Process::finish(std::optional<ExitReason> cause) {
  if (cause) {
    for (const pid_t member : usage_of_tree(pid_).members) kill(member, SIGKILL);
  }
  kill(-pid_, SIGKILL);
  const int status = reap(std::exchange(pid_, -1));
  read_available();
  if (limits_.output_bytes > 0 && result_.output.size() > limits_.output_bytes) {
    result_.output.resize(limits_.output_bytes);
    if (!cause) cause = ExitReason::output_limit;
  }
  result_.reason = cause.value_or(WIFSIGNALED(status) ? ExitReason::signalled : ExitReason::exited);
  result_.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
}

ProcessResult run(const Command& command) {
  return Process(command).wait();
}

ProcessResult run_attached(const std::vector<std::string>& arguments) {
  std::fflush(nullptr);
  std::vector<char*> pointers = pointers_to(arguments);
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0)
    throw std::runtime_error(text("cannot make a pipe: ", std::strerror(errno), "."));
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  for (const int end : ends) posix_spawn_file_actions_addclose(&actions, end);
  pid_t pid = 0;
  const int error = posix_spawn(&pid, pointers[0], &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  const std::string output = pass_on(ends[0]);
  close(ends[0]);
  if (error != 0)
    throw std::runtime_error(text("cannot start ", pointers[0], ": ", std::strerror(error), "."));
  const int status = reap(pid);
  return WIFSIGNALED(status) ? ProcessResult{ExitReason::signalled, WTERMSIG(status), output}
                             : ProcessResult{ExitReason::exited, WEXITSTATUS(status), output};
}

}  // namespace krylab
