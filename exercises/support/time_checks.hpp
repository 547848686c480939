#pragma once

// For checks on the θ-method. A wrong B or c is taken apart into its terms, and a wrong march is
// read from the record of what it gave its solver and its observer.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/banded_lu.hpp"
#include "exercises/support/compare.hpp"

namespace krylab::checks {

// ---- Requests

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

/// `count` steps that all converge. The solves report made-up numbers of iterations.
inline Message march_request(Random& random, const Message& step, std::size_t count) {
  Message call = as_call(step, "march").set("count", count).set("end", count * step.number("dt"));
  return call.set("failing", 0).set("status", 0).set("base", std::floor(random.uniform(20, 90)));
}

/// The same march, in which solve k ends with this status.
inline Message failing_at(Message call, std::size_t k, Status status) {
  return call.set("failing", k).set("status", static_cast<int>(status));
}

// ---- A wrong B or c, term by term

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
                ". Scale it as equation 3 is scaled.");
  }
  const std::optional<Vector> own = factors_in(actual, parts);
  const std::optional<Vector> right = factors_in(expected, parts);
  if (!own || !right) return "";
  std::string lines;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const double factor = (*own)[k];
    const auto is_nothing = [&](double multiple) {
      return std::abs(multiple) * norm(parts[k].values) <= 1e-7 * norm(expected);
    };
    if (is_nothing(factor - (*right)[k])) continue;
    lines += text("\nYour ", name, is_nothing(factor) ? " lacks " : " has ", parts[k].name);
    lines += is_nothing(factor)                 ? "."
             : is_nothing((*right)[k])          ? ", which does not belong there."
             : is_nothing(factor + (*right)[k]) ? " with the wrong sign."
                                                : " with " + words(factor) + ", which is wrong.";
  }
  return lines.empty() ? "" : lines + " The other terms are right.";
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
    const auto parts = ingredients_of_B(A, step.vector("m"));
    expect_close(exam,
                 with_step(context, step) + wrong_factors(step, "B", actual, expected, parts) +
                     "\nTaken row by row, at the positions that A stores,",
                 "B", actual, expected);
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

// ---- A march, from its record

/// What the student's march did with a `march_request`. Its own step_matrix and step_rhs count as
/// right here, so that a mistake in one of those costs only that task's points.
class MarchRecord {
 public:
  MarchRecord(Exam& exam, Message call)
      : exam_(exam), call_(std::move(call)), reply_(exam.call(call_)) {
    if (reply_.has("called an empty function")) {
      call_.has("unobserved") ? fail("step 6", "the observer is empty, and your march calls it")
                              : fail("step 1", "your march calls a solve that it has not set up");
    }
    const std::size_t solves = call_.count(call_.count("failing") > 0 ? "failing" : "count");
    const double extra = reply_.number("solves") - static_cast<double>(solves);
    if (extra == 0) return;
    if (call_.count("failing") > 0 && extra > 0) {
      fail("step 4", "your march goes on after a solve that has not converged");
    }
    fail("section \"The march\"",
         text("your march makes too ", extra > 0 ? "many" : "few", " solves"),
         text("It makes ", reply_.number("solves"), " solves, and should make ", solves, "."));
  }

  /// Each step solves the right system, and p and the returned count are those of the last.
  void expect_steps(const Vector& right_p) const {
    if (!agrees(reply_.vector("p"), right_p)) {
      expect_systems();
      expect_state("step 5", "on return, p is", reply_.vector("p"), completed());
    }
    const double excess = reply_.number("returned") - static_cast<double>(completed());
    if (excess == 0) return;
    fail(call_.count("failing") > 0 ? "step 4" : "section \"The march\"",
         text("your march returns too ", excess > 0 ? "large" : "small", " a count"),
         text("It returns ", reply_.number("returned"), ", and has completed ", completed(), "."));
  }

  void expect_one_set_up() const {
    if (reply_.number("set-ups") == 1) return;
    fail("step 1", "your march repeats the set-up",
         text("It calls set_up ", reply_.number("set-ups"), " times, and B never changes."));
  }

  void expect_warm_starts() const {
    for (std::size_t k = 1; k <= completed(); ++k) {
      expect_state("step 3", text("solve ", k, " starts from"), reply_.vector(text("start ", k)),
                   k - 1);
    }
  }

  void expect_observations() const {
    const double seen = reply_.number("observations");
    if (seen != static_cast<double>(completed())) {
      fail("step 6", text("the observer gets too ", seen > completed() ? "many" : "few", " calls"),
           text("It is called ", seen, " times, and ", completed(), " steps are completed."));
    }
    for (std::size_t k = 1; k <= completed(); ++k) {
      if (const double n = reply_.number(text("n ", k)); n != static_cast<double>(k)) {
        fail("step 6", text("after step ", k, " the observer is told that n is ", n));
      }
      expect_state("step 6", text("after step ", k, " the observer sees"),
                   reply_.vector(text("p ", k)), k);
      if (reply_.number(text("iterations ", k)) != call_.number("base") + k) {
        fail("step 6", text("after step ", k, " the observer does not get that solve's result"));
      }
    }
  }

 private:
  static bool agrees(const Vector& actual, const Vector& expected) {
    return actual.size() == expected.size() && deviation(actual, expected) <= agreement;
  }

  std::size_t completed() const {
    return call_.count("failing") > 0 ? call_.count("failing") - 1 : call_.count("count");
  }

  Vector state(std::size_t k) const {
    return k == 0 ? call_.vector("p") : reply_.vector(text("x ", k));
  }

