#pragma once

#include "common/method_registry.hpp"

namespace krylab {

/// `prepare` for a method with `scale`. It works on the equilibrated system, and goes on until the
/// stopping rule holds both of the equations as they are and of the equilibrated ones.
Prepared prepare_scaled(const MethodRegistry& registry, const System& system, Method method);

}  // namespace krylab
