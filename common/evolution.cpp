#include "common/evolution.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <limits>

#include "common/text.hpp"

namespace krylab {
namespace {

[[noreturn]] void refuse_march(const char* fault) {
  throw std::invalid_argument(text("march ", fault, ". See: ./krylab check time"));
}

/// b − Ax, without what is only rounding, so that a site in balance does not move at all.
Vector drive_from(const System& system, const Vector& x) {
  Vector drive = system.b - system.A * x;
  for (std::size_t i = 0; i < drive.size(); ++i) {
    double size = std::abs(system.b[i]);
    for (const auto [j, a_ij] : system.A.row(i)) size += std::abs(a_ij * x[j]);
    if (std::abs(drive[i]) <= 2 * std::numeric_limits<double>::epsilon() * size) drive[i] = 0;
  }
  return drive;
}

}  // namespace

Vector at_unknowns(const Grid& grid, const Field& field) {
  Vector x(grid.size());
  for (std::size_t j = 1; j <= grid.ny; ++j) {
    for (std::size_t i = 1; i <= grid.nx; ++i) x[grid.index(i, j)] = field(i, j);
  }
  return x;
}

Evolution::Evolution(const MethodRegistry& registry, System system, Vector initial,
                     const Method& method, const StageSolver& solver)
    : registry_(registry),
      stage_{.system = std::move(system), .balance = Balance()},
      record_{.steps = stage_.system.site->time->steps, .lowest = HUGE_VAL, .highest = -HUGE_VAL},
      solver_(registry, stage_.system, method, solver),
      gauges_(stage_.system),
      initial_(std::move(initial)),
      departure_(initial_.size()),
      state_(initial_),
      uptake_(initial_.size()) {
  record_.observed.resize(stage_.system.site->observations.size());
  add_sample(0);
}

void Evolution::change_equation(Equation equation, Vector uptake) {
  System& system = stage_.system;
  equation.c.values() += Field(equation.grid, uptake).values();
  LinearSystem assembled =
      assemble(equation, system.discretisation.stencil, system.discretisation.closure);
  system.A = std::move(assembled.A);
  system.b = std::move(assembled.b);
  system.equation = std::move(equation);
  uptake_ = std::move(uptake);
}

bool Evolution::advance(std::size_t count, const std::function<bool()>& go_on) {
  const System& system = stage_.system;
  const Vector m = at_unknowns(system.equation->grid, system.equation->storage);
  require_stable(system.A, m, record_.steps);
  const std::size_t first = record_.completed;
  bool is_stopped = false;
  bool has_failed = false;
  const StepSetUp set_up = [&](const CRSMatrix& B) -> StepSolve {
    solver_.set_up(B);
    return [&](Vector& x, const Vector& rhs) {
      Result result = is_stopped || has_failed ? Result() : solver_.solve(x, rhs);
      has_failed = !result.converged();
      return result;
    };
  };
  const StepObserver observe = [&](std::size_t /*n*/, const Vector& p, const Result& solve) {
    if (record_.completed == first + count) refuse_march("goes on after its last step");
    add_step(p, solve);
    is_stopped = !go_on();
  };
  const Vector before = departure_;
  sum_ = Vector(state_.size());
  registry_.march(system.A, m, drive_from(system, initial_), departure_,
                  {record_.steps.time(count), count, record_.steps.theta}, set_up, observe);
  const std::size_t taken = record_.completed - first;
  if (taken < count && !is_stopped && !has_failed) refuse_march("does not report every step");
  add_to_balance(m, departure_ - before, taken);
  return taken == count && !is_stopped;
}

void Evolution::add_step(const Vector& departure, const Result& solve) {
  const double theta = record_.steps.theta;
  Vector next = initial_ + departure;
  sum_ += theta * next + (1 - theta) * state_;
  if (theta < 1) ringing_.add_step(state_, next);
  state_ = std::move(next);
  ++record_.completed;
  add_sample(solve.iterations);
}

void Evolution::add_sample(std::size_t iterations) {
  const auto [lowest, highest] = std::minmax_element(state_.begin(), state_.end());
  record_.lowest = std::min(record_.lowest, *lowest);
  record_.highest = std::max(record_.highest, *highest);
  const std::size_t n = record_.completed;
  const std::size_t stride = (record_.steps.count - 1) / TimeRecord::most_samples + 1;
  if (n % stride != 0 && n != record_.steps.count) return;
  record_.times.push_back(record_.steps.time(n));
  record_.iterations.push_back(static_cast<double>(iterations));
  const std::vector<double> values = gauges_.read(stage_.system, state_);
  for (std::size_t k = 0; k < values.size(); ++k) record_.observed[k].push_back(values[k]);
}

// Every term is affine in the state, so the balance of the mean state is the mean balance.
void Evolution::add_to_balance(const Vector& m, const Vector& departed, std::size_t steps) {
  if (!stage_.balance || steps == 0) return;
  const Vector mean = sum_ / static_cast<double>(steps);
  const std::optional<Balance> rates =
      balance_of(registry_, stage_.system, mean, stage_.outcome.notes);
  if (!rates) return stage_.balance.reset();
  const Grid& grid = stage_.system.equation->grid;
  const double area = grid.hx() * grid.hy();
  const double duration = record_.steps.time(steps);
  const double taken_up = area * dot(uptake_, mean);
  Balance& total = *stage_.balance;
  total.supplied += duration * rates->supplied;
  total.withdrawn += duration * rates->withdrawn;
  total.reacted += duration * (rates->reacted - taken_up);
  total.stored += duration * taken_up + area * dot(m, departed);
  for (std::size_t k = 0; k < sides.size(); ++k)
    total.outflow.at(k) += duration * rates->outflow.at(k);
}

void Evolution::add_warnings() {
  Strings& warnings = stage_.outcome.warnings;
  const char* quantity = stage_.is_transport() ? "concentration" : "head";
  // A head's level is arbitrary. A concentration's is not, and it takes on the flow's own error.
  const double noise = (stage_.is_transport() ? 1e-2 : 1e-9) * max_norm(state_);
  if (ringing_.swing() > 0.01 * std::max(max_norm(departure_), noise)) {
    warnings.push_back(text(std::setprecision(2), "the ", quantity,
                            " rings: somewhere it swings by ", ringing_.swing(),
                            " from step to step, because theta = ", record_.steps.theta,
                            " hardly damps sudden changes. Use theta = 1."));
  }
  if (!stage_.balance || max_norm(departure_) == 0) return;
  const Balance& total = *stage_.balance;
  double turnover = total.supplied + total.withdrawn + std::abs(total.reacted);
  for (const double outflow : total.outflow) turnover += std::abs(outflow);
  const Equation& equation = *stage_.system.equation;
  const Vector m = at_unknowns(equation.grid, equation.storage);
  for (std::size_t i = 0; i < m.size(); ++i) {
    turnover += equation.grid.hx() * equation.grid.hy() * m[i] *
                (std::abs(departure_[i]) + 1e-6 * std::abs(state_[i]));
  }
  if (std::abs(total.imbalance()) <= 1e-3 * turnover) return;
  warnings.push_back(text("the balance is off by ", roughly(std::abs(total.imbalance()) / turnover),
                          " of all that moved, because what each solve leaves adds up over the ",
                          "steps. Use a smaller --tol."));
}

SolvedStage Evolution::finish() {
  const Strings notes = std::move(stage_.outcome.notes);
  Outcome& outcome = stage_.outcome = solver_.total();
  outcome.notes.insert(outcome.notes.end(), notes.begin(), notes.end());
  outcome.x = state_;
  stage_.method = solver_.method();
  if (outcome.result.converged()) {
    add_warnings();
  } else {
    stage_.balance.reset();
    outcome.result.message =
        text("in step ", record_.completed + 1, " of ", record_.steps.count,
             ", from t = ", record_.steps.time(record_.completed), ": ", outcome.result.message);
  }
  stage_.record = std::move(record_);
  return std::move(stage_);
}

}  // namespace krylab
