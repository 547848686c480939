#pragma once

// For checks on one step of the θ-method. A wrong B or c is taken apart into its terms.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iomanip>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/banded_lu.hpp"
#include "exercises/support/compare.hpp"

namespace krylab::checks {

/// The fields A, m, b, p, dt and theta. m is uneven and has A's units, and about the share `dry` of
/// its entries is zero.
inline Message step_case(Random& random, const Case& system, double theta, double dry = 0) {
  Vector m = system.A.diagonal();
  for (double& m_i : m) m_i = random.uniform() < dry ? 0 : std::abs(m_i) * random.uniform(0.1, 0.9);
  Message step = Message().set("A", system.A).set("m", m).set("b", system.b).set("p", system.x);
  return step.set("dt", random.uniform(0.3, 0.45)).set("theta", theta);
}

inline Message as_call(Message step, const std::string& function) {
  return step.set("call", function);
}

/// A part of the sheet, and what it asks. That becomes the finding, while the check says what
/// happened. Neither calls a time step a "step", which is the word for a line of the algorithm.
struct Rule {
  const char* part;
  const char* demand;
};

/// A vector that B's entries or c may hold a multiple of.
struct Ingredient {
  std::string name;
  Vector values;
};

/// The factors with which the ingredients add up to `sum`, if there is one such set.
inline std::optional<Vector> factors_in(const Vector& sum, const std::vector<Ingredient>& parts) {
  std::vector<std::vector<double>> gram;
  Vector moments(parts.size());
  for (std::size_t k = 0; k < parts.size(); ++k) {
    gram.emplace_back();
    for (const Ingredient& other : parts) gram[k].push_back(dot(parts[k].values, other.values));
    moments[k] = dot(parts[k].values, sum);
  }
  Vector factors;
  try {
    factors = solve_directly(CRSMatrix::from_dense(gram), moments);
  } catch (const std::invalid_argument&) {
    return std::nullopt;
  }
  Vector rebuilt(sum.size());
  for (std::size_t k = 0; k < parts.size(); ++k) rebuilt += factors[k] * parts[k].values;
  return deviation(rebuilt, sum) <= agreement ? std::optional(factors) : std::nullopt;
}

inline bool is_near(double value, double target) {
  return std::abs(value - target) <= 1e-7 * std::abs(target);
}

/// "the factor −θ/Δt", or the number if the factor is no such product.
inline std::string factor_in_words(double factor, double dt, double theta) {
  using Named = std::pair<std::string, double>;
  for (const auto& [weight, w] : {Named{"1", 1}, {"θ", theta}, {"(1 − θ)", 1 - theta}}) {
    for (const auto& [power, t] : {Named{"", 1}, {"/Δt", 1 / dt}, {"·Δt", dt}}) {
      if (!is_near(std::abs(factor), w * t)) continue;
      return text("the factor ", factor < 0 ? "−" : "", w == 1 && t == dt ? "Δt" : weight + power);
    }
  }
  return text("the factor ", factor);
}

/// A line for each ingredient whose factor is wrong. It says what the factor is, and leaves the
/// right one to be derived. Empty if the ingredients do not explain `actual`.
inline std::string wrong_factors(const Message& step, const std::string& name, const Vector& actual,
                                 const Vector& expected, const std::vector<Ingredient>& parts) {
  if (actual.size() != expected.size() || actual.size() <= parts.size()) return "";
  const auto words = [&step](double factor) {
    return factor_in_words(factor, step.number("dt"), step.number("theta"));
  };
  if (const auto scale = factors_in(actual, {{name, expected}}); scale && (*scale)[0] != 0) {
    return text("\nYour ", name, " is the right one with ", words((*scale)[0]),
                ". Do not scale equation 2: b keeps the factor 1.");
  }
  const std::optional<Vector> own = factors_in(actual, parts);
  const std::optional<Vector> right = factors_in(expected, parts);
  if (!own || !right) return "";
  std::string lines;
  bool has_right_term = false;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const double factor = (*own)[k];
    const auto is_nothing = [&](double multiple) {
      return std::abs(multiple) * norm(parts[k].values) <= 1e-7 * norm(expected);
    };
    if (is_nothing(factor - (*right)[k])) {
      has_right_term = has_right_term || !is_nothing(factor);
      continue;
    }
    lines += text("\nYour ", name, is_nothing(factor) ? " lacks " : " has ", parts[k].name);
    lines += is_nothing(factor)                 ? "."
             : is_nothing((*right)[k])          ? ", which does not belong there."
             : is_nothing(factor + (*right)[k]) ? " with the wrong sign."
                                                : " with " + words(factor) + ", which is wrong.";
  }
  return lines.empty() || !has_right_term ? lines : lines + " The other terms are right.";
}

/// The entries of B at the positions that A stores.
inline Vector on_pattern_of(const CRSMatrix& A, const CRSMatrix& B) {
  std::vector<double> values;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto entry : A.row(i)) values.push_back(B(i, entry.column));
  }
  return Vector(std::move(values));
}

