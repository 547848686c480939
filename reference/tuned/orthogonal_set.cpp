#include "reference/tuned/orthogonal_set.hpp"

#include <algorithm>

namespace krylab::tuned {
namespace {

constexpr std::size_t group = 4;  // vectors that share a loop

}  // namespace

double* OrthogonalSet::next_vector() {
  if (vectors_.size() == size()) vectors_.push_back(workspace_.new_vector());
  return vectors_[size()];
}

OrthogonalSet::Candidate OrthogonalSet::orthogonalised_product(const double* u, const double* r) {
  double* c = next_vector();
  Candidate made{c, product_and_dots(u, c)};
  for (std::size_t i = 0; i < size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) made.beta[i] -= members_[i].overlap[j] * made.beta[j];
    made.beta[i] /= members_[i].c_c;
  }
  // This pass goes backward, so that it starts with what the first has left in the cache.
  std::vector<Sums> parts(workspace_.threads.count);
  in_blocks(Direction::backward, [&](int part, Range block) {
    subtract(block, made.beta, c);
    parts[part] += for_each_pack(workspace_.width, block, [c, r](auto& at) {
      at.sum0 += at(c) * at(c);
      at.sum1 += at(c) * at(r);
    });
  });
  for (const Sums& part : parts) {
    made.c_c += part[0];
    made.c_r += part[1];
  }
  return made;
}

void OrthogonalSet::subtract(const std::vector<double>& factors, double* v) const {
  in_blocks(Direction::forward, [&](int, Range block) { subtract(block, factors, v); });
}

/// Sets c = Au, and returns each cᵢ·c. The newest member's overlaps are found in the same pass.
std::vector<double> OrthogonalSet::product_and_dots(const double* u, double* c) {
  const std::size_t groups = round_up(size(), group) / group;
  std::vector<std::vector<Sums>> parts(workspace_.threads.count, std::vector<Sums>(groups));
  // The sweeps have left A and u in the cache, and the members would drive them out.
  A_.multiply(u, c, c);
  in_blocks(Direction::forward, [&](int part, Range block) {
    for (std::size_t g = 0; g < groups; ++g) {
      const auto member = [&](std::size_t k) {
        return vectors_[std::min(g * group + k, size() - 1)];
      };
      parts[part][g] += for_each_pack(workspace_.width, block,
                                      [c, newest = vectors_[size() - 1], v0 = member(0),
                                       v1 = member(1), v2 = member(2), v3 = member(3)](auto& at) {
                                        at.sum0 += at(v0) * at(c);
                                        at.sum1 += at(v1) * at(c);
                                        at.sum2 += at(v2) * at(c);
                                        at.sum3 += at(v3) * at(c);
                                        at.sum4 += at(v0) * at(newest);
                                        at.sum5 += at(v1) * at(newest);
                                        at.sum6 += at(v2) * at(newest);
                                        at.sum7 += at(v3) * at(newest);
                                      });
    }
  });
  std::vector<double> dots(size());
  if (size() == 0) return dots;
  members_.back().overlap.assign(size(), 0);
  for (const std::vector<Sums>& part : parts) {
    for (std::size_t i = 0; i < size(); ++i) {
      dots[i] += part[i / group][i % group];
      members_.back().overlap[i] += part[i / group][group + i % group];
    }
  }
  return dots;
}

void OrthogonalSet::in_blocks(Direction direction,
                              const std::function<void(int, Range)>& work) const {
  // Only the new vector need stay in the cache, and longer streams come faster from memory.
  const std::size_t length = 8 * workspace_.block();
  workspace_.threads.split(
      workspace_.ordering.size, workspace_.ordering.unit, [&](int part, Range range) {
        const std::size_t blocks = round_up(range.last - range.first, length) / length;
        for (std::size_t k = 0; k < blocks; ++k) {
          const std::size_t first =
              range.first + length * (direction == Direction::forward ? k : blocks - 1 - k);
          work(part, {first, std::min(first + length, range.last)});
        }
      });
}

void OrthogonalSet::subtract(Range block, const std::vector<double>& factors, double* v) const {
  for (std::size_t i = 0; i < factors.size(); i += group) {
    std::array<double, group> f{};
    std::array<const double*, group> c{};
    for (std::size_t j = 0; j < group; ++j) {
      f[j] = i + j < factors.size() ? factors[i + j] : 0;
      c[j] = vectors_[i + j < factors.size() ? i + j : i];
    }
    for_each_pack(workspace_.width, block, [v, f, c](auto& at) {
      at.set(v, at(v) - f[0] * at(c[0]) - f[1] * at(c[1]) - f[2] * at(c[2]) - f[3] * at(c[3]));
    });
  }
}

}  // namespace krylab::tuned
