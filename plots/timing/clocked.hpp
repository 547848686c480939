#pragma once

#include <functional>

namespace krylab {

/// The wall time of one call, which must not throw, in seconds.
double clocked(const std::function<void()>& work);

}  // namespace krylab
