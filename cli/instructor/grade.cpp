// The verbs grade and merge.

#include "instructor/grading/grade.hpp"

#include <algorithm>
#include <iostream>

#include "cli/support/verb.hpp"
#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "common/text.hpp"
#include "instructor/grading/merge.hpp"
#include "instructor/grading/slurm.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

/// Job arrays count from 0 or from 1, so shard 0 is another name for shard N.
Shard read_shard_flag(const std::string& typed) {
  const std::vector<std::string> parts = split(typed, '/');
  if (parts.size() == 2 && is_digits(parts[0]) && is_digits(parts[1]) && typed.size() < 12) {
    const Shard shard{std::stoul(parts[0]), std::stoul(parts[1])};
    if (shard.count > 0 && shard.index <= shard.count)
      return {shard.index == 0 ? shard.count : shard.index, shard.count};
  }
  throw std::invalid_argument(
      text("--shard: '", typed, "' is not of the form 2/8, with 1 ≤ i ≤ N."));
}

Platform read_platform_flag(const std::string& typed) {
  const std::vector<std::string>& names = platform_names();
  const auto found = std::find(names.begin(), names.end(), typed);
  if (found == names.end())
    throw std::invalid_argument("--from: " + unknown_name("layout", typed, names));
  return static_cast<Platform>(found - names.begin());
}

GradeRequest request_of(const Arguments& arguments) {
  GradeRequest request{.input = arguments.string("INPUT"),
                       .exercise = arguments.string("--exercise"),
                       .out = arguments.string("--out"),
                       .course = arguments.string("--course"),
                       .roster = arguments.string("--roster"),
                       .canvas_column = arguments.string("--canvas-column"),
                       .student = arguments.string("--student"),
                       .allow_no_sandbox = arguments.has("--no-sandbox")};
  request.time = arguments.has("--time");
  request.named = arguments.has("--named");
  if (request.out.empty()) throw std::invalid_argument("--out is empty. Name a folder.");
  request.jobs = arguments.count("--jobs", 1).value_or(arguments.has("--slurm") ? 1 : request.jobs);
  if (arguments.has("--from")) request.platform = read_platform_flag(arguments.string("--from"));
  if (arguments.has("--shard")) request.shard = read_shard_flag(arguments.string("--shard"));
  return request;
}

int report(const GradeRequest& request, const GradingSummary& outcome) {
  for (const std::string& notice : outcome.notices) std::cout << "! " << printable(notice) << '\n';
  if (request.shard) {
    std::cout << "When all shards are done: krylab merge --out " << shell_word(request.out.string())
              << '\n';
  } else {
    const auto scored = std::count_if(outcome.rows.begin(), outcome.rows.end(),
                                      [](const GradeRow& row) { return row.score || row.excused; });
    std::cout << "Marked " << scored << " of " << counted(outcome.rows.size(), "student") << ".\n"
              << "  open    " << (request.out / "index.html").string() << '\n'
              << "  grades  " << (request.out / "grades.csv").string() << '\n';
    for (const fs::path& file : outcome.uploads) std::cout << "  upload  " << file.string() << '\n';
  }
  return outcome.faults > 0 ? fault : outcome.gaps > 0 ? failed : done;
}

int grade_on_slurm(const Arguments& arguments, const GradeRequest& request) {
  if (request.shard)
    throw std::invalid_argument("--slurm makes its own shards. Leave out --shard.");
  const bool wait = arguments.has("--wait");
  const SlurmJobs jobs =
      submit_to_slurm(arguments.paths, request, arguments.count("--shards", 1).value_or(0), wait);
  std::cout << "Slurm job " << jobs.array << " has " << counted(jobs.shards, "shard")
            << ", and job " << jobs.merge << " merges them. Logs: " << jobs.logs.string() << '\n';
  if (wait && fs::exists(jobs.logs / "merge.log"))
    std::cout << printable(read_file(jobs.logs / "merge.log"));
  return jobs.succeeded ? done : failed;
}

int grade(const Arguments& arguments) {
  const GradeRequest request = request_of(arguments);
  if (arguments.has("--slurm")) return grade_on_slurm(arguments, request);
  if (arguments.has("--shards") || arguments.has("--wait")) {
    throw std::invalid_argument(
        "--shards and --wait go with --slurm. For one part, use --shard i/N.");
  }
  return report(request, grade_class(arguments.paths, request));
}

int merge(const Arguments& arguments) {
  const GradeRequest request = request_of(arguments);
  const std::vector<std::string> folders = arguments.strings("FOLDERS");
  return report(request, merge_shards(arguments.paths, request, {folders.begin(), folders.end()}));
}

Verb with_shared_flags(Verb verb) {
  verb.flags.insert(
      verb.flags.end(),
      {{"--out", "DIR", "The gradebook. Use one for the whole course", true},
       {"--course", "FILE", "Weights, deadlines and penalties (default: course.toml)"},
       {"--canvas-column", "TITLE", "Part of the assignment's title in Canvas's gradebook"},
       {"--time", "", "Time the right submissions beside the solution, and draw a leaderboard"},
       {"--named", "", "Put names on the leaderboard"},
       {"--no-sandbox", "", "Go on without a sandbox if none works"}});
  return verb;
}

const bool grade_enrolled = register_verb(with_shared_flags(
    {"grade",
     "Instructors",
     "Grade a class, and write the grades, the feedback and the files to upload",
     {{"INPUT", "PATH", "An LMS download, a folder of student folders or clones, or one submission",
       true},
      {"--exercise", "EX", "02-cg, cg or 2", true},
      {"--roster", "FILE",
       "Moodle's grading worksheet, Canvas's gradebook, or a CSV with a column 'student'"},
      {"--from", "KIND",
       "moodle, canvas, ilias, blackboard, folders or single (default: recognised)"},
      {"--student", "ID", "INPUT is one submission, of this student"},
      {"--jobs", "N", "Submissions at once (default: all cores; on Slurm, 1 for each shard)"},
      {"--shard", "i/N", "Grade only this part of the class, for 'krylab merge'"},
      {"--slurm", "", "Submit the shards as a job array, and the merge after it"},
      {"--shards", "N", "The size of that array (default: one for 25 students)"},
      {"--wait", "", "Wait for Slurm to finish"}},
     {"grade download.zip --exercise cg --roster worksheet.csv --out grades",
      "grade late/cg.cpp --student 1042 --exercise cg --out grades",
      "grade clones --exercise gcr --out grades --slurm --shards 16"},
     grade}));

const bool merge_enrolled = register_verb(with_shared_flags(
    {"merge",
     "Instructors",
     "Put the shards of a grading run together, and report gaps",
     {{"FOLDERS", "DIR", "The --out folders of shards that ran elsewhere", false, true},
      {"--exercise", "EX", "Only this exercise"}},
     {"merge --out grades", "merge from-machine-1 from-machine-2 --out grades"},
     merge}));

}  // namespace
}  // namespace krylab
