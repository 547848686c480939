#pragma once

#include "grader/course/exercise.hpp"
#include "grader/system/sandbox.hpp"
#include "instructor/speed/timings.hpp"
#include "plots/timing/timing.hpp"

namespace krylab {

/// Measures curves on growing systems. Use it from one thread, on a machine that is doing nothing
/// else.
class CurveMeter {
 public:
  /// It refers to all but the `solution`, which is a worker. Throws std::invalid_argument if that
  /// cannot solve the systems.
  CurveMeter(const SpeedPlan& plan, const std::vector<System>& systems, fs::path solution,
             const Sandbox& sandbox);

  /// The workers take turns with one another and with the solution, in rounds, so that a short
  /// disturbance costs each of them one solve at most.
  std::vector<Curve> measure(const std::vector<fs::path>& workers);

  /// In this process, for the tuned path.
  Curve measure(const MethodRegistry& registry, const Method& method);

  /// Its best times so far.
  const Curve& solution() const { return best_; }

 private:
  /// A curve in the making.
  struct Runner {
    fs::path worker;
    const Method* method = nullptr;
    const MethodRegistry* registry = nullptr;  ///< In place of a worker.
    Curve curve;
    double spent = 0;           ///< In seconds.
    bool is_confirmed = false;  ///< Its last round has agreed with the best before.
  };

  std::vector<Curve> in_rounds(std::vector<Runner> runners);
  void run_once(Runner& runner) const;

  const SpeedPlan& plan_;
  const std::vector<System>& systems_;
  fs::path solution_;
  const Sandbox& sandbox_;
  std::vector<Vector> right_sides_;
  double limit_;  ///< The seconds after which a solve is stopped.
  Curve best_;
};

/// Makes each of the times the lesser of it and the other's.
void keep_fastest(std::vector<double>& seconds, const std::vector<double>& others);

}  // namespace krylab
