#pragma once

// The two ways to store the entries off the diagonal, L and U, and a cursor for each. Both offer
//
//   row.lower(x), row.upper(x)     (Lx) and (Ux) at the cursor
//   row.solve_lower(x, b)          sets x = b − Lx there, and returns it; likewise solve_upper
//
// so that each method is written once. The solves take a last argument `finish`, which is applied
// to the value before it is stored. A pass may solve for one vector only.

#include <utility>

#include "common/crs_matrix.hpp"
#include "reference/tuned/simd.hpp"

namespace krylab::tuned {

struct Unchanged {
  template <class T>
  T operator()(T value) const {
    return value;
  }
};

/// No indices at all. A link is stored at the later of its two positions, in `lower` for the later
/// one's row and in `upper` for the earlier one's. In a symmetric matrix the two are one array.
struct Bands {
  std::array<double*, 3> lower{};  ///< Along the line, to the next line, to the next plane.
  std::array<double*, 3> upper{};
  std::size_t line = 0;
  std::size_t plane = 0;  ///< 0 for five bands.
  bool skewed = false;
};

template <int W>
class BandRow : public Cursor<W> {
  using Cursor<W>::k;

 public:
  explicit BandRow(const Bands& bands) : a_(bands), step_(bands.skewed ? W : 1) {}

  template <bool forward, class Body>
  void visit(Range range, const Body& body) {
    for (std::size_t done = 0; done < range.last - range.first; done += a_.line) {
      const std::size_t start = forward ? range.first + done : range.last - done - a_.line;
      for (std::size_t c = 0; c < a_.line; c += W) {
        k = start + (forward ? c : a_.line - W - c);
        // At the ends of a skewed line, the neighbour is in the next lane.
        west_turns_ = a_.skewed && k == start;
        east_turns_ = a_.skewed && k == start + a_.line - W;
        body(*this);
      }
    }
  }

  Pack<W> lower(const double* x) const { return far_lower(x) + (*this)(a_.lower[0]) * west(x); }
  Pack<W> upper(const double* x) const { return far_upper(x) + east_link() * east(x); }

  // The last result stays in a register and enters last, so a pack waits for one multiply-add.
  template <class Finish = Unchanged>
  Pack<W> solve_lower(double* x, Pack<W> b, Finish finish = {}) {
    if (west_turns_) last_ = west(x);
    return last_ = this->set(x, finish((b - far_lower(x)) - (*this)(a_.lower[0]) * last_));
  }

  template <class Finish = Unchanged>
  Pack<W> solve_upper(double* x, Pack<W> b, Finish finish = {}) {
    if (east_turns_) last_ = east(x);
    return last_ = this->set(x, finish((b - far_upper(x)) - east_link() * last_));
  }

 private:
  Pack<W> west(const double* x) const { return (*this)(x - step_ - (west_turns_ ? 1 : 0)); }
  Pack<W> east(const double* x) const { return (*this)(x + step_ + (east_turns_ ? 1 : 0)); }

  Pack<W> east_link() const {
    static constexpr std::array<double, 8> all_but_last{1, 1, 1, 1, 1, 1, 1, 0};
    const Pack<W> link = east(a_.upper[0]);
    return east_turns_ ? link * load<W>(all_but_last.data() + 8 - W) : link;
  }

  Pack<W> far_lower(const double* x) const {
    const Pack<W> sum = (*this)(a_.lower[1]) * (*this)(x - a_.line);
    return a_.plane == 0 ? sum : sum + (*this)(a_.lower[2]) * (*this)(x - a_.plane);
  }

  Pack<W> far_upper(const double* x) const {
    const Pack<W> sum = (*this)(a_.upper[1] + a_.line) * (*this)(x + a_.line);
    return a_.plane == 0 ? sum : sum + (*this)(a_.upper[2] + a_.plane) * (*this)(x + a_.plane);
  }

  Bands a_;
  std::size_t step_;
  bool west_turns_ = false;
  bool east_turns_ = false;
  Pack<W> last_{};
};

/// A triangle in sliced ELLPACK form: the first entries of a pack's rows, then their second
/// entries, and so on. Short rows are filled up with zeros.
struct Triangle {
  std::size_t* starts = nullptr;  ///< By pack.
  Index* columns = nullptr;
  double* values = nullptr;
};

/// So many entries ahead, a sweep asks for those that it will need.
inline constexpr int prefetch_distance = 256;

struct Slices {
  Triangle lower;
  Triangle upper;
};

template <int W>
class SliceRow : public Cursor<W> {
  using Cursor<W>::k;

 public:
  explicit SliceRow(const Slices& slices) : a_(slices) {}

  template <bool forward, class Body>
  void visit(Range range, const Body& body) {
    ahead_ = forward ? prefetch_distance : -prefetch_distance;
    for (std::size_t done = 0; done < range.last - range.first; done += W) {
      k = forward ? range.first + done : range.last - W - done;
      body(*this);
    }
  }

  Pack<W> lower(const double* x) const { return times(a_.lower, x); }
  Pack<W> upper(const double* x) const { return times(a_.upper, x); }

  template <class Finish = Unchanged>
  Pack<W> solve_lower(double* x, Pack<W> b, Finish finish = {}) {
    return this->set(x, finish(b - lower(x)));
  }

  template <class Finish = Unchanged>
  Pack<W> solve_upper(double* x, Pack<W> b, Finish finish = {}) {
    return this->set(x, finish(b - upper(x)));
  }

 private:
  template <int... lane>
  static Pack<W> gather(const double* x, const Index* columns,
                        std::integer_sequence<int, lane...>) {
    return Pack<W>{x[columns[lane]]...};
  }

  Pack<W> times(const Triangle& triangle, const double* x) const {
    Pack<W> sum{};
    for (std::size_t e = triangle.starts[k / W]; e < triangle.starts[k / W + 1]; e += W) {
      // The processor does not see far enough ahead by itself, least of all backward.
      __builtin_prefetch(triangle.values + e + ahead_);
      __builtin_prefetch(triangle.columns + e + ahead_);
      sum += load<W>(triangle.values + e) *
             gather(x, triangle.columns + e, std::make_integer_sequence<int, W>());
    }
    return sum;
  }

  Slices a_;
  std::ptrdiff_t ahead_ = 0;
};

}  // namespace krylab::tuned
