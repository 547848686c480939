#pragma once

// For checks on the longest stable step of the θ-method.

#include <cmath>
#include <string>

#include "exercises/support/step_checks.hpp"

namespace krylab::checks {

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
