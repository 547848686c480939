#include "instructor/grading/merge.hpp"

#include <algorithm>
#include <set>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/system/digest.hpp"
#include "instructor/gradebook/earlier_versions.hpp"
#include "instructor/gradebook/folder_lock.hpp"
#include "instructor/gradebook/settings.hpp"
#include "instructor/gradebook/upgrade.hpp"
#include "instructor/grading/shards.hpp"

namespace krylab {
namespace {

/// The same for all the shards of one run.
std::string run_of(const ShardRecord& shard) {
  Strings parts{text(shard.count), shard.seed_digest};
  for (const auto& student : shard.students)
    parts.insert(parts.end(), {student.submission.student, student.source_digest});
  return digest(parts);
}

bool is_finished(const StoredResult& result, const ShardRecord::Student& student,
                 const std::set<std::string>& fingerprints) {
  const Submission& stored = result.submission;
  const bool counts_instead = (stored.by_hand && !student.submission.by_hand) ||
                              stored.download_time > student.submission.download_time;
  if (counts_instead)
    return stored.status != SubmissionStatus::waiting && stored.status != SubmissionStatus::fault;
  if (student.submission.status != SubmissionStatus::waiting)
    return result.submission.status == student.submission.status;
  return result.report &&
         std::any_of(fingerprints.begin(), fingerprints.end(), [&](const std::string& fingerprint) {
           return is_key_of(result.key, student.source_digest, fingerprint);
         });
}

/// By the rule for any input, so that it replaces no work that was given by hand or is newer.
void bring_home(const ExerciseResults& results, const StoredResult& result,
                const ExerciseResults& home) {
  const std::string& id = result.submission.student;
  SubmissionContent content{result.submission, results.source(id), results.answers(id),
                            results.figures(id)};
  if (result.report) content.submission.status = SubmissionStatus::waiting;
  home.receive(content);
  if (!result.report || home.source(id) != content.source) return;
  StoredResult judged{home.load(id).submission, result.key, result.report};
  judged.submission.status = result.submission.status;
  home.store(judged);
}

bool is_newer(const fs::path& file, const fs::path& other) {
  return fs::exists(file) &&
         (!fs::exists(other) || fs::last_write_time(file) > fs::last_write_time(other));
}

/// The one that is named, or else one that the shards were given after the gradebook got its own.
fs::path course_file_for(const GradeRequest& request, const std::vector<fs::path>& folders) {
  if (!request.course.empty()) return request.course;
  fs::path newest = named_course_in(request.out).value_or(""), chosen;
  for (const fs::path& folder : folders) {
    const auto named = named_course_in(folder);
    if (named && is_newer(*named, newest)) chosen = newest = *named;
  }
  return chosen;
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
    if (&results != &home) bring_home(results, *result, home);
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
    if (fault) gaps.push_back(gap_for(newest, k, *fault));
  }
  const ExerciseResults& home = all_results.back();
  for (const Submission& submission : home.submissions()) home.reweigh(submission.student);
  for (const char* name : {kept_roster_file, kept_teams_file}) {
    const fs::path list = files[0].parent_path().parent_path() / name;
    const fs::path kept = home.folder() / name;
    if (!is_newer(list, kept)) continue;
    if (kept.filename() == kept_roster_file && was_replaced(kept, read_file(list))) {
      notices.emplace_back(
          "The shards had a roster that another has replaced, which still counts.");
    } else {
      replace_keeping(kept, read_file(list));
    }
  }
  GradingSummary outcome = time_and_export(paths, course, home, request, notices, gaps);
  outcome.gaps = gaps.size();
  return outcome;
}

}  // namespace

GradingSummary merge_shards(const ProjectPaths& paths, const GradeRequest& request,
                            const std::vector<fs::path>& folders) {
  GradingSummary all;
  const fs::path named = course_file_for(request, folders);
  const Course course = course_for(paths, request.out, named, all.notices);
  if (named.empty()) require_same_course(paths, request.out, course);
  for (const fs::path& folder : folders) {
    if (!fs::is_directory(folder))
      throw std::invalid_argument(folder.string() + ": there is no such folder.");
  }
  const FolderLock lock(request.out, FileLock::Mode::exclusive);
  if (!lock.notice().empty()) all.notices.push_back(lock.notice());
  for (const Exercise& exercise : request.exercise.empty()
                                      ? all_exercises(paths)
                                      : std::vector{find_exercise(paths, request.exercise)}) {
    std::vector<ExerciseResults> all_results;
    all_results.reserve(folders.size() + 1);
    for (const fs::path& folder : folders) all_results.emplace_back(folder, exercise);
    all_results.emplace_back(request.out, course.weighed(exercise));
    const std::vector<fs::path> files = shard_files(all_results);
    if (files.empty()) continue;
    require_timeable(paths, exercise, request.timing.problems);
    prepare_gradebook(paths, course, request);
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
