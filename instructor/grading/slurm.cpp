#include "instructor/grading/slurm.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "common/text.hpp"
#include "grader/judging/examiner.hpp"
#include "instructor/gradebook/folder_lock.hpp"
#include "instructor/grading/run_inputs.hpp"
#include "instructor/grading/shards.hpp"
#include "instructor/model/seed.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr std::size_t students_per_shard = 25;

std::string option(const std::string& flag, const std::string& value) {
  return value.empty() ? "" : ' ' + shell_word(flag + '=' + value);
}

std::string whole(const fs::path& path) {
  return path.empty() ? "" : fs::absolute(path).string();
}

/// The start of a script that runs `verb`, with the options that grade and merge share.
std::string script_for(const ProjectPaths& paths, const GradeRequest& request,
                       const std::string& verb) {
  std::string problems;
  for (const std::string& spec : request.timing.problems) problems += option("--problem", spec);
  return "#!/bin/sh\nexport KRYLAB_CACHE=" + shell_word(paths.cache.string()) + "\nexec " +
         shell_word(paths.program.string()) + ' ' + verb + option("--exercise", request.exercise) +
         option("--out", whole(request.out)) + option("--course", whole(request.course)) +
         option("--canvas-column", request.marking.canvas_column) +
         (request.marking.confirms ? " --confirm" : "") +
         (request.marking.replaces_lms_marks ? " --replace-lms-marks" : "") +
         (request.allow_no_sandbox ? " --no-sandbox" : "") +
         (request.timing.is_wanted ? " --time" : "") + (request.timing.is_named ? " --named" : "") +
         problems;
}

struct Submitted {
  std::string id;
  bool succeeded;
};

Submitted submit(const fs::path& sbatch, Strings arguments, const fs::path& script,
                 const std::string& content) {
  write_file(script, content);
  arguments.insert(arguments.begin(),
                   {sbatch, "--parsable", "--job-name=krylab-" + script.stem().string()});
  arguments.push_back(script);
  const ProcessResult outcome = run({arguments, inherited_environment(), script.parent_path()});
  // The id may come after warnings, and before the cluster's name.
  for (const std::string& line : split(outcome.output, '\n')) {
    const std::string id = line.substr(0, line.find(';'));
    if (is_digits(id)) return {id, outcome.succeeded()};
  }
  throw std::runtime_error(text("sbatch refused ", script.string(), ": ", trim(outcome.output)));
}

}  // namespace

SlurmJobs submit_to_slurm(const ProjectPaths& paths, const GradeRequest& request,
                          std::size_t shards, bool wait) {
  const auto sbatch = find_program("sbatch");
  if (!sbatch)
    throw std::runtime_error(
        "--slurm needs sbatch, which is not on PATH. Run this on a login node.");
  const RunInputs inputs(paths, request);
  const std::size_t students = inputs.students.size();
  const Exercise& exercise = inputs.results.exercise();
  SlurmJobs jobs{
      .shards = std::min(students, shards > 0 ? shards : (students - 1) / students_per_shard + 1),
      .logs = fs::absolute(request.out) / exercise.id / "slurm"};
  {
    const FolderLock lock(request.out, FileLock::Mode::exclusive);
    prepare_gradebook(paths, inputs.course, request);
    forget_shards(inputs.results);
    // Once here, rather than in every job. It runs the course's own code, and no student's.
    Examiner(paths, exercise, Sandbox(), course_seed(paths)).prepare();
  }
  const fs::path& teams = request.marking.teams;
  const std::string grade =
      text(script_for(paths, request, "grade"), option("--roster", whole(request.marking.roster)),
           option("--teams", teams == no_teams ? no_teams : whole(teams)),
           request.regrade ? " --regrade" : "",
           option("--from", request.platform ? name_of(*request.platform) : ""),
           option("--student", request.student), " --jobs ", request.jobs,
           " --shard \"$SLURM_ARRAY_TASK_ID/", jobs.shards, "\" ", shell_word(whole(request.input)),
           '\n');
  jobs.array = submit(*sbatch,
                      {text("--array=1-", jobs.shards), text("--cpus-per-task=", request.jobs),
                       "--output=grade-%a.log"},
                      jobs.logs / "grade.sh", grade)
                   .id;
  Strings after{"--dependency=afterany:" + jobs.array, "--output=merge.log"};
  if (wait) after.emplace_back("--wait");
  const Submitted merge =
      submit(*sbatch, after, jobs.logs / "merge.sh", script_for(paths, request, "merge") + '\n');
  jobs.merge = merge.id;
  jobs.succeeded = merge.succeeded;
  return jobs;
}

}  // namespace krylab
