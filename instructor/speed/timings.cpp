#include "instructor/speed/timings.hpp"

#include <algorithm>

#include "instructor/model/json_record.hpp"

namespace krylab {

// These names are the stored format.
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Curve, seconds, beside, bytes, allocations_per_step, trouble)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(TaskHistories, solve, right, wrong)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ClassTimings, key, machine, method, chosen, problems, unknowns,
                                   is_named, solution, landmarks, curves, histories)

namespace {

constexpr RecordFormat timings_format{"krylab-timings", 1};

bool is_whole(const ClassTimings& timings) {
  const std::size_t sizes = timings.unknowns.size();
  const auto fits = [sizes](const auto& entry) {
    const Curve& curve = entry.second;
    return curve.seconds.size() <= sizes && curve.bytes.size() <= sizes &&
           curve.beside.size() == sizes;
  };
  return timings.problems.size() == sizes && timings.solution.seconds.size() == sizes &&
         timings.solution.bytes.size() == sizes &&
         std::all_of(timings.curves.begin(), timings.curves.end(), fits) &&
         std::all_of(timings.landmarks.begin(), timings.landmarks.end(), fits);
}

}  // namespace

std::vector<double> ClassTimings::seconds_of(const Curve& curve) const {
  std::vector<double> seconds = curve.seconds;
  for (std::size_t k = 0; k < seconds.size(); ++k)
    seconds[k] *= solution.seconds[k] / curve.beside[k];
  return seconds;
}

ClassTimings load_timings(const fs::path& folder) {
  if (!fs::exists(folder / timings_file)) return {};
  try {
    auto timings = read_whole<ClassTimings>(folder / timings_file, timings_format);
    return is_whole(timings) ? timings : ClassTimings();
  } catch (const DamagedRecord&) {
    return {};
  }
}

void name_leaderboard(const fs::path& folder) {
  ClassTimings timings = load_timings(folder);
  timings.is_named = true;
  if (!timings.key.empty()) store_timings(folder, timings);
}

void store_timings(const fs::path& folder, const ClassTimings& timings) {
  write_file(folder / timings_file, stamped(timings, timings_format));
}

}  // namespace krylab
