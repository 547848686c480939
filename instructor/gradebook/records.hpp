#pragma once

// The JSON files of a gradebook, as docs/gradebook-formats.md describes them. Each `read_` throws
// std::invalid_argument for a file from a newer krylab, and DamagedRecord for one that makes no
// sense.

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "grader/course/report.hpp"
#include "instructor/gradebook/changes.hpp"
#include "instructor/model/damaged_record.hpp"

namespace krylab {

/// result.json
struct StoredResult {
  Submission submission;
  std::string key;  ///< See `result_key`. Empty without a report.
  std::optional<SubmissionReport> report;
};

/// Changes with the submission, the checks and the toolchain. `source_digest` is
/// `digest({source})`.
std::string result_key(const std::string& source_digest, const std::string& fingerprint);

/// Whether a stored `key` was made from these two, by this release or by an earlier one.
bool is_key_of(const std::string& key, const std::string& source_digest,
               const std::string& fingerprint);

/// shards/I-of-N.json: what a shard set out to do.
struct ShardRecord {
  struct Student {
    Submission submission;
    std::string source_digest;
  };

  std::size_t index = 1;  ///< From 1 to `count`.
  std::size_t count = 1;
  std::string fingerprint;
  std::string seed_digest;
  std::vector<Student> students;  ///< The whole class. Student k is shard k % count + 1's.
};

/// marks.json
struct StoredMarks {
  std::vector<GradeRow> rows;
  std::size_t run = 0;  ///< The last in the history that counts.
  std::string terms;    ///< See `terms_of`. Empty if not known.
  std::string roster;   ///< Its digest, if there was one.
  int version = 0;      ///< Of the file that they were read from.
};

/// history/N.json
struct RunRecord {
  Timestamp time;
  std::string command;
  std::vector<Change> changes;
};

/// gradebook.json
struct Settings {
  std::string
      course_origin;    ///< The file that course.toml is a copy of. Empty for the project's own,
  std::string project;  ///< which was in this folder.
  std::string course_digest;  ///< Of that file when it was copied.
  // By exercise.
  std::map<std::string, double> weights;  ///< Those that totals.csv was last made with.
  std::map<std::string, std::string> canvas_columns;
};

std::string json_text(const StoredResult& result);
std::string json_text(const ShardRecord& shard);
std::string json_text(const StoredMarks& marks);
std::string json_text(const RunRecord& run);
std::string json_text(const Settings& settings);

StoredResult read_result(const fs::path& file);
ShardRecord read_shard(const fs::path& file);
StoredMarks read_marks(const fs::path& file);
RunRecord read_run(const fs::path& file);
Settings read_settings(const fs::path& file);

}  // namespace krylab
