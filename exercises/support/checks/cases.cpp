#include "exercises/support/cases.hpp"

#include <cmath>

namespace krylab::checks {
namespace {

/// Adds a diagonal that outweighs both its row and its column, by an uneven margin.
Case completed(Random& random, std::size_t n, std::vector<Triplet> entries) {
  Vector in_row(n);
  Vector in_column(n);
  for (const Triplet& entry : entries) {
    in_row[entry.row] += std::abs(entry.value);
    in_column[entry.column] += std::abs(entry.value);
  }
  for (std::size_t i = 0; i < n; ++i) {
    entries.push_back({i, i, std::max(in_row[i], in_column[i]) + random.uniform(0.3, 1.8)});
  }
  return {CRSMatrix(n, n, entries), random_vector(random, n), random_vector(random, n)};
}

Case grid_case(Random& random, std::size_t nx, std::size_t ny, double convection) {
  std::vector<Triplet> entries;
  const auto link = [&](std::size_t i, std::size_t j) {
    const double conductivity = random.uniform(0.4, 1.6);
    const double drift = convection * random.uniform(0.3, 0.8);
    entries.push_back({i, j, -conductivity * (1 - drift)});
    entries.push_back({j, i, -conductivity * (1 + drift)});
  };
  for (std::size_t k = 0; k < nx * ny; ++k) {
    if (k % nx + 1 < nx) link(k, k + 1);
    if (k + nx < nx * ny) link(k, k + nx);
  }
  return completed(random, nx * ny, entries);
}

Message about(const std::string& call, const Method& method, const Case& system) {
  Message message = request(call).set("method", to_message(method)).set("A", system.A);
  if (system.equation) message.set("equation", to_message(*system.equation));
  return message;
}

}  // namespace

Vector random_vector(Random& random, std::size_t size) {
  Vector values(size);
  for (double& value : values) value = random.uniform(-1, 1);
  return values;
}

Case symmetric_case(Random& random, std::size_t nx, std::size_t ny) {
  return grid_case(random, nx, ny, 0);
}

Case nonsymmetric_case(Random& random, std::size_t nx, std::size_t ny) {
  return grid_case(random, nx, ny, 1);
}

Case indefinite_case(Random& random, std::size_t nx, std::size_t ny) {
  Case system = symmetric_case(random, nx, ny);
  for (std::size_t i = 0; i < nx * ny; i += 3) system.A.at(i, i) *= -1;
  return system;
}

Case irregular_case(Random& random, Symmetry symmetry, std::size_t size) {
  const std::size_t loner = size / 2;
  std::vector<Triplet> entries;
  const auto add = [&](std::size_t i, std::size_t j, double value) {
    if (i != loner && j != loner) entries.push_back({i, j, value});
  };
  const auto draw = [&] {
    const double magnitude = random.uniform(0.3, 1.3);
    return random.uniform() < 0.2 ? magnitude : -magnitude;
  };
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      // Near neighbours form triangles, which grids lack and which incomplete factors must handle.
      const double chance = i - j <= 3 ? 0.6 : 2.0 / static_cast<double>(size);
      if (random.uniform() >= chance) continue;
      const double value = draw();
      const double omitted = symmetry == Symmetry::symmetric ? 1 : random.uniform();
      if (omitted >= 0.2) add(i, j, value);
      if (omitted < 0.2 || omitted >= 0.4) {
        add(j, i, symmetry == Symmetry::symmetric ? value : draw());
      }
    }
  }
  return completed(random, size, entries);
}

// M⁻¹ = S(D − ½(L + U))S for a diagonal S near D⁻¹. Halving keeps the middle factor dominant.
Case with_preconditioner(Random& random, Case plain) {
  Vector s = plain.A.diagonal();
  for (double& value : s) value = random.uniform(0.75, 1.05) / value;
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < s.size(); ++i) {
    for (const auto [j, a] : plain.A.row(i)) {
      entries.push_back({i, j, s[i] * s[j] * (i == j ? a : -a / 2)});
    }
  }
  plain.M = CRSMatrix(s.size(), s.size(), entries);
  return plain;
}

Case with_link(Case plain, std::size_t i, std::size_t j) {
  std::vector<Triplet> entries{{i, i, 1}, {j, j, 1}, {i, j, -1}, {j, i, -1}};
  for (std::size_t row = 0; row < plain.A.rows(); ++row) {
    for (const auto [column, a] : plain.A.row(row)) entries.push_back({row, column, a});
  }
  plain.A = CRSMatrix(plain.A.rows(), plain.A.cols(), entries);
  return plain;
}

Case dense_case(const std::vector<std::vector<double>>& A, const Vector& b) {
  return {CRSMatrix::from_dense(A), Vector(b.size()), b};
}

Message solve_request(const Method& method, const Case& system) {
  Message message = about("solve", method, system).set("x", system.x).set("b", system.b);
  if (system.M) message.set("M", *system.M);
  return message;
}

Message precondition_request(const Method& method, const Case& system, const Vector& r) {
  return about("precondition", method, system).set("r", r).set("z", Vector(r.size()));
}

}  // namespace krylab::checks
