#pragma once

#include <array>
#include <cstddef>
#include <initializer_list>
#include <utility>
#include <vector>

#include "common/errors.hpp"

namespace krylab {

class Vector;

/// One summand of a formula such as `z + beta * p`.
struct Term {
  double factor;
  const Vector* vector;
};

/// A sum of N multiples of vectors, not yet evaluated. Assigning it to a Vector takes one pass and
/// allocates nothing. It refers to its vectors, so it can be used only where it is written:
/// `Vector q = a * p` compiles, and a later use of `auto q = a * p` does not.
template <std::size_t N>
struct VectorFormula {
  std::array<Term, N> terms;
};

/// A dense vector of doubles. Operations on vectors of different sizes throw.
class Vector {
 public:
  Vector() = default;
  explicit Vector(std::size_t size, double value = 0) : values_(size, value) {}
  Vector(std::initializer_list<double> values) : values_(values) {}
  explicit Vector(std::vector<double> values) : values_(std::move(values)) {}

  template <std::size_t N>
  Vector(VectorFormula<N>&& formula) {
    assign(formula.terms.data(), N);
  }

  template <std::size_t N>
  Vector& operator=(VectorFormula<N>&& formula) {
    assign(formula.terms.data(), N);
    return *this;
  }

  std::size_t size() const { return values_.size(); }
  bool empty() const { return values_.empty(); }

  double& operator[](std::size_t i) {
    check_index("vector", i, size());
    return values_[i];
  }
  double operator[](std::size_t i) const {
    check_index("vector", i, size());
    return values_[i];
  }

  double* data() { return values_.data(); }
  const double* data() const { return values_.data(); }
  double* begin() { return data(); }
  double* end() { return data() + size(); }
  const double* begin() const { return data(); }
  const double* end() const { return data() + size(); }

  void fill(double value);
  bool operator==(const Vector&) const = default;

 private:
  void assign(const Term* terms, std::size_t count);

  std::vector<double> values_;
};

double dot(const Vector& x, const Vector& y);

/// The Euclidean norm, without overflow or underflow on the way.
double norm(const Vector& x);

/// The largest magnitude; NaN if any entry is NaN.
double max_norm(const Vector& x);

bool is_finite(const Vector& x);

namespace detail {

/// Whether a sum of squares is far enough from overflow and underflow for its root to be a norm.
inline bool is_safe_square(double square) {
  return square > 1e-280 && square < 1e280;
}

inline VectorFormula<1> formula(const Vector& x) {
  return {{Term{1, &x}}};
}

template <std::size_t N>
VectorFormula<N> formula(VectorFormula<N>&& x) {
  return x;
}

template <std::size_t N>
void formula(VectorFormula<N>&) = delete;  // Declare it as Vector, not auto.

template <std::size_t N, std::size_t K>
VectorFormula<N + K> sum(const VectorFormula<N>& x, const VectorFormula<K>& y) {
  VectorFormula<N + K> both{};
  for (std::size_t k = 0; k < N + K; ++k) both.terms[k] = k < N ? x.terms[k] : y.terms[k - N];
  return both;
}

}  // namespace detail

template <class T>
concept VectorValued = requires(T&& x) {
  detail::formula(std::forward<T>(x));
};

template <VectorValued X>
auto operator*(double factor, X&& x) {
  auto scaled = detail::formula(std::forward<X>(x));
  for (Term& term : scaled.terms) term.factor *= factor;
  return scaled;
}

template <VectorValued X>
auto operator*(X&& x, double factor) {
  return factor * std::forward<X>(x);
}

template <VectorValued X>
auto operator/(X&& x, double divisor) {
  return (1 / divisor) * std::forward<X>(x);
}

template <VectorValued X>
auto operator-(X&& x) {
  return -1.0 * std::forward<X>(x);
}

template <VectorValued X, VectorValued Y>
auto operator+(X&& x, Y&& y) {
  return detail::sum(detail::formula(std::forward<X>(x)), detail::formula(std::forward<Y>(y)));
}

template <VectorValued X, VectorValued Y>
auto operator-(X&& x, Y&& y) {
  return std::forward<X>(x) + -std::forward<Y>(y);
}

template <VectorValued Y>
Vector& operator+=(Vector& x, Y&& y) {
  return x = x + std::forward<Y>(y);
}

template <VectorValued Y>
Vector& operator-=(Vector& x, Y&& y) {
  return x = x - std::forward<Y>(y);
}

inline Vector& operator*=(Vector& x, double factor) {
  return x = factor * x;
}

inline Vector& operator/=(Vector& x, double divisor) {
  return x = x / divisor;
}

}  // namespace krylab
