#pragma once

#include <cstddef>
#include <functional>

namespace krylab {

/// The cores that this process may use.
std::size_t core_count();

/// Calls work(0) … work(count − 1) on up to `jobs` threads. After an exception no new call starts,
/// and the first is rethrown.
void in_parallel(std::size_t count, const std::function<void(std::size_t)>& work,
                 std::size_t jobs = core_count());

}  // namespace krylab
