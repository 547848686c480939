#include "instructor/grading/grade.hpp"

#include <iostream>

#include "cli/instructor/grading_flags.hpp"
#include "cli/instructor/verbs.hpp"
#include "common/files.hpp"
#include "common/output/numbers.hpp"
#include "instructor/grading/slurm.hpp"

namespace krylab {
namespace {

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

int grade_command(const Arguments& arguments) {
  const GradeRequest request = request_of(arguments, "grade");
  for (const char* flag : {"--student", "--from", "--shard", "--slurm"}) {
    if (arguments.has(flag) && request.input.empty())
      throw std::invalid_argument(text(flag, " needs an INPUT."));
  }
  if (arguments.has("--marks") && (request.shard || arguments.has("--slurm")))
    throw std::invalid_argument(
        "--marks is for the merged gradebook. Give it in a run of its own.");
  if (arguments.has("--slurm")) return grade_on_slurm(arguments, request);
  if (arguments.has("--shards") || arguments.has("--wait")) {
    throw std::invalid_argument(
        "--shards and --wait go with --slurm. For one part, use --shard i/N.");
  }
  return print_grading_summary(request, grade_class(arguments.paths, request));
}

}  // namespace

Verb grade_verb() {
  return with_grading_flags(
      {"grade",
       "Grade a class, and write the grades, the feedback and the files to upload",
       {{"INPUT", "PATH",
         "An LMS download, a folder of student folders or clones, or one submission (default: the "
         "stored work)"},
        {"--exercise", "EX", "02-cg, cg or 2", true},
        {"--roster", "FILE",
         "Moodle's grading worksheet, Canvas's gradebook, or a CSV with a column 'student'"},
        {"--teams", "FILE",
         "A CSV with the columns 'student' and 'team', or none. Later exercises keep these teams"},
        {"--marks", "FILE",
         "What the markers have saved from answers.html, or a folder of such files", false, true},
        {"--regrade", "", "Examine every submission again"},
        {"--from", "KIND",
         "moodle, canvas, ilias, blackboard, folders or single (default: recognised)"},
        {"--student", "ID", "INPUT is one submission, of this student"},
        {"--jobs", "N",
         "Submissions at once (default: as cores and memory allow; on Slurm, 1 for each shard)"},
        {"--shard", "i/N", "Grade only this part of the class, for 'krylab merge'"},
        {"--slurm", "", "Submit the shards as a job array, and the merge after it"},
        {"--shards", "N", "The size of that array (default: one for 25 students)"},
        {"--wait", "", "Wait for Slurm to finish"}},
       {"grade download.zip --exercise cg --roster worksheet.csv --out grades",
        "grade late/cg.cpp --student 1042 --exercise cg --out grades",
        "grade --exercise cg --out grades --marks 02-cg-marks-*.json",
        "grade --exercise cg --out grades --time",
        "grade clones --exercise gcr --out grades --slurm --shards 16"},
       grade_command});
}

}  // namespace krylab
