#include "grader/judging/worker.hpp"

namespace krylab {
namespace {

constexpr std::size_t memory_limit = std::size_t{1} << 30;
constexpr std::size_t output_limit = 1 << 20;
constexpr std::size_t reply_limit = 64 << 20;
// The worker's own alarm comes first, and needs this long to say where the code was.
constexpr double report_seconds = 3;

}  // namespace

Worker::Worker(const VariantWorker& worker, std::string file, const Sandbox& sandbox,
               Reports reports, std::function<void()> require_solution_runs)
    : file_(std::move(file)), require_solution_runs_(std::move(require_solution_runs)) {
  const std::string reporting = reports == Reports::sanitizers
                                    ? "handle_abort=1:print_stacktrace=1"
                                    : "handle_abort=0:abort_on_error=1:symbolize=0";
  // libc++ marks a vector's spare room only in sanitized code, and krylab's libraries are not that.
  // So looking for overflows into it would raise false alarms.
  Command plain{{worker.program},
                {"ASAN_OPTIONS=detect_leaks=0:max_allocation_size_mb=512:quarantine_size_mb=16:"
                 "malloc_context_size=0:print_legend=0:detect_stack_use_after_return=1:"
                 "detect_container_overflow=0:" +
                     reporting,
                 "UBSAN_OPTIONS=" + reporting, "PATH=/usr/bin:/bin"},
                "/",
                {.file_bytes = output_limit}};
  plain.environment.insert(plain.environment.end(), worker.environment.begin(),
                           worker.environment.end());
  command_ = sandbox.confine(plain, {.readable = {worker.program}});
}

std::variant<Message, Crash> Worker::call(const Message& request) {
  auto outcome = attempt(request);
  const Crash* crash = std::get_if<Crash>(&outcome);
  if (crash == nullptr || crash->is_explained || has_slept_) return outcome;
  // The machine may have stalled, or killed it. Only what happens twice is the student's.
  if (require_solution_runs_) require_solution_runs_();
  outcome = attempt(request);
  crash = std::get_if<Crash>(&outcome);
  has_slept_ = crash != nullptr && !crash->is_explained && crash->kind == CrashKind::out_of_time;
  return outcome;
}

std::variant<Message, Crash> Worker::attempt(const Message& request) {
  const double cpu_seconds = request.number("cpu_seconds", 1);
  if (!process_) process_ = std::make_unique<Process>(command_);
  // Code that has been caught sleeping is not waited for so long again.
  process_->set_limits({.cpu_seconds = cpu_seconds + report_seconds,
                        .wall_seconds = (has_slept_ ? 2 : 15) * cpu_seconds,
                        .memory_bytes = memory_limit,
                        .output_bytes = output_limit});
  process_->send(request.encode());
  const std::optional<std::string> frame = process_->receive(reply_limit);
  output_ = own_output(process_->output(), false);
  std::unique_ptr<Process> process = std::move(process_);
  try {
    Message reply = frame ? Message::decode(*frame) : Message();
    if (!frame || reply.has("aborted")) {
      const ProcessResult outcome = process->wait();
      output_ = own_output(outcome.output, true);
      was_killed_ = was_killed_ || outcome.was_killed();
      return explain_crash(outcome, reply, file_);
    }
    process_ = std::move(process);
    return reply;
  } catch (const MalformedMessage&) {
    return Crash{CrashKind::garbled_reply,
                 "Your code wrote to the grader's channel, and garbled it."};
  }
}

}  // namespace krylab
