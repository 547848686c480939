#include "grader/system/parallel.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <exception>
#include <thread>
#include <vector>

#include "common/control_groups.hpp"
#include "common/machine.hpp"

namespace krylab {

std::size_t core_count() {
  double cores = std::max(1U, std::thread::hardware_concurrency());
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) cores = CPU_COUNT(&allowed);
#endif
  return static_cast<std::size_t>(std::min(cores, std::ceil(group_limits().cores)));
}

std::size_t job_count() {
  constexpr double bytes_for_a_job = 1 << 30;
  const auto fitting = static_cast<std::size_t>(available_memory() / bytes_for_a_job);
  return std::clamp<std::size_t>(fitting, 1, core_count());
}

void in_parallel(std::size_t count, const std::function<void(std::size_t)>& work,
                 std::size_t jobs) {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto take_work = [&] {
    for (std::size_t item = next++; item < count && !failed; item = next++) {
      try {
        work(item);
      } catch (...) {
        if (!failed.exchange(true)) failure = std::current_exception();
      }
    }
  };
  std::vector<std::thread> threads;
  while (threads.size() + 1 < std::min(jobs, count)) threads.emplace_back(take_work);
  take_work();
  for (std::thread& thread : threads) thread.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace krylab
