#include "grader/judging/remote_solver.hpp"

#include "common/output/lines.hpp"
#include "common/text.hpp"
#include "exercises/support/requests.hpp"

namespace krylab {
namespace {

constexpr std::size_t longest_message = 300;

const Message& reply_in(const std::variant<Message, Crash>& outcome) {
  if (const Crash* crash = std::get_if<Crash>(&outcome))
    throw std::runtime_error(truncated(crash->sentence, longest_message));
  const auto& reply = std::get<Message>(outcome);
  if (!reply.has("thrown")) return reply;
  const std::string what = truncated(reply.string("what"), longest_message);
  if (is_one_of(reply.string("thrown"), "invalid_argument|bad_pivot"))
    throw std::invalid_argument(what);
  throw std::runtime_error(what);
}

Status status_named(const std::string& name) {
  for (int k = 0; k < static_cast<int>(Status::abandoned); ++k) {
    if (name == to_string(static_cast<Status>(k))) return static_cast<Status>(k);
  }
  return Status::abandoned;
}

}  // namespace

void RemoteSolver::load_afresh(const System& system, const Method& method) {
  was_killed_ = was_killed();
  worker_.reset();
  load(system, method);
}

void RemoteSolver::load(const System& system, const Method& method) {
  constexpr double loading_seconds = 10;
  Message order = request("load").set("A", system.A).set("name", system.name);
  order.set("method", to_message(method)).set("cpu_seconds", loading_seconds);
  if (system.lattice) order.set("lattice", to_message(*system.lattice));
  if (!worker_) worker_.emplace(VariantWorker{program_}, "", sandbox_);
  loading_ = worker_->call(order);
}

Result RemoteSolver::solve(Vector& x, const Vector& b) {
  return ask(request("solve_loaded"), x, b);
}

Result RemoteSolver::follow(const Vector& b, std::size_t max_iterations) {
  Vector x;
  return ask(request("solve_loaded").set("max_iterations", max_iterations).set("true_residuals", 1),
             x, b);
}

Result RemoteSolver::ask(Message request, Vector& x, const Vector& b) {
  std::variant<Message, Crash> outcome = loading_;
  if (std::holds_alternative<Message>(loading_)) {
    reply_in(loading_);
    outcome = worker_->attempt(request.set("b", b).set("cpu_seconds", cpu_seconds_));
  }
  if (const Crash* crash = std::get_if<Crash>(&outcome)) {
    loading_ = outcome;  // the matrix has gone with the process
    if (crash->kind == CrashKind::out_of_time) return {Status::time_limit};
  }
  const Message& reply = reply_in(outcome);
  x = reply.vector("x");
  heap_use_ = {static_cast<double>(reply.count("allocations")),
               static_cast<double>(reply.count("peak_bytes"))};
  const Vector residuals = reply.vector("residuals");
  return {status_named(reply.string("status")),
          reply.count("iterations"),
          {residuals.begin(), residuals.end()},
          truncated(reply.string("message"), longest_message)};
}

}  // namespace krylab
