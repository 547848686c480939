#pragma once

// The figures of a run through time.

#include <string>
#include <vector>

#include "common/figure.hpp"
#include "common/stages.hpp"

namespace krylab {

/// For a stage with a record: PREFIXiterations unless the method is direct and, if the site has
/// observation points, PREFIXseries. A site with pumps gets PREFIXdrawdown too, against the
/// logarithm of time.
std::vector<Figure> time_figures(const std::string& prefix, const SolvedStage& stage);

/// Maps of one quantity at evenly spread steps, however many steps there are.
class Film {
 public:
  /// Keeps a map of the state if its step is one of those.
  void offer(std::size_t step, const System& system, const Vector& state);

  /// The maps so far, all on one colour scale.
  std::vector<Figure> frames() const;

  /// If pumps only lower the head, the frames show by how much, on a logarithmic scale. A cone is
  /// too narrow and too deep for a linear one.
  bool shows_drawdown() const;

 private:
  bool is_pumped_ = false;
  std::vector<Figure> frames_;
};

/// " at t = 2.5 d".
std::string at_time(double time);

}  // namespace krylab
