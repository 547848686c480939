#include <fmt/core.h>

#include "cli/student/verbs.hpp"
#include "cli/support/terminal.hpp"
#include "common/files.hpp"
#include "grader/build/allowed_headers.hpp"
#include "grader/student/own_check.hpp"
#include "grader/system/archive.hpp"

namespace krylab {
namespace {

int submit_command(const Arguments& arguments) {
  const ProjectPaths& paths = arguments.paths;
  const Exercise exercise = find_exercise(paths, arguments.string("EX"));
  const fs::path out = arguments.string("--out", exercise.id + ".zip");
  if (out.extension() != ".zip") throw std::invalid_argument("--out must end in .zip.");
  FileSet files{{exercise.id + '/' + exercise.file, {read_file(exercise.folder / exercise.file)}}};
  if (fs::exists(exercise.folder / answers_file)) {
    files[exercise.id + '/' + answers_file] = {read_file(exercise.folder / answers_file)};
  }
  // The zip comes first: at the deadline, nothing may stand in its way.
  write_zip(out, files);
  fmt::print("Wrote {}, with:\n", out.string());
  for (const auto& file : files) fmt::print("  {}\n", file.first);
  std::fflush(stdout);

  require_original_library(paths);
  const Progress progress = current_progress(paths, exercise);
  if (progress.compiled) {
    fmt::print("It earns {:g} of {:g} points in the visible checks.\n", progress.score,
               progress.possible);
    for (const Task& task : exercise.tasks) {
      if (!progress.unfinished.contains(task.id)) continue;
      if (const auto fault = earlier_fault(paths, exercise, task)) {
        fmt::print("It may earn more: {}, and grading uses the model solution there.\n",
                   fault->words);
      }
    }
  } else {
    fmt::print("{} {} does not compile, and would get no points. See: ./krylab check {}\n",
               in_tone(Tone::bad, "Take care:"), exercise.file, exercise.short_name());
  }
  if (is_untouched(exercise, answers_file)) {
    fmt::print("{} you have written nothing in {}.\n", in_tone(Tone::bad, "Take care:"),
               answers_file);
  }
  fmt::print("Nothing has been sent. Upload the zip where your instructor told you to.\n");
  return done;
}

}  // namespace

Verb submit_verb() {
  return {"submit",
          "Pack your file and your written answers into a zip to hand in",
          {{"EX", "EX", "02-cg, cg or 2", true},
           {"--out", "FILE.zip", "Where to write it (02-cg.zip, here)"}},
          {"submit cg"},
          submit_command};
}

}  // namespace krylab
