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

std::vector<Triplet> entries_of(const CRSMatrix& A) {
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a] : A.row(i)) entries.push_back({i, j, a});
  }
  return entries;
}

CRSMatrix times(double factor, const CRSMatrix& A) {
  std::vector<Triplet> entries = entries_of(A);
  for (Triplet& entry : entries) entry.value *= factor;
  return {A.rows(), A.cols(), entries};
}

void negate_every_third_diagonal_entry(Case& system) {
  for (std::size_t i = 0; i < system.A.rows(); i += 3) system.A.at(i, i) *= -1;
}

void make_tiny(Case& system) {
  constexpr double unit = 1e-20;
  system.A = times(unit, system.A);
  system.b *= unit;
  if (system.M) system.M = times(1 / unit, *system.M);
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
  negate_every_third_diagonal_entry(system);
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
  Case system = completed(random, size, entries);
  system.kind = "an irregular pattern";
  return system;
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
  std::vector<Triplet> entries = entries_of(plain.A);
  entries.insert(entries.end(), {{i, i, 1}, {j, j, 1}, {i, j, -1}, {j, i, -1}});
  plain.A = CRSMatrix(plain.A.rows(), plain.A.cols(), entries);
  return plain;
}

Case with_stored_zeros(Random& random, Case plain) {
  std::vector<Triplet> entries = entries_of(plain.A);
  for (std::size_t i = 0; i < plain.A.rows(); ++i) {
    for (const auto [k, a_ik] : plain.A.lower(i)) {
      for (const auto [j, a_kj] : plain.A.upper(k)) {
        if (random.uniform() < 0.2) entries.insert(entries.end(), {{i, j, 0}, {j, i, 0}});
      }
    }
  }
  plain.A = CRSMatrix(plain.A.rows(), plain.A.cols(), entries);
  return plain;
}

Case chain_case(Random& random, std::size_t size, double left, double centre, double right) {
  const double unit = random.uniform(0.8, 1.2);
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < size; ++i) {
    entries.push_back({i, i, unit * centre});
    if (i > 0) entries.push_back({i, i - 1, unit * left});
    if (i + 1 < size) entries.push_back({i, i + 1, unit * right});
  }
  return {.A = CRSMatrix(size, size, entries),
          .x = Vector(size),
          .b = random_vector(random, size),
          .kind = "a chain of points"};
}

std::vector<CaseMaker> unusual_cases(const Family& family) {
  std::vector<CaseMaker> makers;
  // The change comes after M is made, which so stays positive definite.
  const auto add = [&](const char* kind, std::size_t size,
                       const std::function<void(Case&)>& change) {
    makers.emplace_back([=](Random& random) {
      Case system = with_stored_zeros(random, irregular_case(random, family.symmetry, size));
      if (family.has_preconditioner) system = with_preconditioner(random, system);
      if (change) change(system);
      system.kind = kind;
      return system;
    });
  };
  add("a small matrix with stored zeros", 12, {});
  add("a larger matrix", 66, {});
  add("a second matrix of that size", 66, {});
  add("a matrix in tiny units", 12, make_tiny);
  if (family.is_definite) return makers;
  add("a negative definite matrix", 12, [](Case& system) { system.A = times(-1, system.A); });
  add("a diagonal of both signs", 12, negate_every_third_diagonal_entry);
  return makers;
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
