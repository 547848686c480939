#pragma once

#include "exercises/support/compare.hpp"

namespace krylab::checks {

/// Draws cases until the solution's first `steps` iterates hardly amplify a change of b. About one
/// draw in a thousand brings a method such as BiCG near a breakdown, where right code would differ
/// from the solution by more than rounding. The student's code has no say in the choice.
template <class Draw>
Case steady_case(Exam& exam, Method method, std::size_t steps, const Draw& draw) {
  constexpr double nudge = 1e-9;
  constexpr double most_amplification = 100;
  constexpr int most_draws = 200;
  method.options.tolerance = 1e-15;
  for (int draws = 0; draws < most_draws; ++draws) {
    Case system = draw(exam.random);
    Case nudged = system;
    nudged.b += nudge * max_norm(system.b) * random_vector(exam.random, system.b.size());
    double change = 0;
    for (std::size_t k = 1; k <= steps; ++k) {
      method.options.max_iterations = k;
      const Vector x = exam.reference_reply(solve_request(method, system)).vector("x");
      change += deviation(exam.reference_reply(solve_request(method, nudged)).vector("x"), x);
    }
    if (change <= most_amplification * nudge) return system;
  }
  exam.fail("This check draws only systems on which the solution amplifies rounding errors.");
}

}  // namespace krylab::checks
