#pragma once

// What `study` and `compare` share.

#include "cli/support/verb.hpp"
#include "common/output/progress_line.hpp"
#include "plots/report/study_report.hpp"

namespace krylab {

/// The lab that --budget, --repetitions and --threads describe. It refers to its two arguments.
Lab read_lab(const Arguments& arguments, const MethodRegistry& registry, ProgressLine& progress,
             double usual_budget);

/// Makes the folder for the results, so that a bad one is refused before any work is done.
fs::path open_output(fs::path folder);

/// Notes in the report how they came about. The command leaves out --out and its folder.
void note_origin(StudyReport& report, const std::string& verb, const Arguments& arguments);

}  // namespace krylab
