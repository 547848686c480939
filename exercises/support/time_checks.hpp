#pragma once

// For checks on the θ-method. A wrong B or c is taken apart into its terms, and a wrong march is
// read from the record of what it gave its solver and its observer.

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

/// The same march, with a b for which its p is steady. So its solves report 0 iterations.
inline Message at_rest(Message call) {
  const Vector b = call.matrix("A") * call.vector("p");
  return call.set("b", b).set("at rest", 1);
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

// ---- A march, from its record

/// A part of the sheet, and what it asks. That becomes the finding, while the check says what
/// happened. Neither calls a time step a "step", which is the word for a line of the algorithm.
struct Rule {
  const char* part;
  const char* demand;
};

namespace rules {
inline constexpr Rule count{"section \"The march\"", "there are N time steps, with one solve each"};
inline constexpr Rule set_up{"step 1", "this step of the sheet sets up one solver, for B"};
inline constexpr Rule lifetime{"step 1", "the solver of this step works only as long as B lives"};
inline constexpr Rule rhs{"step 2", "this step of the sheet finds c from the latest state"};
inline constexpr Rule solve{"step 3", "this step of the sheet solves Bx = c, starting from x = p"};
inline constexpr Rule stop{"step 4",
                           "this step of the sheet keeps only what came before a failure"};
inline constexpr Rule store{"step 5", "this step of the sheet makes x the latest state"};
inline constexpr Rule observe{"step 6",
                              "this step of the sheet shows each completed time step "
                              "to the observer, if there is one"};
}  // namespace rules

/// What the student's march did with a `march_request`. Its own step_matrix and step_rhs count as
/// right here, so that a wrong term in one of those costs only that task's points. It may solve for
/// the new state, or for the change x − p.
class MarchRecord {
 public:
  MarchRecord(Exam& exam, Message call)
      : exam_(exam), call_(std::move(call)), reply_(exam.call(call_)) {
    if (reply_.has("B is gone")) {
      fail(rules::lifetime, "the matrix that set_up was given no longer exists when solve runs");
    }
    if (reply_.has("called an empty function")) {
      call_.has("unobserved")
          ? fail(rules::observe, "the observer is empty, and your march calls it")
          : fail(rules::set_up, "your march calls a solve that it has not set up");
    }
    expect_number_of_solves();
    adds_changes_ = adds_changes();
    states_ = {call_.vector("p")};
    for (std::size_t k = 1; k <= reply_.count("solves"); ++k) {
      states_.push_back(adds_changes_ ? states_.back() + noted("x", k) : noted("x", k));
    }
  }

  /// Each time step solves the right system, and p and the returned count are those of the last.
  void expect_steps(const Vector& right_p, const CRSMatrix& right_B) const {
    const Vector p = reply_.vector("p");
    const bool fails = call_.count("failing") > 0;
    if (!agrees(p, right_p)) {
      expect_matrix(right_B);
      for (std::size_t k = 1; k <= completed(); ++k) expect_rhs(k, right_B);
      expect_state(fails ? rules::stop : rules::store, "on return, p is", p, completed());
    }
    if (reply_.number("returned") == static_cast<double>(completed())) return;
    fail(fails ? rules::stop : rules::count, text("your march returns ", reply_.number("returned"),
                                                  ", and has completed ", completed()));
  }

  void expect_one_set_up() const {
    if (reply_.number("set-ups") == 1) return;
    fail(rules::set_up, text("your march calls set_up ", reply_.number("set-ups"), " times"));
  }

  /// Each solve starts from the latest state. For the change x − p, that is a start of zero.
  void expect_latest_starts() const {
    std::string first_wrong;
    for (std::size_t k = 1; k <= completed(); ++k) {
      const Vector start = noted("start", k);
      if (adds_changes_ ? max_norm(start) == 0 : agrees(start, states_[k - 1])) continue;
      exam_.evidence(identity_of(start));  // of every solve: many mistakes begin alike
      if (!first_wrong.empty()) continue;
      first_wrong = text("solve ", k, " starts from ", identity_of(start), ", and not ",
                         adds_changes_ ? "zero" : state_name(k - 1));
    }
    if (!first_wrong.empty()) fail(rules::solve, first_wrong);
  }

  /// The same, and the solves are for x. One for the change takes more iterations, because its
  /// tolerance shrinks with its right-hand side.
  void expect_warm_starts() const {
    if (adds_changes_) fail(rules::solve, "your march solves for the change x − p, and not for x");
    expect_latest_starts();
  }

  void expect_observations() const {
    const double seen = reply_.number("observations");
    if (seen != static_cast<double>(completed())) {
      fail(rules::observe,
           text("the observer gets ", seen, " calls, and should get ", completed()));
    }
    for (std::size_t k = 1; k <= completed(); ++k) {
      const std::string when = text("after solve ", k, " the observer ");
      if (const double n = reply_.number(text("n ", k)); n != static_cast<double>(k)) {
        fail(rules::observe, text(when, "is told that n is ", n));
      }
      expect_state(rules::observe, when + "sees", noted("p", k), k);
      if (reply_.number(text("iterations ", k)) != reply_.number(text("reported ", k))) {
        fail(rules::observe, when + "does not get that solve's result");
      }
    }
  }

 private:
  static bool agrees(const Vector& actual, const Vector& expected) {
    return actual.size() == expected.size() && deviation(actual, expected) <= agreement;
  }

  /// The vector of this name in solve k, or in call k of the observer.
  Vector noted(const char* name, std::size_t k) const { return reply_.vector(text(name, ' ', k)); }

  std::size_t completed() const {
    return call_.count("failing") > 0 ? call_.count("failing") - 1 : call_.count("count");
  }

  void expect_number_of_solves() const {
    const std::size_t failing = call_.count("failing"), made = reply_.count("solves");
    const std::size_t due = failing > 0 ? failing : call_.count("count");
    if (made == due) return;
    if (failing > 0 && made > due) fail(rules::stop, "your march goes on after that solve");
    const bool repeats = made > due && agrees(noted("c", 2), noted("c", 1));
    fail(rules::count, text("your march makes ", made, made == 1 ? " solve" : " solves",
                            repeats ? ", of which the first two have the same c" : ""));
  }

  Message rhs_request(const Vector& p) const { return as_call(call_, "step_rhs").set("p", p); }

  Vector residual_of(const Vector& p) const { return call_.vector("b") - call_.matrix("A") * p; }

  /// Whether the march adds its solutions to p, and has made its right-hand sides for that.
  bool adds_changes() const {
    if (completed() == 0) return false;
    const Vector first = call_.vector("p"), c = noted("c", 1);
    if (c.size() != first.size()) return false;
    Vector last = first;
    for (std::size_t k = 1; k <= completed(); ++k) last += noted("x", k);
    const bool adds = agrees(reply_.vector("p"), last) ||
                      (reply_.has("p 1") && agrees(noted("p", 1), first + noted("x", 1)));
    if (!adds) return false;
    return deviation(c + call_.matrix("A") * first, call_.vector("b")) <= agreement ||
           !agrees(c, exam_.call(rhs_request(first)).vector("c"));
  }

  std::string state_name(std::size_t k) const {
    if (k > completed()) return "the x of the failed solve";
    return "the state at t = " + (k == 0 ? "0" : k == 1 ? "Δt" : text(k, "Δt"));
  }

  /// What else in the record a vector is.
  std::string identity_of(const Vector& v) const {
    if (v.empty()) return "an empty vector";
    if (max_norm(v) == 0) return "zero";
    if (agrees(v, call_.vector("b"))) return "b";
    for (std::size_t k = 0; k < states_.size(); ++k) {
      if (agrees(v, states_[k])) return state_name(k);
      if (k > 0 && agrees(v, noted("c", k))) return text("the c of solve ", k);
      if (k > 0 && agrees(v, noted("x", k))) return text("the x of solve ", k);
    }
    return "a vector that no solve has given";
  }

  void expect_state(const Rule& rule, const std::string& what, const Vector& v,
                    std::size_t k) const {
    if (agrees(v, states_[k])) return;
    fail(rule, text(what, ' ', identity_of(v), ", and not ", state_name(k)));
  }

  /// The student's reply with Δt and θ in each other's places, if that is a valid request.
  std::optional<Message> with_dt_for_theta(const Message& request) const {
    const double dt = request.number("dt"), theta = request.number("theta");
    if (dt > 1 || theta == 0) return std::nullopt;
    return exam_.call(Message(request).set("dt", theta).set("theta", dt));
  }

  void expect_matrix(const CRSMatrix& right_B) const {
    const CRSMatrix A = call_.matrix("A"), B = reply_.matrix("B");
    if (!has_shape_of(A, B)) fail(rules::set_up, "set_up gets a matrix that has not A's size");
    const Vector given = on_pattern_of(A, B);
    const auto is_given = [&](const CRSMatrix& other) {
      return has_shape_of(A, other) && agrees(given, on_pattern_of(A, other));
    };
    if (is_given(right_B)) return;
    const Message request = as_call(call_, "step_matrix");
    const CRSMatrix own_B = exam_.call(request).matrix("B");
    if (is_given(own_B)) return;
    exam_.evidence(given);
    if (is_given(A)) fail(rules::set_up, "set_up gets A");
    if (const auto other = with_dt_for_theta(request); other && is_given(other->matrix("B"))) {
      fail(rules::set_up, "set_up gets what your step_matrix gives with Δt and θ swapped");
    }
    fail(rules::set_up, "set_up does not get the B of your step_matrix for this Δt and θ",
         wrong_factors_of_B(call_, given, on_pattern_of(A, right_B)));
  }

  /// Which two arguments of step_rhs give c in place of `own_c` when they are swapped, or "".
  std::string swapped_arguments(const Message& request, const Vector& c,
                                const Vector& own_c) const {
    if (const auto other = with_dt_for_theta(request); other && agrees(c, other->vector("c"))) {
      return "Δt and θ";
    }
    // Swapped vectors could be no valid request, so the terms of `own_c` stand in for a call.
    const std::vector<Ingredient> parts = ingredients_of_c(request);
    const auto factors = own_c.size() == c.size() ? factors_in(own_c, parts) : std::nullopt;
    if (!factors) return "";
    for (const auto& [one, other] : {std::pair{"b", "p"}, {"m", "b"}, {"m", "p"}}) {
      const std::vector<Ingredient> swapped = ingredients_of_c(
          Message(request).set(one, request.vector(other)).set(other, request.vector(one)));
      Vector sum(c.size());
      for (std::size_t k = 0; k < parts.size(); ++k) sum += (*factors)[k] * swapped[k].values;
      if (agrees(c, sum)) return text(one, " and ", other);
    }
    return "";
  }

  void expect_rhs(std::size_t k, const CRSMatrix& right_B) const {
    const Vector& p = states_[k - 1];
    const Vector Bp = reply_.matrix("B") * p, right_c = right_B * p + residual_of(p);
    const Vector c = adds_changes_ ? noted("c", k) + Bp : noted("c", k);
    // A march may do without step_rhs.
    if (agrees(c, right_c) || agrees(c, Bp + residual_of(p))) return;
    const Message request = rhs_request(p);
    const Vector own_c = exam_.call(request).vector("c");
    if (agrees(c, own_c)) return;

    const std::string gets = text("solve ", k, " gets ");
    if (agrees(noted("start", k), own_c)) {
      fail(rules::solve, text(gets, "c as its start, and ", identity_of(noted("c", k)),
                              " as its right-hand side"));
    }
    if (k > 1 && agrees(noted("c", k), noted("c", k - 1))) {
      if (agrees(reply_.vector("p"), states_[0]))
        fail(rules::store, "p on return is still the state at t = 0");
      fail(rules::rhs, gets + "the same c as the solve before");
    }
    if (adds_changes_) {
      fail(rules::rhs, text("your march adds each x to p, but solve ", k,
                            " does not get the right-hand side for that change"));
    }
    if (k > 1 && agrees(c, exam_.call(rhs_request(states_[k - 2] + p)).vector("c"))) {
      fail(rules::store, gets + "the c for the sum of the last two states");
    }
    exam_.evidence(c);
    if (const std::string pair = swapped_arguments(request, c, own_c); !pair.empty()) {
      fail(rules::rhs, text(gets, "what your step_rhs gives with ", pair, " swapped"));
    }
    fail(rules::rhs,
         text("solve ", k, " does not get the c of your step_rhs for ", state_name(k - 1)),
         wrong_factors(request, "c", c, right_c, ingredients_of_c(request)));
  }

  /// `fact` becomes the evidence, so it holds no drawn number.
  [[noreturn]] void fail(const Rule& rule, const std::string& fact,
                         const std::string& more = "") const {
    exam_.set_focus({"what march gives its solver, its observer and its caller", call_,
                     Focus::Aspect::late, rule.part, rule.demand});
    const std::size_t count = call_.count("count"), failing = call_.count("failing");
    const char* status = to_string(static_cast<Status>(call_.count("status")));
    exam_.evidence(text(fact, ' ', status));
    exam_.fail(text("In a march of ", count, count == 1 ? " time step" : " time steps",
                    call_.has("at rest") ? " from a steady state, where no solve has work" : "",
                    failing > 0 ? text(", whose solve ", failing, " ends as ", status) : "", ", ",
                    fact, ".", more));
  }

  Exam& exam_;
  Message call_;
  Message reply_;
  bool adds_changes_ = false;
  std::vector<Vector> states_;  ///< At t = 0, and as each solve leaves it.
};

inline MarchRecord record_of(Exam& exam, const Message& call) {
  const FocusScope focus(exam, {"the steps of march", call});
  return {exam, call};
}

/// The march ends where it should. Returns its record, for further questions.
inline MarchRecord expect_march(Exam& exam, const Message& call) {
  const Message right = exam.reference_reply(call);
  MarchRecord record = record_of(exam, call);
  record.expect_steps(right.vector("p"), right.matrix("B"));
  return record;
}

// ---- The longest stable step

/// The request for one unknown, whose only eigenvalue is a/m.
inline Message single_mode(double a, double m, double theta) {
  Message call = request("stable_step").set("A", CRSMatrix::from_dense({{a}}));
  return call.set("m", Vector{m}).set("theta", theta);
}

/// Three equal unknowns that are not coupled, in whole numbers. Most mistakes in Λ do not show
/// here.
inline Message equal_modes(double theta) {
  const CRSMatrix A = CRSMatrix::from_dense({{6, 0, 0}, {0, 6, 0}, {0, 0, 6}});
  return request("stable_step").set("A", A).set("m", Vector(3, 2)).set("theta", theta);
}

inline bool is_same_step(double dt, double right) {
  return dt == right || std::abs(dt / right - 1) <= agreement;
}

/// What a wrong Δt would do to a single mode, or by which factor it is wrong.
inline std::string meaning_of_step(const Message& call, double dt, double right) {
  if (std::isinf(right)) return "\nNo mode can grow with this θ, however long the step.";
  if (right == 0) return "\nAn unknown without storage has no stable step with this θ.";
  if (!std::isfinite(dt) || dt <= 0) return "";
  const CRSMatrix A = call.matrix("A");
  if (A.rows() > 1) return text("\nThat is as if Λ were ", right / dt, " times as large as it is.");
  const double z = dt * A(0, 0) / call.vector("m")[0], theta = call.number("theta");
  return text("\nWith your Δt, equation 4 gives g = ", (1 - (1 - theta) * z) / (1 + theta * z),
              dt < right ? ", so a longer step is stable too." : ", so the mode grows.");
}

/// Where to look for the cause of a wrong Δt. `is_right_if_plain` is about `equal_modes`.
inline Rule place_of_wrong_step(double dt, double right, bool is_right_if_plain) {
  const char* stability = "section \"Stability\"";
  if (std::isinf(right)) {
    return {stability, is_right_if_plain
                           ? "θ alone decides this case, whatever Λ is. Look at your test on θ, "
                             "and at what comes before it"
                           : "θ alone decides this case, so a test on θ must cover it"};
  }
  if (!is_right_if_plain) {
    return {stability, std::isinf(dt) ? "this θ is not one for which every Δt is stable"
                                      : "test your Λ (equation 5) and the limit that you derive "
                                        "from it, each on its own"};
  }
  if (right == 0) return {"equation 5", "a single m_i of zero makes Λ infinite"};
  return {"equation 5", std::isinf(dt)
                            ? "your Δt is right for three equal rows, and here it is that of Λ = "
                              "0. Look at which rows your loop visits"
                            : "with this θ your Δt is right for A = 6I and M = 2I, so look at how "
                              "you find Λ"};
}

/// Right code finds Δt by many routes, with few numbers in common. So the finding comes from a
/// second, plain request, and not from a comparison of values.
inline void expect_stable_step(Exam& exam, const std::string& context, const Message& step) {
  const Message call = as_call(step, "stable_step"), plain = equal_modes(step.number("theta"));
  const auto focus_on = [&call](const Rule& rule) {
    return Focus{"Δt from stable_step", call, Focus::Aspect::late, rule.part, rule.demand};
  };
  const FocusScope focus(
      exam, focus_on({"section \"Stability\"", "every valid A, m and θ must get a Δt"}));
  const double right = exam.reference_reply(call).number("dt");
  const double right_if_plain = exam.reference_reply(plain).number("dt");
  const double dt = exam.call(call).number("dt");
  if (is_same_step(dt, right)) return;
  const bool is_right_if_plain = is_same_step(exam.call(plain).number("dt"), right_if_plain);
  exam.set_focus(focus_on(place_of_wrong_step(dt, right, is_right_if_plain)));
  const std::string shown = std::isnan(dt) ? "NaN" : text(dt);
  if (std::isfinite(dt) && dt != 0) {
    exam.evidence(Vector{dt});
  } else {
    exam.evidence(text(shown, ' ', call.number("theta"), ' ', is_right_if_plain));
  }
  exam.fail(text(context, " With θ = ", call.number("theta"), ", your Δt is ", shown,
                 " and should be ", right, ".", meaning_of_step(call, dt, right)));
}

}  // namespace krylab::checks