  std::string state_name(std::size_t k) const {
    if (k == 0) return "the state at t = 0";
    return k > completed() ? "the x of the failed solve" : text("the state after step ", k);
  }

  /// What else in the record a vector is.
  std::string identity_of(const Vector& v) const {
    if (v.empty()) return "an empty vector";
    if (max_norm(v) == 0) return "zero";
    if (agrees(v, call_.vector("b"))) return "b";
    for (std::size_t k = 0; k <= reply_.count("solves"); ++k) {
      if (agrees(v, state(k))) return state_name(k);
      if (k > 0 && agrees(v, reply_.vector(text("c ", k)))) return text("the c of step ", k);
    }
    return "a vector that no solve has given";
  }

  void expect_state(const char* step, const std::string& what, const Vector& v,
                    std::size_t k) const {
    if (agrees(v, state(k))) return;
    fail(step, text(what, ' ', identity_of(v), ", and not ", state_name(k)));
  }

  void expect_systems() const {
    const CRSMatrix A = call_.matrix("A"), B = reply_.matrix("B");
    const CRSMatrix own_B = exam_.call(as_call(call_, "step_matrix")).matrix("B");
    if (!has_shape_of(A, B) || !has_shape_of(A, own_B)) fail("step 1", "B has not A's size");
    const Vector given = on_pattern_of(A, B), own = on_pattern_of(A, own_B);
    if (!agrees(given, own)) {
      exam_.evidence(given);
      fail("step 1", "set_up does not get the B of your step_matrix for this Δt and θ",
           wrong_factors(call_, "B", given, own, ingredients_of_B(A, call_.vector("m"))));
    }
    for (std::size_t k = 1; k <= completed(); ++k) {
      const Message step = as_call(call_, "step_rhs").set("p", state(k - 1));
      const Vector c = reply_.vector(text("c ", k)), own_c = exam_.call(step).vector("c");
      if (agrees(c, own_c)) continue;
      if (k > 1 && agrees(c, reply_.vector(text("c ", k - 1)))) {
        if (agrees(reply_.vector("p"), state(0))) fail("step 5", "your march never changes p");
        fail("step 2", text("solve ", k, " gets the same c as the solve before"));
      }
      exam_.evidence(c);
      fail("step 2",
           text("solve ", k, " does not get the c of your step_rhs for ", state_name(k - 1)),
           wrong_factors(step, "c", c, own_c, ingredients_of_c(step)));
    }
  }

  /// `fact` becomes the finding and the evidence, so it holds no drawn number.
  [[noreturn]] void fail(const char* step, const std::string& fact,
                         const std::string& more = "") const {
    exam_.set_focus({"what march gives its solver, its observer and its caller", call_,
                     Focus::Aspect::late, step, fact});
    const std::size_t count = call_.count("count"), failing = call_.count("failing");
    const char* status = to_string(static_cast<Status>(call_.count("status")));
    exam_.evidence(text(fact, ' ', status));
    exam_.fail(text("In a march of ", count, count == 1 ? " step" : " steps",
                    failing > 0 ? text(", whose solve ", failing, " ends as ", status) : "", ":\n",
                    fact, more.empty() || more[0] == '\n' ? "." : ". ", more));
  }

  Exam& exam_;
  Message call_;
  Message reply_;
};

inline MarchRecord record_of(Exam& exam, const Message& call) {
  const FocusScope focus(exam, {"the steps of march", call});
  return {exam, call};
}

/// The march ends where it should. Returns its record, for further questions.
inline MarchRecord expect_march(Exam& exam, const Message& call) {
  const Vector right_p = exam.reference_reply(call).vector("p");
  MarchRecord record = record_of(exam, call);
  record.expect_steps(right_p);
  return record;
}

// ---- The longest stable step

/// The request for one unknown, whose only eigenvalue is a/m.
inline Message single_mode(double a, double m, double theta) {
  Message call = request("stable_step").set("A", CRSMatrix::from_dense({{a}}));
  return call.set("m", Vector{m}).set("theta", theta);
}

/// What a wrong Δt would do to a single mode, or by which factor it is wrong.
inline std::string meaning_of_step(const Message& call, double dt, double right) {
  if (std::isinf(right)) return "No mode can grow with this θ, however long the step.";
  if (right == 0) return "An unknown without storage has no stable step with this θ.";
  if (!std::isfinite(dt) || dt <= 0) return "";
  const CRSMatrix A = call.matrix("A");
  if (A.rows() > 1) return text("That is as if Λ were ", right / dt, " times as large as it is.");
  const double z = dt * A(0, 0) / call.vector("m")[0], theta = call.number("theta");
  return text("With your Δt, equation 4 gives g = ", (1 - (1 - theta) * z) / (1 + theta * z),
              dt < right ? ", so a longer step is stable too." : ", so the mode grows.");
}

inline void expect_stable_step(Exam& exam, const std::string& context, const Message& step) {
  const Message call = as_call(step, "stable_step");
  const FocusScope focus(exam, {"Δt from stable_step", call});
  const double right = exam.reference_reply(call).number("dt");
  const double dt = exam.call(call).number("dt");
  if (dt == right || std::abs(dt / right - 1) <= agreement) return;
  if (std::isfinite(dt) && dt != 0) {
    exam.evidence(Vector{dt});
  } else {
    exam.evidence(text(dt));
  }
  exam.note_wrong_number(dt, right);
  exam.fail(text(context, " With θ = ", call.number("theta"), ", your Δt is ", dt,
                 " and should be ", right, ".\n", meaning_of_step(call, dt, right)));
}

}  // namespace krylab::checks
