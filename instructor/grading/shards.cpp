#include "instructor/grading/shards.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "common/text.hpp"

namespace krylab {

void store_shard(const ExerciseResults& results, const ShardRecord& shard) {
  write_file(results.folder() / "shards" / text(shard.index, "-of-", shard.count, ".json"),
             json_text(shard));
}

void forget_shards(const ExerciseResults& results) {
  fs::remove_all(results.folder() / "shards");
}

std::vector<fs::path> shard_files(const std::vector<ExerciseResults>& all_results) {
  std::vector<fs::path> files;
  for (const ExerciseResults& results : all_results) {
    std::error_code absent;
    for (const auto& entry : fs::directory_iterator(results.folder() / "shards", absent)) {
      if (entry.path().extension() == ".json") files.push_back(entry.path());
    }
  }
  std::sort(files.begin(), files.end(), [](const fs::path& a, const fs::path& b) {
    return fs::last_write_time(a) > fs::last_write_time(b);
  });
  return files;
}

Submission gap_for(const ShardRecord& shard, std::size_t k, const std::string& fault) {
  Submission gap = shard.students[k].submission;
  gap.status = fault.empty() ? SubmissionStatus::waiting : SubmissionStatus::fault;
  gap.is_empty = false;  // that is for its shard to say
  gap.reason = text("Not graded: run --shard ", k % shard.count + 1, '/', shard.count,
                    " and merge again.", fault.empty() ? "" : " ", fault);
  return gap;
}

std::vector<Submission> awaited_from_shards(const ExerciseResults& results) {
  const std::vector<fs::path> files = shard_files({results});
  if (files.empty()) return {};
  const ShardRecord shard = read_shard(files[0]);
  std::vector<Submission> gaps;
  for (std::size_t k = 0; k < shard.students.size(); ++k) {
    if (!results.find(shard.students[k].submission.student)) gaps.push_back(gap_for(shard, k));
  }
  return gaps;
}

}  // namespace krylab
