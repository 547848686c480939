#pragma once

#include <optional>

#include "common/figure.hpp"
#include "common/problems.hpp"
#include "common/text.hpp"
#include "exercises/support/exports.hpp"

namespace krylab {

/// What an exercise's main.cpp works with: its flags, the solvers of this and earlier exercises,
/// a table on standard output, and figures for `krylab run` to draw.
class Experiment {
 public:
  /// Flags come in pairs: --solver NAME, --problem SPEC, --seconds S, --figures FILE.
  Experiment(int argc, char** argv);

  const MethodRegistry& registry() const { return registry_; }
  /// An older name for `registry`.
  const MethodRegistry& toolbox() const { return registry_; }

  /// The system that --problem names, or else `usual`.
  System problem(const std::string& usual) const;

  /// The time budget that --seconds gives, or else `usual`.
  double seconds(double usual) const;

  /// Those methods whose solver, preconditioner or description --solver names, or else all.
  std::vector<Method> choose(const std::vector<Method>& methods) const;

  /// Nothing if the method is not written yet or is refused; the reason is printed once.
  std::optional<Outcome> try_solve(const System& system, const Method& method);

  /// The same, and prints the outcome as a row of a table.
  std::optional<Outcome> report(const System& system, const Method& method);

  /// Prints a line that starts a new table.
  void heading(const std::string& title);

  /// Keeps the figure, without its empty series, unless that leaves nothing to show.
  void show(Figure figure);

  /// The exit status: 1 if anything was left out.
  int finish() const;

 private:
  std::map<std::string, std::string> flags_;
  Exports registry_ = linked_exports();
  std::vector<std::string> excuses_;
  std::string figures_;
  bool has_columns_ = false;
};

/// ‖r_k‖/‖r₀‖ against k.
Series history(const std::string& label, const Result& result);

/// The whole of a main function.
int run_experiment(int argc, char** argv, void (*body)(Experiment&));

Message to_message(const Figure& figure);
Figure figure_from(const Message& message);

}  // namespace krylab
