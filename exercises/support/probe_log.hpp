#pragma once

// What the probes of probes.hpp have seen during one request.

#include <functional>

#include "exercises/support/message.hpp"

namespace krylab::probes {

/// What an entry's number means.
enum class Noted { nothing, integer, real, vector };

struct LogLimits {
  std::size_t entries = 0;  ///< After that many, visits are only counted.
  std::size_t visits = 0;   ///< After that many, `give_up` is called. 0 for never.
  void (*give_up)() = nullptr;
  std::string cost;  ///< The kind of cost to count by site.
};

void start_log(LogLimits limits);

/// Ends the log. It has these vectors:
///
/// - `sites`, `kinds`, `numbers`: each entry's site, its Noted, and its value or its vector's
/// number.
/// - `sizes`, `values`: those vectors, one after another, each of them once.
/// - `visits`: for each visited site its number, how often it was visited, the first and the last
///   time (counted in visits), and its cost.
Message finish_log();

/// Charges one of the "products", "applications" or "allocations" to the site visited last.
void note_cost(const char* kind);

/// How often `work` calls `new`, in a program that includes programs/counted_new.hpp.
std::size_t allocations_in(const std::function<void()>& work);
void note_allocation();

}  // namespace krylab::probes
