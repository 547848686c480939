#pragma once

#include "exercises/support/message.hpp"

namespace krylab {

/// What a check is looking at. If the check fails, the grader makes this request again, of a copy
/// of the file that notes its every value, and looks there for the step and the line.
struct Focus {
  enum class Aspect {
    values,     ///< The numbers, which are compared with the solution's, step by step.
    late,       ///< What goes wrong late in a run, as `detail` says. `contrast` may be a shorter
                ///< run, in which it does not.
    ending,     ///< Where a solver left its loop. `detail` may name a member of its Result.
    cost,       ///< Where it spends what `detail` names: products, applications or allocations.
    exception,  ///< Where it throws, or should.
    member_function,  ///< One that only passes its arguments on. `detail` may be "flag".
  };

  /// "the iterates on an irregular pattern". It is all that a failed hidden check says, so it must
  /// hold no data.
  std::string property;
  Message request;
  Aspect aspect = Aspect::values;
  /// The part of the sheet that it is about, where the solution's comments do not tell.
  std::string step;
  std::string detail;
  Message contrast;
  /// The first wrong number in the reply, and the right one.
  Vector wrong_and_right;

  bool has_contrast() const { return contrast != Message(); }

  /// Whether a finding needs the solution's values for the request.
  bool compares_values() const {
    return aspect == Aspect::values || aspect == Aspect::ending || aspect == Aspect::exception;
  }
};

Message to_message(const Focus& focus);
Focus focus_from(const Message& message);

}  // namespace krylab
