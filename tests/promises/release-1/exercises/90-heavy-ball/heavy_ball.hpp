#pragma once

#include "common/crs_matrix.hpp"
#include "common/monitor.hpp"

namespace krylab {

/// The heavy-ball method with momentum 0.1. Takes its start in x and leaves its last iterate there.
Result solve_heavy_ball(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                    const Options& options = {});

}  // namespace krylab
