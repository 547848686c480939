#include "exercises/support/march_checks.hpp"
#include "exercises/support/stability_checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

const Family any_matrix{Symmetry::nonsymmetric};

/// With a θ that is none of 0, ½ and 1, for which different formulas agree.
Message grid_step(Exam& exam, double dry = 0) {
  const Case system = nonsymmetric_case(exam.random, 5, 4);
  return step_case(exam.random, system, exam.random.uniform(0.65, 0.85), dry);
}

Message grid_march(Exam& exam, std::size_t count) {
  return march_request(exam.random, grid_step(exam), count);
}

}  // namespace

KRYLAB_CHECK("matrix", 1.5, "B on a grid") {
  expect_step_matrix(exam, "A is nonsymmetric, on a grid of 5×4 points.", grid_step(exam));
}

KRYLAB_CHECK("matrix", 1, "the three named methods, and cells without storage") {
  for (const double theta : {1.0, 0.5, 0.0}) {
    expect_step_matrix(exam, "Some m_i are zero.", grid_step(exam, 0.3).set("theta", theta));
  }
}

KRYLAB_CHECK("matrix", 0.5, "other matrices") {
  for (const CaseMaker& draw : unusual_cases(any_matrix)) {
    const Case system = draw(exam.random);
    expect_step_matrix(exam, "A is " + system.kind + ".", step_case(exam.random, system, 0.6));
  }
}

KRYLAB_CHECK("matrix", 0.5, "bad arguments") {
  const Message call = as_call(grid_step(exam), "step_matrix");
  exam.call(call);
  expect_refusal(exam, Message(call).set("theta", 1.5), "θ = 1.5");
  expect_refusal(exam, Message(call).set("theta", -0.5), "θ = −0.5");
  expect_refusal(exam, Message(call).set("dt", -1), "a negative Δt");
  expect_refusal(exam, Message(call).set("m", Vector(21, 1)), "an m that is too long");
}

KRYLAB_CHECK("rhs", 2, "c on a grid") {
  expect_step_rhs(exam, "A is nonsymmetric, on a grid of 5×4 points.", grid_step(exam));
}

KRYLAB_CHECK("rhs", 1, "the three named methods, and cells without storage") {
  for (const double theta : {1.0, 0.5, 0.0}) {
    expect_step_rhs(exam, "Some m_i are zero.", grid_step(exam, 0.3).set("theta", theta));
  }
}

KRYLAB_CHECK("rhs", 0.5, "other matrices") {
  for (const CaseMaker& draw : unusual_cases(any_matrix)) {
    const Case system = draw(exam.random);
    expect_step_rhs(exam, "A is " + system.kind + ".", step_case(exam.random, system, 0.6));
  }
}

KRYLAB_CHECK("march", 2.5, "one step, and several") {
  for (const std::size_t count : {4, 1}) expect_march(exam, grid_march(exam, count));
}

// In floating point, ten times 0.1 add up to less than 1.
KRYLAB_CHECK("march", 0.5, "ten steps to t = 1, and a state at rest") {
  expect_march(exam, march_request(exam.random, grid_step(exam).set("dt", 0.1), 10));
  expect_march(exam, at_rest(grid_march(exam, 3)));
}

KRYLAB_CHECK("march", 1, "one set-up for all steps") {
  record_of(exam, grid_march(exam, 5)).expect_one_set_up();
}

KRYLAB_CHECK("march", 1, "warm starts") {
  record_of(exam, grid_march(exam, 4)).expect_warm_starts();
}

KRYLAB_CHECK("march", 1, "the observer") {
  record_of(exam, grid_march(exam, 4)).expect_observations();
}

KRYLAB_CHECK("march", 0.5, "no observer") {
  expect_march(exam, grid_march(exam, 3).set("unobserved", 1));
}

KRYLAB_CHECK("march", 1, "a solve that fails") {
  const Message call = grid_march(exam, 5);
  expect_march(exam, failing_at(call, 3, Status::max_iterations)).expect_observations();
  expect_march(exam, failing_at(call, 1, Status::breakdown)).expect_observations();
}

KRYLAB_CHECK("stability", 1, "a single mode") {
  for (const double theta : {0.0, 0.3}) {
    const double a = exam.random.uniform(2, 5);
    const double m = exam.random.uniform(0.2, 0.8);
    expect_stable_step(exam, text("There is one unknown, with a = ", a, " and m = ", m, "."),
                       single_mode(a, m, theta));
  }
}

KRYLAB_CHECK("stability", 1, "the bound on the eigenvalues") {
  expect_stable_step(exam, "A is nonsymmetric, on a grid.", grid_step(exam).set("theta", 0));
  const Case system = irregular_case(exam.random, Symmetry::symmetric, 30);
  expect_stable_step(exam, "A has entries of both signs.", step_case(exam.random, system, 0.2));
}

KRYLAB_CHECK("stability", 0.5, "no limit, and no stable step") {
  Message step = grid_step(exam);
  for (const double theta : {1.0, 0.5, 0.499}) {
    expect_stable_step(exam, "A is on a grid.", step.set("theta", theta));
  }
  Vector m = step.vector("m");
  m[7] = 0;
  for (const double theta : {0.25, 0.5}) {
    expect_stable_step(exam, "One m_i is zero.", step.set("m", m).set("theta", theta));
  }
}
