#include "common/vector.hpp"

#include <algorithm>
#include <cmath>

namespace krylab {
namespace {

/// `out` may be one of the terms' vectors: entry i depends on entry i alone.
template <std::size_t N>
void combine(const Term* terms, double* out, std::size_t size) {
  std::array<double, N> factor{};
  std::array<const double*, N> in{};
  for (std::size_t k = 0; k < N; ++k) {
    factor[k] = terms[k].factor;
    in[k] = terms[k].vector->data();
  }
  for (std::size_t i = 0; i < size; ++i) {
    double sum = factor[0] * in[0][i];
    for (std::size_t k = 1; k < N; ++k) sum += factor[k] * in[k][i];
    out[i] = sum;
  }
}

}  // namespace

void Vector::fill(double value) {
  std::fill(begin(), end(), value);
}

void Vector::assign(const Term* terms, std::size_t count) {
  const std::size_t n = terms[0].vector->size();
  for (std::size_t k = 1; k < count; ++k) {
    require_size("a vector in the sum", terms[k].vector->size(), n);
  }
  values_.resize(n);
  if (count == 1) return combine<1>(terms, data(), n);
  if (count == 2) return combine<2>(terms, data(), n);
  if (count == 3) return combine<3>(terms, data(), n);
  for (std::size_t i = 0; i < n; ++i) {
    double sum = 0;
    for (std::size_t k = 0; k < count; ++k) sum += terms[k].factor * (*terms[k].vector)[i];
    values_[i] = sum;
  }
}

double dot(const Vector& x, const Vector& y) {
  require_size("the second vector of dot", y.size(), x.size());
  // Separate partial sums let the additions overlap, in an order that no compiler flag changes.
  constexpr std::size_t lanes = 8;
  std::array<double, lanes> partial{};
  const double* a = x.data();
  const double* b = y.data();
  const std::size_t whole = x.size() - x.size() % lanes;
  for (std::size_t i = 0; i < whole; i += lanes) {
    for (std::size_t k = 0; k < lanes; ++k) partial[k] += a[i + k] * b[i + k];
  }
  double sum = 0;
  for (const double part : partial) sum += part;
  for (std::size_t i = whole; i < x.size(); ++i) sum += a[i] * b[i];
  return sum;
}

double norm(const Vector& x) {
  const double squares = dot(x, x);
  if (detail::is_safe_square(squares)) return std::sqrt(squares);
  const double largest = max_norm(x);
  if (largest == 0 || !std::isfinite(largest)) return largest;
  double sum = 0;
  for (const double value : x) sum += (value / largest) * (value / largest);
  return largest * std::sqrt(sum);
}

double max_norm(const Vector& x) {
  double largest = 0;
  for (const double value : x) {
    if (std::isnan(value)) return value;
    largest = std::max(largest, std::abs(value));
  }
  return largest;
}

bool is_finite(const Vector& x) {
  return std::isfinite(dot(x, x)) || std::isfinite(max_norm(x));  // the first is far quicker
}

}  // namespace krylab
