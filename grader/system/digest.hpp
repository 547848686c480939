#pragma once

#include "common/text.hpp"

namespace krylab {

/// Sixteen hexadecimal digits that change when any part does, and are the same on every machine.
/// It is a key for caches and stored results, not a signature.
std::string digest(const Strings& parts);

/// What release 1 stored in its place. It depends on the standard library, and serves only to
/// recognise what that release wrote.
std::string release_1_digest(const Strings& parts);

}  // namespace krylab
