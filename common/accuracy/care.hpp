#pragma once

#include <functional>
#include <string>

#include "common/system.hpp"

namespace krylab {

/// How a solve is watched over.
struct Care {
  bool estimates = true;
  std::function<void(const std::string& step)> progress;

  /// Passes a step on to `progress`, if the system or the work is large enough for a user to wait.
  void announce(const std::string& step, const System& system, double operations = 0) const {
    if (progress && (system.A.nonzeros() > 2'000'000 || operations > 1e10)) progress(step);
  }
};

}  // namespace krylab
