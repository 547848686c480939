#include "common/solver.hpp"

#include <array>

namespace krylab {

const char* to_string(Status status) {
  constexpr std::array names{"converged", "max_iterations",        "time_limit", "diverged",
                             "breakdown", "not_positive_definite", "stagnated",  "abandoned"};
  return names.at(static_cast<std::size_t>(status));
}

void Result::add_steps_of(const Result& run) {
  iterations += run.iterations;
  if (!run.note.empty()) note = run.note;
  if (!run.residuals.empty())
    residuals.insert(residuals.end(), run.residuals.begin() + 1, run.residuals.end());
}

std::string limit_reached(std::size_t iterations) {
  return "the limit of " + std::to_string(iterations) + " iterations was reached.";
}

}  // namespace krylab
