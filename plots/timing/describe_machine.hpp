#pragma once

#include <string>

namespace krylab {

/// "Intel(R) Xeon(R) …, 2 cores, 24 GB; Linux 6.1 x86_64; compiler 12.2.0".
std::string describe_machine();

}  // namespace krylab
