#include "common/true_iterate.hpp"

#include <algorithm>
#include <cmath>

namespace krylab::detail {

bool is_extreme(double r_norm) {
  constexpr double safe_range = 1e60;
  return r_norm > safe_range || (r_norm > 0 && r_norm < 1 / safe_range);
}

TrueIterate::~TrueIterate() {
  flush_ = nullptr;  // what it refers to is gone by now
  end_rescaling();
}

const Vector& TrueIterate::value() {
  if (flush_) flush_();
  if (!is_rescaled()) return x_;
  for (std::size_t i = 0; i < x_.size(); ++i) value_[i] = base_[i] + std::ldexp(x_[i], exponent_);
  return value_;
}

void TrueIterate::rescale_if_extreme(Vector& r, double r_norm) {
  if (!is_extreme(r_norm)) return;
  exponent_ = std::ilogb(r_norm);  // a power of two changes no digit
  base_ = value_ = x_;
  x_.fill(0);
  for (double& entry : r) entry = std::ldexp(entry, -exponent_);
}

void TrueIterate::end_rescaling() noexcept {
  if (!is_rescaled()) return;
  std::copy_n(value().begin(), x_.size(), x_.begin());
  exponent_ = 0;
}

double TrueIterate::unscaled(double norm) const {
  return std::ldexp(norm, exponent_);
}

}  // namespace krylab::detail
