#pragma once

// A kernel is written once, as a generic lambda, and compiled for each vector width. The processor
// that runs the program picks the width, so one binary serves every machine.

#include <array>
#include <cstddef>
#include <type_traits>

namespace krylab::tuned {

template <int W>
struct PackOf {
  // Only `typedef` lets these attributes depend on W in GCC.
  typedef double Type __attribute__((vector_size(8 * W)));
  typedef double Unaligned __attribute__((vector_size(8 * W), aligned(8)));
};

template <>
struct PackOf<1> {
  using Type = double;
  using Unaligned = double;
};

/// W doubles on which arithmetic acts lane by lane.
template <int W>
using Pack = typename PackOf<W>::Type;

template <int W>
Pack<W> load(const double* from) {
  return *reinterpret_cast<const typename PackOf<W>::Unaligned*>(from);
}

/// The dot products that one pass has added up.
using Sums = std::array<double, 5>;

/// Positions `first` to `last` − 1 of a packed vector.
struct Range {
  std::size_t first;
  std::size_t last;
};

/// Where a kernel stands: at the W positions from k on. `at(x)` reads x there.
template <int W>
struct Cursor {
  std::size_t k = 0;
  Pack<W> sum0{}, sum1{}, sum2{}, sum3{},
      sum4{};  ///< Those that a kernel leaves alone cost nothing.

  Pack<W> operator()(const double* x) const { return load<W>(x + k); }

  Pack<W> set(double* x, Pack<W> value) const {
    *reinterpret_cast<typename PackOf<W>::Unaligned*>(x + k) = value;
    return value;
  }

  Sums sums() const { return {total(sum0), total(sum1), total(sum2), total(sum3), total(sum4)}; }

 private:
  static double total(Pack<W> lanes) {
    if constexpr (W == 1) {
      return lanes;
    } else {
      double sum = 0;
      for (int lane = 0; lane < W; ++lane) sum += lanes[lane];
      return sum;
    }
  }
};

// `flatten` inlines the kernel and all that it calls, which puts them under the `target`.
#ifdef __x86_64__
template <class Kernel>
[[gnu::target("avx512f,fma"), gnu::flatten]] auto with_avx512(const Kernel& kernel) {
  return kernel(std::integral_constant<int, 8>());
}

template <class Kernel>
[[gnu::target("avx2,fma"), gnu::flatten]] auto with_avx2(const Kernel& kernel) {
  return kernel(std::integral_constant<int, 4>());
}
#endif

template <int W, class Kernel>
[[gnu::flatten]] auto with_baseline(const Kernel& kernel) {
  return kernel(std::integral_constant<int, W>());
}

/// The most doubles that this processor handles at once: 2, 4 or 8.
inline int widest_pack() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f") != 0) return 8;
  if (__builtin_cpu_supports("avx2") != 0 && __builtin_cpu_supports("fma") != 0) return 4;
#endif
  return 2;
}

/// Calls `kernel(W)`, compiled for the instructions of that width. W is a compile-time constant.
template <class Kernel>
auto with_width(int width, const Kernel& kernel) {
#ifdef __x86_64__
  if (width == 8) return with_avx512(kernel);
  if (width == 4) return with_avx2(kernel);
#endif
  return with_baseline<2>(kernel);
}

/// Runs `body(at)` over a range whose ends are multiples of the width.
template <class Body>
Sums for_each_pack(int width, Range range, const Body& body) {
  return with_width(width, [&](auto W) {
    const Body local = body;  // a copy that no store can alias stays in registers
    Cursor<W> at;
    for (at.k = range.first; at.k < range.last; at.k += W) local(at);
    return at.sums();
  });
}

}  // namespace krylab::tuned
