// The process that holds a student's code. It takes inputs and returns outputs, and nothing that
// it says is trusted.

#include <sys/time.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "exercises/support/service.hpp"

namespace {

constexpr int channel = 3;

/// Aborting makes the sanitizer print where the code was. The grader keeps its own clock as well.
void on_time_out(int /*signal*/) {
  static constexpr char notice[] = "\nkrylab: out of time\n";
  [[maybe_unused]] const auto written = write(STDERR_FILENO, notice, sizeof notice - 1);
  std::abort();
}

void set_cpu_alarm(double seconds) {
  const auto microseconds = static_cast<long>(seconds * 1e6);
  itimerval alarm{};
  alarm.it_value.tv_sec = microseconds / 1'000'000;
  alarm.it_value.tv_usec = microseconds % 1'000'000;
  setitimer(ITIMER_PROF, &alarm, nullptr);
}

}  // namespace

/// The linker puts this in place of a function that the submission does not define.
extern "C" void krylab_missing_function() {
  throw krylab::NotImplemented("a function that the file does not define");
}

int main() {  // NOLINT(bugprone-exception-escape): the grader reports a worker that dies
  std::signal(SIGPROF, on_time_out);
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  krylab::Service service;
  while (const auto request = krylab::receive(channel)) {
    set_cpu_alarm(request->number("cpu_seconds", 0));
    const krylab::Message reply = service.answer(*request);
    set_cpu_alarm(0);
    std::fflush(stdout);
    krylab::send(channel, reply);
  }
}
