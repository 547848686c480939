#include "plots/timing/history.hpp"

namespace krylab {

ResidualHistory history_of(const Timing& timing, int products_per_iteration) {
  ResidualHistory history{timing.label, timing.result.residuals, 0, products_per_iteration};
  if (!timing.verified()) history.note = to_string(timing.status);
  if (!timing.seconds.empty()) {
    history.seconds = {timing.verified() ? timing.median() : timing.seconds.back()};
  }
  return history;
}

}  // namespace krylab
