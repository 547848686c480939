#pragma once

#include <string>

#include "instructor/grading/grade.hpp"

namespace krylab {

struct SlurmJobs {
  std::size_t shards = 0;
  std::string array;
  std::string merge;
  fs::path logs;
  bool succeeded = true;  ///< False if the merge was waited for, and found gaps or failed.
};

/// Checks the request here, then submits an array of `shards` jobs and a merge that follows them,
/// however they end. Zero shards means one for every 25 students. Each job gets `request.jobs`
/// cores. sbatch's own variables, such as SBATCH_PARTITION, apply.
SlurmJobs submit_to_slurm(const ProjectPaths& paths, const GradeRequest& request,
                          std::size_t shards, bool wait);

}  // namespace krylab
