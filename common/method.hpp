#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "common/solver.hpp"

namespace krylab {

/// A way to solve a system, by the names that `krylab solve` takes.
struct Method {
  std::string solver;
  std::string preconditioner = "none";
  std::string side = "implicit";
  std::string start = "zero";
  /// The preconditioner's ω if it has one, else the solver's. Unset: 1.5 for SOR and SSOR, 0.95
  /// for RILU, 1 for Richardson.
  std::optional<double> omega;
  std::size_t restart = 0;   ///< GCR's l₁; 0 for never.
  std::size_t truncate = 0;  ///< GCR's l₂; 0 for keeping all.
  std::size_t nest = 0;      ///< GCR's l₃; 0 for no inner iteration.
  double coarsening = 2;     ///< Of the two-grid start.
  std::uint64_t seed = 1;    ///< Of the random starts.
  int threads = 1;           ///< Of the tuned path.
  Options options;
  bool scale = false;  ///< Equilibrate the system first; see common/scaled_solve.hpp.
  double shift = 0;    ///< An incomplete factorisation is that of A + shift·diag(A).
};

inline constexpr double default_relaxation = 1.5;
inline constexpr double default_rilu_omega = 0.95;

/// Whether the method's history is that of b − Ax, and not of a transformed or scaled system.
inline bool has_plain_history(const Method& method) {
  return method.side == "implicit" && !method.scale;
}

/// A short name for tables and legends, such as "cg + ssor(1.5)".
std::string describe(const Method& method);

}  // namespace krylab