inline std::vector<Ingredient> ingredients_of_B(const CRSMatrix& A, const Vector& m) {
  std::vector<double> storage, ones, diagonal, lower, upper, spread;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a] : A.row(i)) {
      storage.push_back(j == i ? m[i] : 0);
      ones.push_back(j == i ? 1 : 0);
      diagonal.push_back(j == i ? a : 0);
      lower.push_back(j < i ? a : 0);
      upper.push_back(j > i ? a : 0);
      spread.push_back(j == i ? 0 : m[i]);
    }
  }
  return {{"M", Vector(storage)},
          {"the identity matrix", Vector(ones)},
          {"the diagonal of A", Vector(diagonal)},
          {"the entries of A below the diagonal", Vector(lower)},
          {"the entries of A above the diagonal", Vector(upper)},
          {"m_i off the diagonal", Vector(spread)}};
}

/// As `wrong_factors`, for B. It speaks of the parts of A only if their factors differ.
inline std::string wrong_factors_of_B(const Message& step, const Vector& actual,
                                      const Vector& expected) {
  const CRSMatrix A = step.matrix("A");
  const std::vector<Ingredient> parts = ingredients_of_B(A, step.vector("m"));
  const std::string lines =
      wrong_factors(step, "B", actual, expected, {parts[0], parts[1], {"A", on_pattern_of(A, A)}});
  return lines.empty() ? wrong_factors(step, "B", actual, expected, parts) : lines;
}

/// How many of B's entries are wrong, and the first of them by its row and column.
inline std::string wrong_entries_of_B(const CRSMatrix& A, const Vector& actual,
                                      const Vector& expected) {
  const double tolerance = agreement * max_norm(expected);
  std::string first;
  std::size_t k = 0, wrong = 0;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto entry : A.row(i)) {
      const double error = std::abs(actual[k] - expected[k]);
      if (!(error <= tolerance) && ++wrong == 1) {
        first = text(std::setprecision(error < 1e-4 * std::abs(expected[k]) ? 12 : 6), "B(", i,
                     ", ", entry.column, ") is ", actual[k], " and should be ", expected[k], ".");
      }
      ++k;
    }
  }
  return text("B is wrong in ", wrong, " of the ", k, " positions that A stores: ", first);
}

inline std::vector<Ingredient> ingredients_of_c(const Message& step) {
  const CRSMatrix A = step.matrix("A");
  const Vector m = step.vector("m"), p = step.vector("p");
  Vector Mp = p, Dp = A.diagonal();
  for (std::size_t i = 0; i < p.size(); ++i) {
    Mp[i] *= m[i];
    Dp[i] *= p[i];
  }
  return {{"Mp", Mp},         {"Ap", A * p},      {"b", step.vector("b")},
          {"p without M", p}, {"m without p", m}, {"the diagonal of A times p", Dp}};
}

inline std::string with_step(const std::string& context, const Message& step) {
  return text(context, " Δt is ", step.number("dt"), ", and θ is ", step.number("theta"), ".");
}

inline bool has_shape_of(const CRSMatrix& A, const CRSMatrix& B) {
  return B.rows() == A.rows() && B.cols() == A.cols();
}

inline void expect_step_matrix(Exam& exam, const std::string& context, const Message& step) {
  const Message call = as_call(step, "step_matrix");
  const FocusScope focus(exam, {"B from step_matrix", call});
  const CRSMatrix A = step.matrix("A");
  const Vector expected = on_pattern_of(A, exam.reference_reply(call).matrix("B"));
  const CRSMatrix B = exam.call(call).matrix("B");
  if (!has_shape_of(A, B)) {
    exam.fail(text(context, " B is ", B.rows(), "×", B.cols(), ", and should have A's size."));
  }
  const Vector actual = on_pattern_of(A, B);
  if (deviation(actual, expected) > agreement) {
    if (is_single_precision(deviation(actual, expected))) {
      exam.evidence("single precision");
    } else {
      exam.evidence(actual);
    }
    note_first_wrong(exam, actual, expected);
    exam.fail(text(with_step(context, step), wrong_factors_of_B(step, actual, expected), '\n',
                   wrong_entries_of_B(A, actual, expected)));
  }
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const CRSMatrix* one : {&A, &B}) {
      for (const auto entry : one->row(i)) {
        if (A.contains(i, entry.column) == B.contains(i, entry.column)) continue;
        const std::string fact =
            one == &A ? "B drops a position that A stores" : "B stores a position that A does not";
        exam.set_focus({"the pattern of B", call, Focus::Aspect::late, "section \"Tasks\"", fact});
        exam.evidence(fact);
        exam.fail(text(with_step(context, step), '\n', fact, ": (", i, ", ", entry.column, ")."));
      }
    }
  }
}

inline void expect_step_rhs(Exam& exam, const std::string& context, const Message& step) {
  const Message call = as_call(step, "step_rhs");
  const FocusScope focus(exam, {"c from step_rhs", call});
  const Vector expected = exam.reference_reply(call).vector("c");
  const Vector c = exam.vector(exam.call(call), "c", expected.size());
  if (deviation(c, expected) <= agreement) return;
  const std::string terms = wrong_factors(step, "c", c, expected, ingredients_of_c(step));
  expect_close(exam, with_step(context, step) + terms + "\nIn all,", "c", c, expected);
}

}  // namespace krylab::checks
