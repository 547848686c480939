#include <algorithm>
#include <cmath>

#include "exercises/support/solver_run.hpp"
#include "exercises/support/steady_case.hpp"

namespace krylab::checks {
namespace {

std::string right_so_far(std::size_t k) {
  if (k == 0) return "With an iteration limit of 0, x should come back as it went in, but ";
  if (k == 1) return "";
  if (k == 2) return "x₁ is right. ";
  return text("x₁ ", k == 3 ? "and " : "to ", subscripted("x", k - 1), " are right. ");
}

/// Several methods share their first step. With x₁ right and x₂ wrong, the code is another of them
/// if it remembers its first step and the sheet's method does not, or the other way round, or if
/// it takes fewer products than the sheet's needs.
bool has_another_second_step(Exam& exam, const Method& method, Case system, const SolverRun& first,
                             const SolverRun& second, const std::vector<Message>& expected) {
  system.x = first.x;
  const Vector afresh = run_solver(exam, for_steps(method, 1), system).x;
  const double products = second.reply.number("products") - first.reply.number("products");
  return deviation(second.x, afresh) <= agreement ||
         deviation(expected[2].vector("x"), afresh) <= agreement ||
         products < expected[2].number("products") - expected[1].number("products");
}

/// The first iteration after which the histories differ or one ends, or else the last.
std::size_t first_difference(const Vector& actual, const Vector& expected) {
  std::size_t k = 1;
  while (k + 1 < expected.size() && k < actual.size() &&
         std::abs(actual[k] - expected[k]) <= 1e-7 * expected[k]) {
    ++k;
  }
  return k;
}

}  // namespace

void expect_iterates(Exam& exam, const Method& method, const Case& system, std::size_t steps,
                     const std::string& part) {
  const auto ask = [&](std::size_t k) { return solve_request(for_steps(method, k), system); };
  const auto iterate = [&](std::size_t k) {
    return run_solver(exam, for_steps(method, k), system);
  };
  const FocusScope focus(
      exam, {"the iterates" + on_kind_of(system), ask(steps), Focus::Aspect::values, part});
  exam.recognise(method.solver, false);
  Case from_zero = system;
  from_zero.x.fill(0);
  const Method two_steps = for_steps(method, 2);
  const auto second_from_zero =
      exam.reference_reply_if_recorded(solve_request(two_steps, from_zero));
  std::vector<Message> replies;
  for (std::size_t k = 0; k <= steps; ++k) {
    const Vector expected = replies.emplace_back(exam.reference_reply(ask(k))).vector("x");
    const SolverRun run = iterate(k);
    const Vector& actual = run.x;
    const double error = deviation(actual, expected);
    const bool is_close = error <= agreement || is_single_precision(error);
    if (k > 0 && (is_close ? k >= std::min<std::size_t>(2, steps) || error > agreement
                           : k == 2 && !has_another_second_step(exam, method, system, iterate(1),
                                                                run, replies))) {
      exam.recognise(method.solver, true);
    }
    if (error <= agreement) continue;

    // A slip such as r = b spoils x₁ only from a start that is not zero.
    if (k == 1 && second_from_zero &&
        deviation(run_solver(exam, two_steps, from_zero).x, second_from_zero->vector("x")) <=
            agreement) {
      exam.recognise(method.solver, true);
    }
    note_first_wrong(exam, actual, expected);
    const std::string name = k == 0 ? "it" : subscripted("x", k);
    const std::string start = heading_for(system) + right_so_far(k) + name;
    // Too many mistakes end in NaN for that to be evidence of any one.
    if (is_finite(actual)) exam.evidence(name);
    if (k > 0 && actual == iterate(k - 1).x) {
      exam.evidence(text("stands still ", run.status, ' ', run.iterations));
      exam.fail(text(start, " is the same as ", subscripted("x", k - 1), ": ", run.outcome(), "."));
    }
    if (k == 1 && is_single_precision(error)) {
      exam.evidence("single precision");
    } else if (is_finite(actual)) {
      // Two different mistakes can share their first wrong iterate.
      for (std::size_t later = 0; later < 3; ++later) exam.evidence(iterate(k + later).x);
    }
    exam.fail(text(start, std::isinf(error) ? " is not finite" : " is off by " + roughly(error),
                   ".\n", wrong_entries(actual, expected)));
  }
}

void expect_iterates_on(Exam& exam, const Method& method, const Family& family) {
  constexpr std::size_t steps = 3;
  for (const CaseMaker& draw : unusual_cases(family)) {
    const Case system = steady_case(exam, method, steps, draw);
    expect_iterates(exam, method, system, steps);
    const Message ask = solve_request(for_steps(method, steps), system);
    expect_vector(
        exam,
        heading_for(system) + "The iterates are right. The history should hold their ‖b − Ax‖, but",
        ask, "residuals");
  }
}

void expect_new_start(Exam& exam, const Method& method, Case system, const std::string& part) {
  // In large units, what is left of the first run is not too small to matter.
  system.b *= 1e10;
  system.x *= 1e10;
  constexpr double error = 0.01;
  const Message ask = limited_request(method, system).set("first_error", error);
  const FocusScope focus(exam, {"the second pass of the outer loop", ask, Focus::Aspect::late, part,
                                "the second pass of the outer loop goes wrong"});
  const double usual = exam.reference_reply(ask).number("iterations");
  const Message reply = exam.call(ask);
  const double iterations = reply.number("iterations");
  // A solver without an outer loop may end where its own r has converged.
  const double drift = error * norm(system.A * system.x) / norm(system.b);
  const double residual =
      relative_residual(system.A, exam.vector(reply, "x", system.b.size()), system.b);
  if (is_one_of(reply.string("status"), "converged|stagnated") && iterations <= 1.5 * usual &&
      residual <= 1.1 * drift)
    return;
  exam.fail(text(
      "When r has drifted from b − Ax, the monitor asks for a second run. Both should take about ",
      usual, " iterations together, but it returned '", reply.string("status").substr(0, 40),
      "' after ", iterations, ". Does each run start afresh?"));
}

void expect_long_run(Exam& exam, const Method& method, const Case& system, std::size_t steps,
                     const std::string& part) {
  constexpr double long_agreement = 1e-7;
  const auto ask = [&](std::size_t k) { return solve_request(for_steps(method, k), system); };
  Focus late{"a run of hundreds of steps", ask(steps), Focus::Aspect::late, part,
             "the long run goes wrong",    ask(2)};
  const FocusScope focus(exam, late);
  exam.cpu_seconds = std::max(exam.cpu_seconds, 3.0);
  const Message expected = exam.reference_reply(ask(steps));
  const SolverRun run = run_solver(exam, for_steps(method, steps), system);
  const double error = deviation(run.x, expected.vector("x"));
  if (error <= long_agreement) return;

  const std::size_t k =
      first_difference(run.reply.vector("residuals"), expected.vector("residuals"));
  late.request = ask(k);
  late.contrast = ask(k < 2 ? 0 : k - 2);
  late.detail = text("the history goes wrong in iteration ", k);
  exam.set_focus(late);
  exam.fail(text("On a chain of ", system.b.size(), " points, ", subscripted("x", steps),
                 std::isinf(error) ? " is not finite" : " is off by " + roughly(error), ": ",
                 run.outcome(), "."));
}

void expect_long_convergence(Exam& exam, const Method& method, std::size_t size, std::size_t steps,
                             const std::string& part) {
  exam.cpu_seconds = std::max(exam.cpu_seconds, 3.0);
  for (const bool is_last_try : {false, true}) {
    const Case system = chain_case(exam.random, size);
    const FocusScope focus(
        exam, {"a run of hundreds of steps", limited_request(limited(method, steps), system),
               Focus::Aspect::late, part, "the long run falls behind",
               limited_request(limited(method, 6), system)});
    const SolverRun run = run_solver(exam, limited(method, steps), system);
    if (run.converged() && run.meets(method.options.tolerance)) return;
    if (!is_last_try) continue;
    exam.fail(text("On a chain of ", size, " points, expected convergence within ", steps,
                   " iterations, but ", run.outcome(), "."));
  }
}

}  // namespace krylab::checks
