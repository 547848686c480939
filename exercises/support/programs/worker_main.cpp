// The process that holds a student's code. It takes inputs and returns outputs, and nothing that
// it says is trusted.

#include <sys/time.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "common/text.hpp"
#include "exercises/support/programs/counted_new.hpp"
#include "exercises/support/service.hpp"

namespace {

constexpr int channel = 3;

// Before it aborts, the worker says why, in a message with the field `aborted`. Aborting makes the
// sanitizer print where the code was.

const std::string out_of_time = krylab::framed(krylab::Message().set("aborted", "time").encode());

/// The grader keeps its own clock as well.
void on_time_out(int /*signal*/) {
  [[maybe_unused]] const auto written = write(channel, out_of_time.data(), out_of_time.size());
  std::abort();
}

void on_bad_index(const char* what, std::ptrdiff_t index, std::size_t size) {
  krylab::Message notice;
  notice.set("aborted", "index").set("index", index).set("size", size);
  notice.set("what", krylab::text("index ", index, " is outside a ", what, " of size ", size));
  krylab::send(channel, notice);
}

// Set before main, because a student's global variables can use an index too.
[[maybe_unused]] const auto listener = krylab::bad_index_listener = on_bad_index;

// A file with probes does not abort. It replies with how far it got.

[[noreturn]] void stop_with_log(krylab::Message reply) {
  krylab::send(channel, reply.set("log", krylab::probes::finish_log()));
  std::_Exit(0);
}

void start_log(const krylab::Message& limits) {
  using krylab::Message;
  krylab::bad_index_listener = [](const char*, std::ptrdiff_t index, std::size_t) {
    stop_with_log(Message().set("stopped", "index").set("index", index));
  };
  std::signal(SIGABRT, [](int) { stop_with_log(Message().set("stopped", "crash")); });
  std::signal(SIGPROF, SIG_DFL);
  krylab::probes::start_log({limits.count("entries"), limits.count("visits"),
                             [] { stop_with_log(Message().set("stopped", "time")); },
                             limits.string("cost")});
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
    if (request->has("log")) start_log(request->nested("log"));
    krylab::Message reply = service.answer(*request);
    if (request->has("log")) reply.set("log", krylab::probes::finish_log());
    set_cpu_alarm(0);
    std::fflush(stdout);
    krylab::send(channel, reply);
  }
}
