#include <fmt/core.h>

#include "cli/student/verbs.hpp"
#include "cli/support/terminal.hpp"
#include "common/files.hpp"
#include "common/output/numbers.hpp"
#include "grader/build/allowed_headers.hpp"
#include "grader/course/answer_figures.hpp"
#include "grader/student/own_check.hpp"
#include "grader/system/archive.hpp"

namespace krylab {
namespace {

/// A path counts from answers.md, as in a Markdown viewer. Students also copy it from what
/// `krylab run` has printed, or give just the name.
std::optional<fs::path> find_figure(const ProjectPaths& paths, const Exercise& exercise,
                                    const std::string& path) {
  const fs::path drawn = fs::path("out") / exercise.id;
  std::error_code unusable;
  for (const fs::path& base :
       {exercise.folder, paths.root, fs::current_path(), paths.root / drawn, drawn}) {
    if (fs::is_regular_file(base / path, unusable)) return base / path;
  }
  return std::nullopt;
}

/// Adds the figures that the answers name, and returns a sentence for each that cannot be added.
Strings add_figures(const ProjectPaths& paths, const Exercise& exercise, FileSet& files) {
  const std::string answers = read_text(exercise.folder / answers_file);
  Strings troubles;
  std::size_t total = 0;
  for (const std::string& path : figures_named_in(answers)) {
    const std::optional<fs::path> file = find_figure(paths, exercise, path);
    const std::size_t bytes = file ? fs::file_size(*file) : 0;
    if (!file || bytes > most_figure_bytes || total + bytes > most_bytes_of_figures) {
      troubles.push_back(
          text(answers_file, " names ", printable(path), ", which is not in the zip: ",
               file ? text("a figure may have ", most_figure_bytes >> 20, " MiB, and all together ",
                           most_bytes_of_figures >> 20, '.')
                    : "there is no such file."));
      continue;
    }
    total += bytes;
    Strings parts = split(printable(path), '/');
    std::erase_if(
        parts, [](const std::string& part) { return part.empty() || part == "." || part == ".."; });
    files[text(exercise.id, "/figures/", join(parts, "/"))] = {read_file(*file)};
  }
  if (lower_case(answers).find(".pdf)") != std::string::npos)
    troubles.emplace_back(
        "a PDF is not packed, and markers cannot see it. Name the PNG or the SVG.");
  return troubles;
}

/// A later handout's skeleton may have more questions than the one that the student began with.
bool has_no_answers(const Exercise& exercise) {
  const std::string skeleton = text_if_present(exercise.internal / skeleton_folder / answers_file);
  return skeleton.starts_with(trim(text_if_present(exercise.folder / answers_file)));
}

int submit_command(const Arguments& arguments) {
  const ProjectPaths& paths = arguments.paths;
  const Exercise exercise = find_exercise(paths, arguments.string("EX"));
  const fs::path out = arguments.string("--out", exercise.id + ".zip");
  if (out.extension() != ".zip") throw std::invalid_argument("--out must end in .zip.");
  FileSet files{{exercise.id + '/' + exercise.file, {read_file(exercise.folder / exercise.file)}}};
  Strings troubles;
  if (fs::exists(exercise.folder / answers_file)) {
    troubles = add_figures(paths, exercise, files);
    files[exercise.id + '/' + answers_file] = {read_file(exercise.folder / answers_file)};
  }
  // The zip comes first: at the deadline, nothing may stand in its way.
  write_zip(out, files);
  fmt::print("Wrote {}, with:\n", out.string());
  for (const auto& file : files) fmt::print("  {}\n", file.first);
  for (const std::string& trouble : troubles)
    fmt::print("{} {}\n", in_tone(Tone::bad, "Take care:"), trouble);
  std::fflush(stdout);

  require_original_library(paths);
  const Progress progress = current_progress(paths, exercise);
  if (progress.compiled) {
    fmt::print("It earns {} of {} points in the visible checks.\n", points_text(progress.score),
               points_text(progress.possible));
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
  if (has_no_answers(exercise)) {
    fmt::print("{} you have written nothing in {}.\n", in_tone(Tone::bad, "Take care:"),
               answers_file);
  }
  fmt::print("Nothing has been sent. Upload the zip where your instructor told you to.\n");
  return done;
}

}  // namespace

Verb submit_verb() {
  return {"submit",
          "Pack your file, your written answers and their figures into a zip to hand in",
          {{"EX", "EX", exercise_help, true},
           {"--out", "FILE.zip", "Where to write it (here, named after the exercise)"}},
          {"submit {exercise}"},
          submit_command};
}

}  // namespace krylab
