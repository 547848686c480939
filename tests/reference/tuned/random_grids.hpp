#pragma once

#include <array>
#include <cmath>

#include "common/random.hpp"
#include "common/system.hpp"
#include "common/text.hpp"

namespace krylab::testing {

/// Finite volumes on a plane or a box. The seed picks the sizes, the spacings, the soil, what holds
/// the head, and whether anything flows. The name says what it picked.
class RandomGrid {
 public:
  RandomGrid(std::uint64_t seed, int dimensions, double longest_side)
      : random_(seed), name_(text("seed ", seed)) {
    for (int axis = 0; axis < dimensions; ++axis) {
      n_[axis] = static_cast<std::size_t>(one_in(6) ? random_.uniform(2, 8)
                                                    : random_.uniform(8, longest_side));
      name_ += text(axis == 0 ? ", " : "x", n_[axis]);
    }
    pick_spacings();
    pick_soil();
  }

  System system() {
    std::vector<Triplet> entries = links();
    const std::size_t size = k_.size();
    const CRSMatrix closed(size, size, entries);
    const Vector diagonal = closed.diagonal();
    const std::size_t kind = random_.next() % 5;
    name_ += std::array{", one side held", ", all sides held", ", one well held", ", a penalty",
                        ", storage"}[kind];
    const std::size_t well = random_.next() % size;
    for (std::size_t i = 0; i < size; ++i) {
      const auto at = place(i);
      double outward = 0;
      for (int axis = 0; axis < 3; ++axis) {
        const bool is_held = kind == 1 ? at[axis] == 0 || at[axis] + 1 == n_[axis]
                                       : kind == 0 && axis == 0 && at[0] == 0;
        if (is_held && n_[axis] > 1) outward += k_[i] * volume(i) / std::pow(h_[axis][at[axis]], 2);
      }
      if (i == well && kind >= 2) outward += (kind == 3 ? 1e12 : 1) * diagonal[i];
      if (kind == 4) outward += 1e-3 * volume(i);
      entries.push_back({i, i, outward});
    }
    System made{.name = name_,
                .A = CRSMatrix(size, size, entries),
                .lattice = Lattice{n_[0], n_[1], n_[2]}};
    // A smooth head with some roughness, which is zero where a penalty would drown all else.
    Vector head(size);
    for (std::size_t i = 0; i < size; ++i)
      head[i] = std::sin(3.0 * place(i)[0] / n_[0] + 2.0 * place(i)[1] / n_[1]) +
                1e-3 * random_.uniform();
    head[well] = 0;
    made.b = made.A * head;
    return made;
  }

 private:
  bool one_in(unsigned chances) { return random_.next() % chances == 0; }
  double decades(double from, double to) { return std::pow(10, random_.uniform(from, to)); }

  std::array<std::size_t, 3> place(std::size_t i) const {
    return {i % n_[0], i / n_[0] % n_[1], i / n_[0] / n_[1]};
  }

  double volume(std::size_t i) const {
    const auto at = place(i);
    return h_[0][at[0]] * h_[1][at[1]] * h_[2][at[2]];
  }

  void pick_spacings() {
    const bool is_graded = one_in(3);
    for (int axis = 0; axis < 3; ++axis) {
      const double finest = one_in(3) && n_[axis] > 1 ? decades(-2, 0.5) : 1;
      const double widening = is_graded && n_[axis] > 1 ? decades(0, 3.5) : 1;
      const double middle = random_.uniform();
      for (std::size_t m = 0; m < n_[axis]; ++m)
        h_[axis].push_back(finest * std::pow(widening, std::abs(1.0 * m / n_[axis] - middle)));
      if (finest != 1 || widening != 1)
        name_ += text(", h", "xyz"[axis], ' ', roughly(finest), " times up to ", roughly(widening));
    }
  }

  void pick_soil() {
    k_ = Vector(n_[0] * n_[1] * n_[2], 1);
    if (one_in(4)) {
      name_ += ", rough soil";
      for (double& k : k_) k = decades(-1, 1);
    }
    for (int zone = one_in(2) ? 0 : 4; zone > 0; --zone) {
      const double factor = decades(-6, 2);
      name_ += text(", zone ", roughly(factor));
      std::array<double, 3> from{};
      for (double& share : from) share = random_.uniform(-0.3, 0.8);
      for (std::size_t i = 0; i < k_.size(); ++i) {
        bool is_inside = true;
        for (int axis = 0; axis < 3; ++axis) {
          const double share = 1.0 * place(i)[axis] / n_[axis] - from[axis];
          is_inside = is_inside && (n_[axis] == 1 || (share >= 0 && share < 0.4));
        }
        if (is_inside) k_[i] = factor;
      }
    }
  }

  std::vector<Triplet> links() {
    const double peclet = one_in(5) ? decades(-2, 1) : 0;
    if (peclet > 0) name_ += text(", flow ", roughly(peclet));
    std::vector<Triplet> entries;
    for (std::size_t i = 0; i < k_.size(); ++i) {
      std::size_t stride = 1;
      for (int axis = 0; axis < 3; stride *= n_[axis++]) {
        const std::size_t m = place(i)[axis];
        if (m + 1 == n_[axis]) continue;
        const std::size_t j = i + stride;
        const double a =
            2 * volume(i) / h_[axis][m] / (h_[axis][m] / k_[i] + h_[axis][m + 1] / k_[j]);
        const double downstream = axis == 0 ? a * (1 + peclet) : a;
        entries.insert(entries.end(),
                       {{i, i, a}, {i, j, -a}, {j, j, downstream}, {j, i, -downstream}});
      }
    }
    // What flows must come in somewhere.
    for (std::size_t i = 0; i < k_.size() && peclet > 0; i += n_[0])
      entries.push_back({i, i, k_[i] * volume(i) / std::pow(h_[0][0], 2)});
    return entries;
  }

  Random random_;
  std::string name_;
  std::array<std::size_t, 3> n_{1, 1, 1};
  std::array<std::vector<double>, 3> h_;
  Vector k_;
};

}  // namespace krylab::testing
