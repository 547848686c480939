#include "exercises/support/march_checks.hpp"
#include "exercises/support/stability_checks.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

/// One unknown, an irregular pattern, and so many unknowns that a loop over all pairs runs out of
/// time. The steps are very short or very long.
std::vector<Message> extreme_steps(Exam& exam) {
  std::vector<Message> steps;
  for (const Case& system :
       {chain_case(exam.random, 1), irregular_case(exam.random, Symmetry::nonsymmetric),
        chain_case(exam.random, 12'000)}) {
    const double theta = exam.random.uniform(0.05, 0.45);
    steps.push_back(step_case(exam.random, system, theta));
  }
  steps.push_back(Message(steps[1]).set("dt", exam.random.uniform(1e-14, 1e-13)));
  steps.push_back(Message(steps[1]).set("dt", exam.random.uniform(1e5, 1e6)));
  return steps;
}

Message small_step(Exam& exam, double theta) {
  return step_case(exam.random, nonsymmetric_case(exam.random, 3, 2), theta);
}

}  // namespace

KRYLAB_HIDDEN_CHECK("matrix", 0.5, "extreme sizes and steps") {
  for (const Message& step : extreme_steps(exam)) expect_step_matrix(exam, "At an extreme:", step);
}

KRYLAB_HIDDEN_CHECK("rhs", 0.5, "extreme sizes and steps") {
  for (const Message& step : extreme_steps(exam)) expect_step_rhs(exam, "At an extreme:", step);
}

// In floating point, ten times 0.1 add up to less than 1, and 1/(1/93) is less than 93.
KRYLAB_HIDDEN_CHECK("march", 0.5, "other methods, and steps that do not add up exactly") {
  for (const double theta : {0.0, 0.5, 1.0}) {
    expect_march(exam, march_request(exam.random, small_step(exam, theta), 3));
  }
  expect_march(exam, march_request(exam.random, small_step(exam, 1).set("dt", 0.1), 10));
  expect_march(exam, march_request(exam.random, small_step(exam, 1).set("dt", 1.0 / 93), 93));
}

KRYLAB_HIDDEN_CHECK("march", 0.5, "every way to fail, and a state that has come to rest") {
  const Message call = march_request(exam.random, small_step(exam, 0.7), 2);
  for (const Status status : {Status::time_limit, Status::diverged, Status::not_positive_definite,
                              Status::stagnated, Status::abandoned}) {
    expect_march(exam, failing_at(call, 2, status)).expect_observations();
  }
  expect_march(exam, failing_at(call, 2, Status::breakdown).set("unobserved", 1));
  const MarchRecord long_march =
      expect_march(exam, march_request(exam.random, small_step(exam, 1).set("dt", 8), 120));
  long_march.expect_one_set_up();
  long_march.expect_latest_starts();
  long_march.expect_observations();
}

KRYLAB_HIDDEN_CHECK("march", 0.5, "the memory of a long march") {
  expect_march(exam, march_request(exam.random, small_step(exam, 1), 2));
  constexpr std::size_t size = 100;
  const Message step = step_case(exam.random, chain_case(exam.random, size), 1);
  const auto metered = [&](std::size_t count) {
    return as_call(march_request(exam.random, step, count), "metered_march");
  };
  const Message call = metered(200);
  const FocusScope focus(exam, {"the memory that it takes", call, Focus::Aspect::late,
                                "section \"Tasks\"", "it holds more memory with every step"});
  const double growth =
      exam.call(call).number("peak_bytes") - exam.call(metered(5)).number("peak_bytes");
  if (growth < size * sizeof(double)) return;
  exam.evidence("memory grows");
  exam.fail(text("200 steps hold ", growth, " bytes more than 5 steps do."));
}

KRYLAB_HIDDEN_CHECK("stability", 0.5, "other matrices, and the largest row at either end") {
  for (const CaseMaker& draw : unusual_cases({Symmetry::nonsymmetric})) {
    const Case system = draw(exam.random);
    expect_stable_step(exam, "A is " + system.kind + ".", step_case(exam.random, system, 0.1));
  }
  for (const Message& step : extreme_steps(exam)) expect_stable_step(exam, "At an extreme:", step);
  for (const std::size_t i : {0, 5}) {
    Message step = small_step(exam, 0);
    Vector m = 1e9 * step.vector("m");
    m[i] /= 100;
    expect_stable_step(exam, "One m_i is much smaller than the others.", step.set("m", m));
  }
}
