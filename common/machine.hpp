#pragma once

#include <string>

namespace krylab {

/// A steady clock, in seconds from an arbitrary origin.
double seconds_now();

/// The bytes that this process can still expect to get, within its container's limit.
double available_memory();

/// Throws std::invalid_argument, naming `what`, if it needs more bytes than are available.
void require_memory(const std::string& what, double bytes);

}  // namespace krylab
