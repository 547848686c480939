#pragma once

// What `grade --time` has measured for one exercise. It is kept in timings.json, and every run
// draws the figures from that.

#include <map>

#include "common/text.hpp"
#include "grader/system/file_system.hpp"

namespace krylab {

/// One implementation on the growing problems. Its lists end early if it was too slow, or failed.
struct Curve {
  std::vector<double> seconds;  ///< Of the fastest verified solve.
  /// The solution's, while these were measured. A machine's speed drifts, and their ratio does not.
  std::vector<double> beside;
  std::vector<double> bytes;  ///< The peak of the heap beyond A and b. Empty if not known.
  double allocations_per_step = 0;
  std::string trouble;  ///< Why it ends early, as a sentence.
};

/// ‖b − Ax‖/‖b‖ after each step. Empty if the code failed.
using TrueHistory = std::vector<double>;

/// One task's solve, by the solution and by some wrong submissions.
struct TaskHistories {
  std::string solve;  ///< "cg on poisson:40x40"
  TrueHistory right;
  std::map<std::string, TrueHistory> wrong;  ///< By the digest of the source.
};

struct ClassTimings {
  std::string key;  ///< Changes with all that the times depend on, but for the students' files.
  std::string machine;
  std::string method;
  Strings chosen;  ///< What --problem gave, if anything.
  Strings problems;
  std::vector<double> unknowns;
  bool is_named = false;  ///< The leaderboard shows names.
  Curve solution;
  std::map<std::string, Curve> landmarks;          ///< Such as the tuned path, by their labels.
  std::map<std::string, Curve> curves;             ///< By the digest of the source.
  std::map<std::string, TaskHistories> histories;  ///< By the task's id.

  /// The curve's times, had the machine been as fast as it was for the solution at its best.
  std::vector<double> seconds_of(const Curve& curve) const;
};

inline constexpr const char* timings_file = "timings.json";

// The landmarks. The second is there if the solution that others are measured against is an earlier
// exercise's.
inline constexpr const char* tuned_label = "tuned path";
inline constexpr const char* model_label = "model solution";

/// Those in an exercise's folder. They are empty if it has none, or a damaged file.
ClassTimings load_timings(const fs::path& folder);
void store_timings(const fs::path& folder, const ClassTimings& timings);

/// Sets `is_named` in the stored ones, if there are any.
void name_leaderboard(const fs::path& folder);

}  // namespace krylab
