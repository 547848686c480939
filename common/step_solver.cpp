#include "common/step_solver.hpp"

#include <algorithm>

#include "common/machine.hpp"
#include "common/monitor.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

bool have_same_entries(const CRSMatrix& A, const CRSMatrix& B) {
  const auto same = [](auto a, auto b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  };
  return same(A.values(), B.values()) && same(A.columns(), B.columns());
}

}  // namespace

StepSolver::StepSolver(const MethodRegistry& registry, const System& like, const Method& method,
                       StageSolver first)
    : registry_(registry),
      wish_(method),
      first_(std::move(first)),
      system_{.name = like.name, .lattice = like.lattice, .kind = like.kind},
      method_(method) {}

void StepSolver::set_up(const CRSMatrix& B) {
  if (have_same_entries(B, system_.A)) return;
  prepared_ = {};
  system_.A = B;
}

Result StepSolver::solve(Vector& x, const Vector& rhs) {
  system_.b = rhs;
  std::optional<Result> result = has_begun_ ? solve_as_before(x) : std::nullopt;
  if (!result) result = solve_afresh(x);
  has_begun_ = true;
  total_.result.status = result->status;
  total_.result.message = result->message;
  total_.result.iterations += result->iterations;
  total_.relative_residual =
      std::max(total_.relative_residual, relative_residual(system_.A, x, rhs));
  return *result;
}

std::optional<Result> StepSolver::solve_as_before(Vector& x) {
  const double began = seconds_now();
  try {
    if (!prepared_.solve) prepared_ = prepare(registry_, system_, method_);
  } catch (const std::invalid_argument&) {
    return {};
  }
  const double ready = seconds_now();
  Vector attempt = x;
  Result result = prepared_.solve(attempt, system_.b);
  total_.setup_seconds += ready - began;
  total_.solve_seconds += seconds_now() - ready;
  if (!result.converged()) return {};
  x = std::move(attempt);
  if (!result.note.empty() &&
      std::count(total_.notes.begin(), total_.notes.end(), result.note) == 0)
    total_.notes.push_back(result.note);
  return result;
}

Result StepSolver::solve_afresh(Vector& x) {
  prepared_ = {};
  Outcome outcome =
      first_ ? first_(system_, wish_, &x) : krylab::solve(registry_, system_, wish_, &x);
  x = std::move(outcome.x);
  total_.setup_seconds += outcome.setup_seconds;
  total_.solve_seconds += outcome.solve_seconds;
  method_ = outcome.chosen.value_or(wish_);
  method_.options = wish_.options;
  if (method_.solver != wish_.solver && !is_direct(method_)) {
    // Where `auto` had to go far past the tolerance for an accurate x, so must the later steps.
    method_.options.tolerance =
        std::min(wish_.options.tolerance, std::max(100 * outcome.relative_residual, 1e-12));
  }
  if (!has_begun_) {
    total_.result.residuals = outcome.result.residuals;
    total_.notes = std::move(outcome.notes);
    for (const std::string& warning : outcome.warnings)
      total_.warnings.push_back("in the first step, " + warning);
  }
  return outcome.result;
}

}  // namespace krylab
