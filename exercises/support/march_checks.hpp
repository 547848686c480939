#pragma once

// For checks on a march through time. A wrong one is read from the record of what it gave its
// solver and its observer.

#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "exercises/support/step_checks.hpp"

namespace krylab::checks {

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

namespace rules {
inline constexpr Rule count{"section \"The march\"", "there are N time steps, with one solve each"};
inline constexpr Rule set_up{"step 1", "one solver is set up, for B"};
inline constexpr Rule lifetime{"step 1", "the solver works only as long as B lives"};
inline constexpr Rule rhs{"step 2", "c comes from the latest state"};
inline constexpr Rule solve{"step 3", "the solve is for Bx = c, and starts from x = p"};
inline constexpr Rule stop{"step 4", "a solve that fails ends the march, and does not count"};
inline constexpr Rule store{"step 5", "x becomes the latest state"};
inline constexpr Rule observe{"step 6",
                              "the observer, if there is one, sees each completed time step"};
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
                    more.empty() ? fact + "." : with_step(fact + ".", call_) + more));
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

}  // namespace krylab::checks
