#include "exercises/support/solver_run.hpp"

#include <algorithm>

namespace krylab::checks {

Method limited(Method method, std::size_t iterations) {
  method.options.max_iterations = std::min(method.options.max_iterations, iterations);
  return method;
}

Method for_steps(Method method, std::size_t iterations) {
  method.options.tolerance = 1e-15;
  method.options.max_iterations = iterations;
  return method;
}

Message limited_request(const Method& method, const Case& system) {
  return solve_request(limited(method, generous_limit), system);
}

SolverRun run_solver(Exam& exam, const Method& method, const Case& system) {
  const Message reply = exam.call(limited_request(method, system));
  if (reply.number("inputs_kept") == 0) {
    exam.evidence("changes its inputs");
    exam.fail("A or b is different after the call. A solver may change x alone.");
  }
  const Vector x = exam.vector(reply, "x", system.b.size());
  return {x, reply.string("status").substr(0, 40), reply.count("iterations"),
          relative_residual(system.A, x, system.b), reply};
}

std::string SolverRun::outcome() const {
  return text("it returned '", status, "' after ", iterations,
              iterations == 1 ? " iteration" : " iterations",
              is_finite(x) ? ", with ‖b − Ax‖/‖b‖ = " + roughly(residual)
                           : ", with an x that is not finite",
              status == "diverged" && residual < 1e6
                  ? ". So it is your own r that blew up, and no longer equals b − Ax"
                  : "");
}

}  // namespace krylab::checks
