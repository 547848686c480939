#pragma once

#include <memory>
#include <optional>

#include "common/accuracy/matrix_traits.hpp"
#include "common/accuracy/singularity.hpp"
#include "common/random.hpp"
#include "common/reordered_lu.hpp"
#include "common/system.hpp"

namespace krylab {

/// The arithmetic that may be spent on a question that the user has not asked: a tenth of a second.
inline constexpr double spare_operations = 3e8;

/// Finds out about a system what is asked, once, and by elimination only if that is cheap.
class Inspector {
 public:
  explicit Inspector(const System& system, double operations = spare_operations)
      : system_(system), operations_(operations) {}

  const System& system() const { return system_; }
  const MatrixTraits& traits();
  const EliminationPlan& plan();

  bool can_eliminate();
  /// A⁻¹. Null if A is singular, or elimination is costly or unstable.
  const Preconditioner* inverse();

  /// Empty if A is not singular, or if that does not show without a costly elimination.
  const std::optional<Singularity>& singularity();
  /// For a caller whose own elimination has shown it.
  void note_singular(bool is_exact);

  /// Whether A or −A is positive definite, if A is symmetric and that can be had cheaply.
  std::optional<bool> is_definite();

 private:
  void factorise();

  const System& system_;
  double operations_;
  std::optional<MatrixTraits> traits_;
  std::optional<EliminationPlan> plan_;
  bool has_factorised_ = false;
  std::unique_ptr<ReorderedLu> inverse_;
  std::optional<Singularity> singularity_;
};

/// What rounding the entries of A and b may have added to each equation at x.
Vector rounding_noise(const System& system, const Vector& x, Random& random);

/// How far x moves, relative to its largest entry, if each entry of A and b changes by a rounding
/// error. No solver can be trusted beyond that.
double effect_of_rounding(const System& system, const Preconditioner& inverse, const Vector& x);

/// An `effect_of_rounding` from here on cannot be told from that of a singular matrix.
inline constexpr double effect_if_singular = 0.02;

}  // namespace krylab
