#pragma once

// What shards leave in an exercise's folder shards/.

#include "instructor/gradebook/exercise_results.hpp"

namespace krylab {

void store_shard(const ExerciseResults& results, const ShardRecord& shard);

/// Before the class is graded anew.
void forget_shards(const ExerciseResults& results);

/// The newest first.
std::vector<fs::path> shard_files(const std::vector<ExerciseResults>& all_results);

/// What stands in for student `k` of a shard's class until their shard has graded them.
Submission gap_for(const ShardRecord& shard, std::size_t k, const std::string& fault = "");

/// A gap for each student whom the gradebook's shards have set out to grade, and who has no result.
std::vector<Submission> awaited_from_shards(const ExerciseResults& results);

}  // namespace krylab
