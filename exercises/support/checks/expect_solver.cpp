#include <algorithm>
#include <cmath>

#include "exercises/support/solver_run.hpp"

namespace krylab::checks {
namespace {

/// `member` is that of the Result which is wrong, if it is not x.
Focus on_ending(const std::string& property, const Method& method, const Case& system,
                const std::string& member = "") {
  return {property, limited_request(method, system), Focus::Aspect::ending, "the stopping rule",
          member};
}

struct Scenario {
  std::string description;
  double tolerance;
  Case system;
};

std::vector<Scenario> stopping_scenarios(const Case& system) {
  const auto scaled = [&](double x_factor, double b_factor) {
    Case changed = system;
    changed.x *= x_factor;
    changed.b *= b_factor;
    return changed;
  };
  return {{"With tolerance 1e-8 and a start of zero", 1e-8, scaled(0, 1)},
          {"With tolerance 1e-4", 1e-4, scaled(0, 1)},
          {"With −b in place of b", 1e-8, scaled(0, -1)},
          {"With b multiplied by 2³⁰", 1e-8, scaled(0, 0x1p30)},
          {"With b multiplied by 2⁻⁶⁰", 1e-8, scaled(0, 0x1p-60)},
          {"With a start that is far from the solution", 1e-6, scaled(1000, 1)}};
}

Method with_tolerance(Method method, double tolerance) {
  method.options.tolerance = tolerance;
  return method;
}

/// Fails with where the solver stopped in each scenario as the evidence.
[[noreturn]] void fail_stop(Exam& exam, const std::vector<SolverRun>& runs,
                            const std::string& feedback) {
  constexpr double rounding_level = 1e-11;
  Vector levels(runs.size());
  for (std::size_t k = 0; k < runs.size(); ++k) {
    levels[k] = std::round(100 * std::log10(std::max(runs[k].residual, rounding_level)));
  }
  if (is_finite(levels)) exam.rough_evidence(levels);
  exam.fail(feedback);
}

/// The count, the status at the limit and the history agree with a converged run.
void expect_bookkeeping(Exam& exam, const Method& method, const Case& system,
                        const SolverRun& whole) {
  const auto look_at = [&](const std::string& member, std::size_t limit) {
    exam.set_focus(
        on_ending("the " + member + " in the Result", limited(method, limit), system, member));
  };
  look_at("status", whole.iterations);
  const SolverRun at_limit = run_solver(exam, limited(method, whole.iterations), system);
  if (!at_limit.converged()) {
    if (at_limit.x != whole.x) look_at("iterations", whole.iterations);
    exam.evidence(at_limit.x == whole.x ? "fails on the last allowed step" : "counts too few");
    exam.fail(text("It reports convergence after ", whole.iterations,
                   " iterations. With exactly that limit, ", at_limit.outcome(), "."));
  }
  const SolverRun cut = run_solver(exam, limited(method, 2), system);
  if (cut.status != "max_iterations" || cut.iterations != 2) {
    look_at(cut.iterations == 2 ? "status" : "iterations", 2);
    exam.evidence(text("at the limit: ", cut.status, ' ', cut.iterations));
    exam.fail(text("With a limit of 2 iterations, expected 'max_iterations' after 2, but ",
                   cut.outcome(), "."));
  }
  const std::size_t length = whole.reply.vector("residuals").size();
  if (length != whole.iterations + 1) {
    look_at("residuals", whole.iterations);
    exam.fail(text("After ", whole.iterations, " iterations the history has ", length,
                   " residual norms. It should have one for the start and one per iteration."));
  }
}

}  // namespace

void expect_convergence(Exam& exam, const Method& method, const Case& system, double slack) {
  const auto expected = static_cast<double>(
      exam.reference_reply(limited_request(method, system)).count("iterations"));
  const FocusScope focus(exam, {"the number of iterations to converge" + on_kind_of(system)});
  const SolverRun result = run_solver(exam, method, system);
  const double tolerance = method.options.tolerance;
  const bool on_time = std::abs(result.iterations - expected) <= 1 + slack * expected;
  if (result.converged() && result.meets(tolerance) && on_time) return;
  exam.set_focus(on_ending(exam.focus().property, method, system));
  exam.fail(text("Expected convergence to ", roughly(tolerance), " in about ", expected,
                 " iterations, but ", result.outcome(), "."));
}

void expect_stopping(Exam& exam, const Method& method, const Case& system) {
  const std::vector<Scenario> scenarios = stopping_scenarios(system);
  const std::size_t usual =
      exam.reference_reply(solve_request(with_tolerance(method, 1e-8), scenarios[0].system))
          .count("iterations");
  const std::string property = "stopping at the first iterate that meets the rule";
  const FocusScope focus(exam, {property});
  std::vector<SolverRun> runs;
  runs.reserve(scenarios.size());
  for (const Scenario& s : scenarios) {
    runs.push_back(run_solver(exam, with_tolerance(method, s.tolerance), s.system));
  }
  for (std::size_t k = 0; k < scenarios.size(); ++k) {
    const Scenario& s = scenarios[k];
    const SolverRun& result = runs[k];
    const auto look_at = [&](const std::string& member) {
      exam.set_focus(on_ending(property, with_tolerance(method, s.tolerance), s.system, member));
    };
    if (!result.converged() || !result.meets(s.tolerance)) {
      look_at(result.meets(s.tolerance) ? "status" : "");
      fail_stop(exam, runs,
                text(s.description, ", expected convergence to ‖b − Ax‖/‖b‖ ≤ ",
                     roughly(s.tolerance), ", but ", result.outcome(), "."));
    }
    if (result.iterations == 0) {
      look_at("iterations");
      exam.fail(text(s.description, ", x changed, but ", result.outcome(), "."));
    }
    const Method earlier = limited(with_tolerance(method, s.tolerance), result.iterations - 1);
    const SolverRun before = run_solver(exam, earlier, s.system);
    if (before.x == result.x) {
      look_at("iterations");
      exam.evidence("counts too many");
      exam.fail(text(s.description, ", it reports ", result.iterations,
                     " iterations, but a limit of one fewer gives the same x."));
    }
    if (before.residual <= s.tolerance * (1 - 1e-4)) {
      look_at("");
      fail_stop(exam, runs,
                text(s.description, ", it stops too late: it took ", result.iterations,
                     " iterations, and the iterate before already had ‖b − Ax‖/‖b‖ = ",
                     roughly(before.residual), "."));
    }
  }
  if (3 * runs[0].iterations < usual) {
    exam.fail(text("It finished in ", runs[0].iterations, " iterations, where this method needs ",
                   usual, ". That must be another method."));
  }
  expect_bookkeeping(exam, with_tolerance(method, 1e-8), scenarios[0].system, runs[0]);
}

void expect_edge_cases(Exam& exam, const Method& method) {
  const auto expect = [&](const std::string& what, const Case& system, const Vector& x, bool idle) {
    Focus edge_case = on_ending("the result for " + what, method, system);
    edge_case.step = "the easy cases";
    const FocusScope focus(exam, edge_case);
    const SolverRun result = run_solver(exam, method, system);
    if (result.converged() && deviation(result.x, x) <= (idle ? 0 : 1e-6) &&
        (!idle || result.iterations == 0)) {
      return;
    }
    exam.evidence(text(what, ' ', result.status, ' ', std::min<std::size_t>(result.iterations, 2)));
    exam.fail(text("For ", what, ", expected convergence", idle ? " after 0 iterations" : "",
                   " with x[0] = ", x[0], ", but ", result.outcome(), " and x[0] = ", result.x[0],
                   "."));
  };
  const double value = std::round(exam.random.uniform(2, 9));
  Case system = dense_case({{4, 1}, {1, 3}}, {0, 0});
  system.x = {1, value};
  expect("b = 0", system, {0, 0}, true);
  system.b = system.A * system.x;
  expect("a start that solves the system", system, system.x, true);
  expect("a single unknown", dense_case({{2}}, {2 * value}), {value}, false);
  const Vector b{value, 2, -3};
  expect("the identity matrix", dense_case({{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, b), b, false);
}

void expect_status(Exam& exam, const Method& method, const Case& system, Status status,
                   const std::string& what) {
  const FocusScope focus(
      exam, on_ending(text("the status '", to_string(status), "'"), method, system, "status"));
  const SolverRun result = run_solver(exam, method, system);
  if (result.status != to_string(status) || !is_finite(result.x)) {
    exam.evidence(text(what, ' ', result.status, ' ', is_finite(result.x)));
    exam.fail(text("For ", what, ", expected '", to_string(status), "' and a finite x, but ",
                   result.outcome(), "."));
  }
  const Case twice_identity = dense_case({{2, 0}, {0, 2}}, random_vector(exam.random, 2));
  exam.set_focus(on_ending("convergence for A = 2I", method, twice_identity));
  const SolverRun easy = run_solver(exam, method, twice_identity);
  if (!easy.converged() || !easy.meets(method.options.tolerance)) {
    exam.fail("For A = 2I, expected convergence, but " + easy.outcome() + ".");
  }
}

void expect_safe_breakdown(Exam& exam, const Method& method, const Case& system,
                           const std::string& what) {
  const FocusScope focus(exam, on_ending("the status after a zero denominator", method, system));
  const SolverRun result = run_solver(exam, method, system);
  const bool has_recovered = result.converged() && result.meets(method.options.tolerance);
  if (has_recovered || (result.status == to_string(Status::breakdown) && is_finite(result.x)))
    return;
  exam.fail(text("For ", what, ", expected 'breakdown' and a finite x, or convergence, but ",
                 result.outcome(), "."));
}

void expect_cost(Exam& exam, const Method& method, const Case& system, std::size_t products,
                 std::size_t applications) {
  constexpr std::size_t steps = 4;
  const FocusScope focus(exam, {"the cost of an iteration"});
  const SolverRun few = run_solver(exam, for_steps(method, 1), system);
  const SolverRun more = run_solver(exam, for_steps(method, 1 + steps), system);
  if (more.iterations != 1 + steps || more.x == few.x) {
    exam.fail(text("With a limit of ", 1 + steps, " iterations, ", more.outcome(), "."));
  }
  const auto expect_at_most = [&](const char* counter, std::size_t most, const std::string& what) {
    const double each = (more.reply.number(counter) - few.reply.number(counter)) / steps;
    if (each <= static_cast<double>(most)) return;
    exam.set_focus({exam.focus().property, limited_request(for_steps(method, 1 + steps), system),
                    Focus::Aspect::cost, "the cost of an iteration", counter});
    exam.evidence(counter);
    exam.evidence(each, 0.1);
    exam.fail(text("An iteration takes ", each, ' ', what, ", and needs only ", most, "."));
  };
  expect_at_most("products", products, "products with A");
  expect_at_most("applications", applications, "applications of the preconditioner");
}

void expect_classic(Exam& exam, const std::string& call, const Method& method, const Case& system) {
  const auto member = [&](const Case& on, double tolerance, std::size_t limit) {
    Message ask = request(call).set("A", on.A).set("x", on.x).set("b", on.b);
    ask.set("omega", method.omega.value_or(1)).set("tolerance", tolerance);
    exam.set_focus({call, ask.set("max_iterations", limit), Focus::Aspect::member_function,
                    "the member function"});
    return exam.call(ask);
  };
  const FocusScope focus(exam, {});
  const std::size_t n = system.b.size();
  const Message cut = member(system, 1e-15, 3);
  const Vector own = run_solver(exam, for_steps(method, 3), system).x;
  if (deviation(exam.vector(cut, "x", n), own) > agreement) {
    if (cut.vector("x") == system.x) exam.evidence("leaves x unchanged");
    const Vector by_default = run_solver(exam, limited(method, generous_limit), system).x;
    if (cut.vector("x") == by_default) exam.evidence("ignores the options");
    exam.fail(text("With a limit of 3 iterations, ", call, " should leave the same x as your ",
                   describe(method), ", but it does not."));
  }
  const auto look_at_flag = [&exam] {
    Focus on_flag = exam.focus();
    on_flag.detail = "flag";
    exam.set_focus(on_flag);
  };
  if (cut.number("flag") != 0) {
    look_at_flag();
    exam.evidence("true without convergence");
    exam.fail(call + " returned true after 3 iterations, long before convergence.");
  }
  // Whether the solver itself is right is another task's question.
  const Message whole = member(system, 1e-8, generous_limit);
  const SolverRun by_itself = run_solver(exam, method, system);
  if (own == system.x || (whole.number("flag") != 0) != by_itself.converged()) {
    exam.fail(text("With tolerance 1e-8, ", call, " returned ",
                   whole.number("flag") == 0 ? "false" : "true", ". As for your ", describe(method),
                   ", ", by_itself.outcome(), "."));
  }
  if (method.omega) {
    Message ask = request(call).set("A", system.A).set("x", system.x).set("b", system.b);
    ask.set("omega", -*method.omega).set("tolerance", 1e-8).set("max_iterations", 3);
    expect_refusal(exam, ask, "a negative ω");
  }
  const Case hopeless = dense_case({{1, 300}, {300, 1}}, {1, -2});
  if (member(hopeless, 1e-8, generous_limit).number("flag") == 0) return;
  look_at_flag();
  if (const SolverRun failure = run_solver(exam, method, hopeless); !failure.converged()) {
    exam.fail(text("For A = [1 300; 300 1], ", call, " returned true. As for your ",
                   describe(method), ", ", failure.outcome(), "."));
  }
}

}  // namespace krylab::checks
