#pragma once

// What `study` and `compare` share.

#include "cli/support/verb.hpp"
#include "plots/report/study_report.hpp"

namespace krylab {

/// Progress on standard error: a line for each stage, or on a terminal one that is rewritten.
class ProgressLine {
 public:
  explicit ProgressLine(std::string topic) : topic_(std::move(topic)) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  void show(const std::string& stage, const std::string& step);
  void clear() const;

 private:
  std::string topic_;
  std::string stage_;
};

/// The lab that --budget, --repetitions and --threads describe. It refers to its two arguments.
Lab read_lab(const Arguments& arguments, const MethodRegistry& registry, ProgressLine& progress,
             double usual_budget);

/// Makes the folder that --out names, so that a bad one is refused before any work is done.
fs::path open_output(const Arguments& arguments);

/// Notes in the findings how they came about. The command leaves out --out and its folder.
void record_command(StudyReport& report, const std::string& verb, const Arguments& arguments);

}  // namespace krylab
