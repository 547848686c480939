#pragma once

#include <cstdint>
#include <string_view>

namespace krylab {

/// SplitMix64. The standard distributions differ between libraries; these numbers do not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  explicit Random(std::string_view seed) {
    for (const char c : seed) state_ = next() ^ static_cast<unsigned char>(c);
  }

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27) * 0x94D049BB133111EB;
    return z ^ z >> 31;
  }

  /// Uniform in [low, high).
  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * static_cast<double>(next() >> 11) * 0x1p-53;
  }

 private:
  std::uint64_t state_ = 0;
};

}  // namespace krylab
