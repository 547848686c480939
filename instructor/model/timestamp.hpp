#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace krylab {

/// A date and time as someone's clock showed it. This machine's time zone plays no part.
struct Timestamp {
  std::int64_t clock = 0;     ///< Seconds since that clock showed 1970-01-01 00:00.
  std::optional<int> offset;  ///< Its seconds ahead of UTC, if they were given.
};

/// a − b. Unless both have an offset, they count as read off the same clock.
std::int64_t seconds_between(const Timestamp& a, const Timestamp& b);

/// "2026-11-02 23:59:00", with the offset if there is one. `parse_timestamp` reads it back.
std::string describe(const Timestamp& timestamp);

/// How to read 03/04/2026.
enum class DateOrder { unknown, day_first, month_first };

/// Reads ISO dates, 2.11.2026, 11/2/26 3:15 PM, "Montag, 2. November 2026, 15:15" in any language,
/// and a spreadsheet's day numbers. A date without a time means the last second of that day. Throws
/// std::invalid_argument for what is no date, what could be two, and what goes against `order`.
Timestamp parse_timestamp(const std::string& typed, DateOrder order = DateOrder::unknown);

}  // namespace krylab
