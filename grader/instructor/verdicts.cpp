#include "grader/instructor/verdicts.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <map>
#include <mutex>

#include "common/files.hpp"
#include "common/machine.hpp"
#include "common/text.hpp"
#include "grader/digest.hpp"
#include "grader/instructor/words.hpp"
#include "grader/parallel.hpp"

namespace krylab {
namespace {

/// One line that rewrites itself on a terminal, and a line now and then in a log.
class Progress {
 public:
  explicit Progress(std::size_t total) : total_(total) {}

  void step() {
    const double now = seconds_now();
    const bool is_last = ++done_ == total_;
    if (!is_last && !on_terminal_ && now - shown_ < log_interval) return;
    shown_ = now;
    const double taken = now - start_;
    const auto seconds = static_cast<long>(is_last ? taken : taken / done_ * (total_ - done_));
    std::cerr << fmt::format("{}examined {} of {}, {} {}:{:02}{}{}", on_terminal_ ? "\r\033[K" : "",
                             done_, total_, is_last ? "in" : "about", seconds / 60, seconds % 60,
                             is_last ? "" : " left", is_last || !on_terminal_ ? "\n" : "");
  }

 private:
  static constexpr double log_interval = 5;

  std::size_t total_;
  std::size_t done_ = 0;
  double start_ = seconds_now();
  double shown_ = start_;
  bool on_terminal_ = isatty(STDERR_FILENO) != 0;
};

/// Students who handed in the same source.
struct Group {
  std::string key;
  std::string first;
  std::string judged;  ///< One whose verdict is current, if any.
  std::vector<std::string> waiting;
};

std::vector<Group> groups_of(const Book& book, const std::string& fingerprint,
                             const std::vector<std::string>& students) {
  std::vector<Group> groups;
  std::multimap<std::string, std::size_t> by_key;
  for (const std::string& student : students) {
    const StoredResult result = book.load(student);
    if (result.submission.file.empty()) continue;
    const std::string source = book.source(student);
    const std::string key = result_key(digest({source}), fingerprint);
    // A digest can be forged, so the texts decide.
    const auto [first, last] = by_key.equal_range(key);
    auto same = std::find_if(first, last, [&](const auto& entry) {
      return book.source(groups[entry.second].first) == source;
    });
    if (same == last) {
      same = by_key.emplace(key, groups.size());
      groups.push_back({key, student});
    }
    Group& group = groups[same->second];
    if (result.report && result.key == key) {
      group.judged = student;
    } else {
      group.waiting.push_back(student);
    }
  }
  return groups;
}

void record(const Book& book, const Group& group, const std::optional<Report>& report,
            const std::string& fault = "") {
  for (const std::string& student : group.waiting) {
    StoredResult result{book.load(student).submission, report ? group.key : "", report};
    result.submission.standing = report ? Standing::graded : Standing::fault;
    result.submission.reason = fault;
    book.store(result);
  }
}

}  // namespace

std::vector<std::string> update_verdicts(const Book& book, const Examiner& examiner,
                                         const std::string& fingerprint,
                                         const std::vector<std::string>& students,
                                         std::size_t jobs) {
  std::vector<Group> fresh;
  for (Group& group : groups_of(book, fingerprint, students)) {
    if (group.waiting.empty()) continue;
    if (group.judged.empty()) {
      fresh.push_back(std::move(group));
    } else {
      record(book, group, book.load(group.judged).report);
    }
  }
  std::cerr << counted(fresh.size(), "new or changed source") << " to examine\n";
  if (fresh.empty()) return {};

  examiner.prepare();
  Progress progress(fresh.size());
  std::vector<std::string> faults;
  std::mutex mutex;
  const auto examine = [&](std::size_t k) {
    const Group& group = fresh[k];
    std::optional<Report> report;
    std::string fault;
    try {
      report = examiner.examine(book.source(group.first));
    } catch (const std::exception& error) {
      fault = printable(error.what());
    }
    record(book, group, report, fault);
    const std::lock_guard lock(mutex);
    for (const std::string& student : group.waiting) {
      if (!report) faults.push_back(text(student, ": ", fault));
    }
    progress.step();
  };
  in_parallel(fresh.size(), examine, jobs);
  return faults;
}

}  // namespace krylab
