#pragma once

// Older names for what method_registry.hpp declares.

#include "common/method_registry.hpp"

namespace krylab {

using Toolbox = MethodRegistry;
using SideEntry = TransformationEntry;

}  // namespace krylab
