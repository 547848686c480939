#pragma once

// A kernel is written once, as a generic lambda, and compiled for each vector width. The processor
// that runs the program picks the width, so one binary serves every machine.

#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace krylab::tuned {

template <class Real, int W>
struct PackOf {
  // Only `typedef` lets these attributes depend on W in GCC.
  typedef Real Type __attribute__((vector_size(sizeof(Real) * W)));
  typedef Real Unaligned __attribute__((vector_size(sizeof(Real) * W), aligned(sizeof(Real))));
};

template <class Real>
struct PackOf<Real, 1> {
  using Type = Real;
  using Unaligned = Real;
};

/// W numbers on which arithmetic acts lane by lane.
template <int W, class Real = double>
using Pack = typename PackOf<Real, W>::Type;

template <int W, class Real>
Pack<W, Real> load(const Real* from) {
  return *reinterpret_cast<const typename PackOf<Real, W>::Unaligned*>(from);
}

template <int W, class Real>
void store(Real* to, Pack<W, Real> value) {
  *reinterpret_cast<typename PackOf<Real, W>::Unaligned*>(to) = value;
}

/// from[0], from[2], from[4] and so on.
template <int W>
Pack<W> load_every_other(const double* from) {
  const Pack<W> low = load<W>(from);
  const Pack<W> high = load<W>(from + W);
  return [&]<int... lane>(std::integer_sequence<int, lane...>) {
#ifdef __clang__
    return __builtin_shufflevector(low, high, 2 * lane...);
#else
    return __builtin_shuffle(low, high, Pack<W, std::int64_t>{2 * lane...});
#endif
  }
  (std::make_integer_sequence<int, W>());
}

/// Lane by lane, `then` if the sign bit of `test` is set, and else `otherwise`. GCC would take the
/// lanes apart for `test < 0 ? then : otherwise`, before it knows which instructions it may use.
template <class Values>
Values if_negative(Values test, Values then, Values otherwise) {
  using Bits = decltype(test < then);
  const Bits mask = reinterpret_cast<Bits>(test) >> (8 * sizeof(test[0]) - 1);
  return reinterpret_cast<Values>((reinterpret_cast<Bits>(then) & mask) |
                                  (reinterpret_cast<Bits>(otherwise) & ~mask));
}

template <class Values>
Values larger(Values a, Values b) {
  return if_negative(a - b, b, a);
}

template <class Values>
Values magnitude(Values a) {
  return if_negative(a, -a, a);
}

/// a/b, or 0 where b is 0.
template <class Values>
Values quotient_or_zero(Values a, Values b) {
  return if_negative(0 - magnitude(b), a / b, Values{});
}

/// The least multiple of `unit` that is not below `value`.
template <class Integer>
constexpr Integer round_up(Integer value, std::type_identity_t<Integer> unit) {
  return (value + unit - 1) / unit * unit;
}

/// The dot products that one pass has added up.
using Sums = std::array<double, 8>;

/// Positions `first` to `last` − 1 of a packed vector.
struct Range {
  std::size_t first;
  std::size_t last;
};

/// Where a kernel stands: at the W positions from k on. `at(x)` reads x there.
template <int W>
struct Cursor {
  std::size_t k = 0;
  /// Those that a kernel leaves alone cost nothing.
  Pack<W> sum0{}, sum1{}, sum2{}, sum3{}, sum4{}, sum5{}, sum6{}, sum7{};

  Pack<W> operator()(const double* x) const { return load<W>(x + k); }

  Pack<W> set(double* x, Pack<W> value) const {
    store<W>(x + k, value);
    return value;
  }

  Sums sums() const {
    return {total(sum0), total(sum1), total(sum2), total(sum3),
            total(sum4), total(sum5), total(sum6), total(sum7)};
  }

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
