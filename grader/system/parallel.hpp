#pragma once

#include <cstddef>
#include <functional>

namespace krylab {

/// The cores that this process may use, within its container's or its batch job's limit.
std::size_t core_count();

/// How many compilers or workers to run at once: one for each core, if each then has 1 GiB.
std::size_t job_count();

/// Calls work(0) … work(count − 1) on up to `jobs` threads. After an exception no new call starts,
/// and the first is rethrown.
void in_parallel(std::size_t count, const std::function<void(std::size_t)>& work,
                 std::size_t jobs = job_count());

}  // namespace krylab
