#include "common/solver.hpp"

#include <array>

namespace krylab {

const char* to_string(Status status) {
  constexpr std::array names{"converged", "max_iterations",        "time_limit", "diverged",
                             "breakdown", "not_positive_definite", "stagnated",  "abandoned"};
  return names.at(static_cast<std::size_t>(status));
}

}  // namespace krylab
