#pragma once

// Numbers as people read them.

#include <string>
#include <string_view>

namespace krylab {

/// Three significant digits, or a whole number with its thousands set apart: 0.0123, 45.6, 78,901.
std::string readable(double value);

/// "850 µs", "12.3 ms", "4.56 s".
std::string readable_seconds(double seconds);

/// "7.5": at most two decimals.
std::string points_text(double points);

/// "1 student", "2 students".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace krylab
