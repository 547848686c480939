#pragma once

// Why a solve went wrong, and which flags put it right. A remedy is tried before it is named.

#include <string>

#include "common/accuracy/error_estimate.hpp"

namespace krylab {

/// `auto` promises more than a method that the user has named.
double error_worth_a_warning(const Method& method);

class Adviser {
 public:
  /// For a solve of the inspector's system by `method`, from `start` if that is not null.
  Adviser(const MethodRegistry& registry, Inspector& inspector, const Method& method,
          const Vector* start)
      : registry_(registry), inspector_(inspector), method_(method), start_(start) {}

  /// Each gives whole sentences: what has happened, its cause if that is known, and a remedy.
  std::string on_bad_pivot(const BadPivot& error);
  std::string on_failure(const Outcome& outcome, const Accuracy& accuracy);
  std::string on_inaccuracy(const Outcome& outcome, const Accuracy& accuracy);

 private:
  /// Flags that the user can add or change, and the method that they give.
  struct Remedy {
    std::string flags;
    Method method;
  };

  std::vector<Remedy> scalings();
  bool can_try() const;
  bool works(Method method);
  std::string first_that_works(const std::vector<Remedy>& remedies);
  std::string definiteness();
  std::string scaling();

  const MethodRegistry& registry_;
  Inspector& inspector_;
  const Method& method_;
  const Vector* start_;
  double deadline_ = 0;  // for trying remedies
};

}  // namespace krylab
