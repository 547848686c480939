#include "instructor/grading/merge.hpp"

#include <algorithm>
#include <set>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/system/digest.hpp"
#include "instructor/gradebook/class_list.hpp"
#include "instructor/gradebook/folder_lock.hpp"

namespace krylab {
namespace {

/// The same for all the shards of one run.
std::string run_of(const ShardRecord& shard) {
  Strings parts{text(shard.count), shard.seed_digest};
  for (const auto& student : shard.students)
    parts.insert(parts.end(), {student.submission.student, student.source_digest});
  return digest(parts);
}

/// The newest first.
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

bool is_finished(const StoredResult& result, const ShardRecord::Student& student,
                 const std::set<std::string>& fingerprints) {
  if (student.submission.status != SubmissionStatus::waiting)
    return result.submission.status == student.submission.status;
  return result.report &&
         std::any_of(fingerprints.begin(), fingerprints.end(), [&](const std::string& fingerprint) {
           return is_key_of(result.key, student.source_digest, fingerprint);
         });
}

/// Brings the student's finished work into the last gradebook. Otherwise says why not.
std::optional<std::string> gather(const std::vector<ExerciseResults>& all_results,
                                  const ShardRecord::Student& student,
                                  const std::set<std::string>& fingerprints) {
  const std::string& id = student.submission.student;
  std::string fault;
  for (const ExerciseResults& results : all_results) {
    const auto result = results.find(id);
    if (result && result->submission.status == SubmissionStatus::fault)
      fault = result->submission.reason;
    if (!result || !is_finished(*result, student, fingerprints)) continue;
    const ExerciseResults& home = all_results.back();
    if (&results != &home) {
      home.receive({result->submission, results.source(id), results.answers(id)});
      home.store(*result);
    }
    return std::nullopt;
  }
  return fault;
}

GradingSummary merge_exercise(const ProjectPaths& paths, const Course& course,
                              const GradeRequest& request,
                              const std::vector<ExerciseResults>& all_results,
                              const std::vector<fs::path>& files) {
  const ShardRecord newest = read_shard(files[0]);
  const std::string run = run_of(newest);
  Strings notices;
  std::set<std::string> fingerprints;
  for (const fs::path& file : files) {
    const ShardRecord shard = read_shard(file);
    if (run_of(shard) == run) {
      fingerprints.insert(shard.fingerprint);
    } else if (shard.count == newest.count) {
      notices.push_back(file.string() + " was left out: it had another input or another seed.");
    }
  }
  if (fingerprints.size() > 1) {
    notices.emplace_back("The shards did not all have the same checks, krylab and compiler.");
  }
  std::vector<Submission> gaps;
  for (std::size_t k = 0; k < newest.students.size(); ++k) {
    const auto fault = gather(all_results, newest.students[k], fingerprints);
    if (!fault) continue;
    Submission& gap = gaps.emplace_back(newest.students[k].submission);
    gap.status = fault->empty() ? SubmissionStatus::waiting : SubmissionStatus::fault;
    gap.is_empty = false;  // that is for its shard to say
    gap.reason = text("Not graded: run --shard ", k % newest.count + 1, '/', newest.count,
                      " and merge again.", fault->empty() ? "" : " ", *fault);
  }
  const ExerciseResults& home = all_results.back();
  const fs::path roster = files[0].parent_path().parent_path() / kept_roster_file;
  if (fs::exists(roster)) write_file(home.folder() / kept_roster_file, read_file(roster));
  GradingSummary outcome = time_and_export(paths, course, home, request, notices, gaps);
  outcome.gaps = gaps.size();
  return outcome;
}

}  // namespace

GradingSummary merge_shards(const ProjectPaths& paths, const GradeRequest& request,
                            const std::vector<fs::path>& folders) {
  const Course course = load_course(paths, request.course);
  for (const fs::path& folder : folders) {
    if (!fs::is_directory(folder))
      throw std::invalid_argument(folder.string() + ": there is no such folder.");
  }
  const FolderLock lock(request.out, FileLock::Mode::exclusive);
  GradingSummary all;
  for (const Exercise& exercise : request.exercise.empty()
                                      ? all_exercises(paths)
                                      : std::vector{find_exercise(paths, request.exercise)}) {
    std::vector<ExerciseResults> all_results;
    all_results.reserve(folders.size() + 1);
    for (const fs::path& folder : folders) all_results.emplace_back(folder, exercise);
    all_results.emplace_back(request.out, exercise);
    const std::vector<fs::path> files = shard_files(all_results);
    if (files.empty()) continue;
    const GradingSummary one = merge_exercise(paths, course, request, all_results, files);
    all.rows.insert(all.rows.end(), one.rows.begin(), one.rows.end());
    all.notices.insert(all.notices.end(), one.notices.begin(), one.notices.end());
    all.uploads.insert(all.uploads.end(), one.uploads.begin(), one.uploads.end());
    all.faults += one.faults;
    all.gaps += one.gaps;
  }
  if (all.rows.empty()) {
    throw std::invalid_argument("no shard has run in " + request.out.string() +
                                (folders.empty() ? "" : " or the other folders") +
                                ". Start with 'krylab grade --shard 1/N'.");
  }
  return all;
}

}  // namespace krylab
