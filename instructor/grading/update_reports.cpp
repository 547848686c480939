#include "instructor/grading/update_reports.hpp"

#include <algorithm>
#include <iostream>
#include <map>
#include <mutex>

#include "common/files.hpp"
#include "common/output/numbers.hpp"
#include "common/output/progress_line.hpp"
#include "common/text.hpp"
#include "grader/system/digest.hpp"
#include "grader/system/parallel.hpp"

namespace krylab {
namespace {

/// Students who handed in the same source.
struct Group {
  std::string key;
  std::string first;
  std::string judged;  ///< One whose report is current, if any.
  std::vector<std::string> waiting;
};

std::vector<Group> groups_of(const ExerciseResults& results, const std::string& fingerprint,
                             const std::vector<std::string>& students, bool regrade) {
  std::vector<Group> groups;
  std::multimap<std::string, std::size_t> by_key;
  for (const std::string& student : students) {
    const StoredResult result = results.reweigh(student);
    if (result.submission.file.empty()) continue;
    const std::string source = results.source(student);
    const std::string key = result_key(digest({source}), fingerprint);
    // A digest can be forged, so the texts decide.
    const auto [first, last] = by_key.equal_range(key);
    auto same = std::find_if(first, last, [&](const auto& entry) {
      return results.source(groups[entry.second].first) == source;
    });
    if (same == last) {
      same = by_key.emplace(key, groups.size());
      groups.push_back({key, student});
    }
    Group& group = groups[same->second];
    if (result.report && result.key == key && !regrade) {
      group.judged = student;
    } else {
      group.waiting.push_back(student);
    }
  }
  return groups;
}

void record(const ExerciseResults& results, const Group& group,
            const std::optional<SubmissionReport>& report, const std::string& fault = "") {
  for (const std::string& student : group.waiting) {
    StoredResult result{results.load(student).submission, report ? group.key : "", report};
    result.submission.status = report ? SubmissionStatus::graded : SubmissionStatus::fault;
    result.submission.reason = fault;
    results.store(result);
  }
}

}  // namespace

Judge judge_of(const Examiner& examiner, const std::string& seed_digest) {
  return {examiner.fingerprint(), seed_digest, [&examiner] { examiner.prepare(); },
          [&examiner](const std::string& source) { return examiner.examine(source); }};
}

std::vector<std::string> update_reports(const ExerciseResults& results, const Judge& judge,
                                        const std::vector<std::string>& students, std::size_t jobs,
                                        bool regrade) {
  std::vector<Group> fresh;
  for (Group& group : groups_of(results, judge.fingerprint, students, regrade)) {
    if (group.waiting.empty()) continue;
    if (group.judged.empty()) {
      fresh.push_back(std::move(group));
    } else {
      record(results, group, results.load(group.judged).report);
    }
  }
  std::cerr << counted(fresh.size(), "new or changed source") << " to examine\n";
  if (fresh.empty()) return {};

  judge.prepare();
  CountedProgress progress("examined", fresh.size());
  std::vector<std::string> faults;
  std::mutex mutex;
  const auto examine = [&](std::size_t k) {
    const Group& group = fresh[k];
    std::optional<SubmissionReport> report;
    std::string fault;
    try {
      report = judge.examine(results.source(group.first));
    } catch (const std::exception& error) {
      fault = printable(error.what());
    }
    record(results, group, report, fault);
    const std::lock_guard lock(mutex);
    for (const std::string& student : group.waiting) {
      if (!report) faults.push_back(text(student, ": ", fault));
    }
    progress.count_one();
  };
  in_parallel(fresh.size(), examine, jobs);
  return faults;
}

}  // namespace krylab
