#include <algorithm>
#include <cmath>

#include "exercises/support/compare.hpp"

namespace krylab::checks {
namespace {

// A solver that fails to converge should be told so, not run into the time limit.
constexpr std::size_t generous_limit = 600;

/// What a solver returned, and the truth about it.
struct Run {
  Vector x;
  std::string status;
  std::size_t iterations;
  double residual;  // recomputed, relative to ‖b‖
  Message reply;

  bool converged() const { return status == "converged"; }
};

Method limited(Method method, std::size_t iterations) {
  method.options.max_iterations = std::min(method.options.max_iterations, iterations);
  return method;
}

Method exactly(Method method, std::size_t iterations) {
  method.options.tolerance = 1e-15;
  method.options.max_iterations = iterations;
  return method;
}

Run run(Exam& exam, const Method& method, const Case& system) {
  const Message reply = exam.call(solve_request(limited(method, generous_limit), system));
  if (reply.number("inputs_kept") == 0) {
    exam.evidence("changes its inputs");
    exam.fail("A or b is different after the call. A solver may change x alone.");
  }
  const Vector x = exam.vector(reply, "x", system.b.size());
  return {x, reply.string("status").substr(0, 40), reply.count("iterations"),
          relative_residual(system.A, x, system.b), reply};
}

/// The tolerance, with room for the rounding in recomputing a residual.
bool meets(const Run& result, double tolerance) {
  return result.residual <= tolerance * (1 + 1e-4);
}

std::string outcome(const Run& result) {
  return text("it returned '", result.status, "' after ", result.iterations,
              result.iterations == 1 ? " iteration" : " iterations",
              is_finite(result.x) ? ", with ‖b − Ax‖/‖b‖ = " + roughly(result.residual)
                                  : ", with an x that is not finite",
              result.status == "diverged" && result.residual < 1e6
                  ? ". So it is your own r that blew up, and no longer equals b − Ax"
                  : "");
}

std::string right_so_far(std::size_t k) {
  if (k == 0) return "With an iteration limit of 0, x should come back as it went in, but ";
  if (k == 1) return "";
  if (k == 2) return "x₁ is right. ";
  return text("x₁ ", k == 3 ? "and " : "to ", subscripted("x", k - 1), " are right. ");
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
[[noreturn]] void fail_stop(Exam& exam, const std::vector<Run>& runs, const std::string& feedback) {
  constexpr double rounding_level = 1e-11;
  Vector levels(runs.size());
  for (std::size_t k = 0; k < runs.size(); ++k) {
    levels[k] = std::round(100 * std::log10(std::max(runs[k].residual, rounding_level)));
  }
  if (is_finite(levels)) exam.evidence(levels);
  exam.fail(feedback);
}

/// The count, the status at the limit and the history agree with a converged run.
void expect_bookkeeping(Exam& exam, const Method& method, const Case& system, const Run& whole) {
  const Run at_limit = run(exam, limited(method, whole.iterations), system);
  if (!at_limit.converged()) {
    exam.evidence(at_limit.x == whole.x ? "fails on the last allowed step" : "counts too few");
    exam.fail(text("It reports convergence after ", whole.iterations,
                   " iterations. With exactly that limit, ", outcome(at_limit), "."));
  }
  const Run cut = run(exam, limited(method, 2), system);
  if (cut.status != "max_iterations" || cut.iterations != 2) {
    exam.evidence(text("at the limit: ", cut.status, ' ', cut.iterations));
    exam.fail(text("With a limit of 2 iterations, expected 'max_iterations' after 2, but ",
                   outcome(cut), "."));
  }
  const std::size_t length = whole.reply.vector("residuals").size();
  if (length != whole.iterations + 1) {
    exam.fail(text("After ", whole.iterations, " iterations the history has ", length,
                   " residual norms. It should have one for the start and one per iteration."));
  }
}

}  // namespace

void expect_iterates(Exam& exam, const Method& method, const Case& system, std::size_t steps) {
  const auto iterate = [&](std::size_t k) { return run(exam, exactly(method, k), system).x; };
  for (std::size_t k = 0; k <= steps; ++k) {
    const Vector expected =
        exam.reference_reply(solve_request(exactly(method, k), system)).vector("x");
    const Vector actual = iterate(k);
    const double error = deviation(actual, expected);
    if (error <= agreement) continue;
    const std::string name = k == 0 ? "it" : subscripted("x", k);
    // Too many mistakes end in NaN for that to be evidence of any one.
    if (is_finite(actual)) exam.evidence(name);
    if (k > 0 && actual == iterate(k - 1)) {
      const Run stuck = run(exam, exactly(method, k), system);
      exam.evidence(text("stands still ", stuck.status, ' ', stuck.iterations));
      exam.fail(text(right_so_far(k), name, " is the same as ", subscripted("x", k - 1), ": ",
                     outcome(stuck), "."));
    }
    if (k == 1 && is_single_precision(error)) {
      exam.evidence("single precision");
    } else if (is_finite(actual)) {
      // Two different mistakes can share their first wrong iterate.
      for (std::size_t later = 0; later < 3; ++later) exam.evidence(iterate(k + later));
    }
    exam.fail(text(right_so_far(k), name,
                   std::isinf(error) ? " is not finite" : " is off by " + roughly(error), ".\n",
                   wrong_entries(actual, expected)));
  }
}

void expect_convergence(Exam& exam, const Method& method, const Case& system, double slack) {
  const auto expected = static_cast<double>(
      exam.reference_reply(solve_request(limited(method, generous_limit), system))
          .count("iterations"));
  const Run result = run(exam, method, system);
  const double tolerance = method.options.tolerance;
  const bool on_time = std::abs(result.iterations - expected) <= 1 + slack * expected;
  if (result.converged() && meets(result, tolerance) && on_time) return;
  exam.fail(text("Expected convergence to ", roughly(tolerance), " in about ", expected,
                 " iterations, but ", outcome(result), "."));
}

void expect_stopping(Exam& exam, const Method& method, const Case& system) {
  const std::vector<Scenario> scenarios = stopping_scenarios(system);
  const std::size_t usual =
      exam.reference_reply(solve_request(with_tolerance(method, 1e-8), scenarios[0].system))
          .count("iterations");
  std::vector<Run> runs;
  runs.reserve(scenarios.size());
  for (const Scenario& s : scenarios) {
    runs.push_back(run(exam, with_tolerance(method, s.tolerance), s.system));
  }
  for (std::size_t k = 0; k < scenarios.size(); ++k) {
    const Scenario& s = scenarios[k];
    const Run& result = runs[k];
    if (!result.converged() || !meets(result, s.tolerance)) {
      fail_stop(exam, runs,
                text(s.description, ", expected convergence to ‖b − Ax‖/‖b‖ ≤ ",
                     roughly(s.tolerance), ", but ", outcome(result), "."));
    }
    if (result.iterations == 0)
      exam.fail(text(s.description, ", x changed, but ", outcome(result), "."));
    const Method earlier = limited(with_tolerance(method, s.tolerance), result.iterations - 1);
    const Run before = run(exam, earlier, s.system);
    if (before.x == result.x) {
      exam.evidence("counts too many");
      exam.fail(text(s.description, ", it reports ", result.iterations,
                     " iterations, but a limit of one fewer gives the same x."));
    }
    if (before.residual <= s.tolerance * (1 - 1e-4)) {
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
    const Run result = run(exam, method, system);
    if (result.converged() && deviation(result.x, x) <= (idle ? 0 : 1e-6) &&
        (!idle || result.iterations == 0)) {
      return;
    }
    exam.evidence(text(what, ' ', result.status, ' ', std::min<std::size_t>(result.iterations, 2)));
    exam.fail(text("For ", what, ", expected convergence", idle ? " after 0 iterations" : "",
                   " with x[0] = ", x[0], ", but ", outcome(result), " and x[0] = ", result.x[0],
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
  const Run result = run(exam, method, system);
  if (result.status != to_string(status) || !is_finite(result.x)) {
    exam.evidence(text(what, ' ', result.status, ' ', is_finite(result.x)));
    exam.fail(text("For ", what, ", expected '", to_string(status), "' and a finite x, but ",
                   outcome(result), "."));
  }
  const Run easy = run(exam, method, dense_case({{2, 0}, {0, 2}}, random_vector(exam.random, 2)));
  if (!easy.converged() || !meets(easy, method.options.tolerance)) {
    exam.fail("For A = 2I, expected convergence, but " + outcome(easy) + ".");
  }
}

void expect_cost(Exam& exam, const Method& method, const Case& system, std::size_t products,
                 std::size_t applications) {
  constexpr std::size_t steps = 4;
  const Run few = run(exam, exactly(method, 1), system);
  const Run more = run(exam, exactly(method, 1 + steps), system);
  if (more.iterations != 1 + steps || more.x == few.x) {
    exam.fail(text("With a limit of ", 1 + steps, " iterations, ", outcome(more), "."));
  }
  const auto expect_at_most = [&](const char* counter, std::size_t most, const std::string& what) {
    const double each = (more.reply.number(counter) - few.reply.number(counter)) / steps;
    if (each <= static_cast<double>(most)) return;
    exam.evidence(counter);
    exam.evidence(each, 0.1);
    exam.fail(text("An iteration takes ", each, ' ', what, ", and needs only ", most, "."));
  };
  expect_at_most("products", products, "products with A");
  expect_at_most("applications", applications, "applications of the preconditioner");
}

void expect_classic(Exam& exam, const std::string& call, const Method& method, const Case& system) {
  const auto member = [&](double tolerance, std::size_t limit) {
    Message ask = request(call).set("A", system.A).set("x", system.x).set("b", system.b);
    ask.set("omega", method.omega.value_or(1)).set("tolerance", tolerance);
    return exam.call(ask.set("max_iterations", limit));
  };
  const std::size_t n = system.b.size();
  const Message cut = member(1e-15, 3);
  const Vector own = run(exam, exactly(method, 3), system).x;
  if (deviation(exam.vector(cut, "x", n), own) > agreement) {
    if (cut.vector("x") == system.x) exam.evidence("leaves x unchanged");
    const Vector by_default = run(exam, limited(method, generous_limit), system).x;
    if (cut.vector("x") == by_default) exam.evidence("ignores the options");
    exam.fail(text("With a limit of 3 iterations, ", call, " should leave the same x as your ",
                   describe(method), ", but it does not."));
  }
  if (cut.number("flag") != 0) {
    exam.evidence("true without convergence");
    exam.fail(call + " returned true after 3 iterations, long before convergence.");
  }
  // Whether the solver itself is right is another task's question.
  const Message whole = member(1e-8, generous_limit);
  const Run by_itself = run(exam, method, system);
  if (own == system.x || (whole.number("flag") != 0) != by_itself.converged()) {
    exam.fail(text("With tolerance 1e-8, ", call, " returned ",
                   whole.number("flag") == 0 ? "false" : "true", ". As for your ", describe(method),
                   ", ", outcome(by_itself), "."));
  }
}

}  // namespace krylab::checks
