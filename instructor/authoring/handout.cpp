#include "instructor/authoring/handout.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "common/output/numbers.hpp"
#include "common/output/progress_line.hpp"
#include "common/text.hpp"
#include "grader/build/allowed_headers.hpp"
#include "grader/course/points.hpp"
#include "grader/judging/examiner.hpp"
#include "grader/judging/recorder.hpp"
#include "grader/judging/sheet_replays.hpp"
#include "grader/student/progress.hpp"
#include "grader/system/parallel.hpp"
#include "instructor/authoring/leaks.hpp"
#include "instructor/model/contents.hpp"
#include "instructor/model/seed.hpp"
#include "instructor/sheets/pages.hpp"

namespace krylab {
namespace {

const fs::path internal_folder = "internal";

/// Gathers the files that cmake/contents.txt allows.
class Collector {
 public:
  explicit Collector(const ProjectPaths& paths) : root_(paths.root), contents_(paths) {}

  /// Puts the group's files from the folder `from` under `to`. `name` stands for NAME in a pattern.
  void add(const std::string& group, const fs::path& from, const fs::path& to,
           const std::string& name = "") {
    for (std::string pattern : contents_[group]) {
      if (pattern.starts_with("NAME.")) pattern.replace(0, pattern.find('.'), name);
      for (const fs::path& file : matching_files(root_ / from, pattern))
        add_file(from / file, to / file);
    }
  }

  FileSet files;

 private:
  void add_file(const fs::path& file, const fs::path& target) {
    const std::string content = read_file(root_ / file);
    if (fs::canonical(root_ / file) != root_ / file) {
      throw std::invalid_argument(file.string() + " is a link, which could lead to a secret.");
    }
    files[target.generic_string()] = {content, content.starts_with("#!")};
  }

  fs::path root_;
  Contents contents_;
};

/// The names of the files that the program is built from. CMake and the launcher go by these, since
/// the files of earlier handouts stay behind.
std::string edition_of(const FileSet& files) {
  std::string names;
  for (const auto& [name, file] : files) {
    const bool is_in_a_folder = name.find('/') != std::string::npos;
    if (name == "CMakeLists.txt" || (is_in_a_folder && !name.ends_with(".md")))
      names += name + '\n';
  }
  return names;
}

void add_written_files(const ProjectPaths& paths, const std::string& title, FileSet& files) {
  const std::string guide = read_text(paths.root / "docs/students.md");
  files["README.md"] = {"# " + title + guide.substr(guide.find('\n'))};
  files[".gitignore"] = {"/build/\n/out/\n/.krylab/\n/.cache/\n/compile_commands.json\n/*.zip\n"};
  std::string packages = "# The Debian and Ubuntu packages that the launcher installs.\n";
  for (const std::string& line : split(read_text(paths.root / "packages.txt"), '\n')) {
    if (line.starts_with("build:")) packages += line + '\n';
  }
  files[internal_folder / "packages.txt"] = {packages};
  std::string originals;
  for (const auto& [name, file] : files) {
    if (name.starts_with("common/") && name.ends_with("pp"))
      originals += original_entry(name, file.content);
  }
  files[originals_file] = {originals};
}

void add_sheet_pages(const ProjectPaths& paths, const Course& course, FileSet& files) {
  const SheetPages pages = sheet_pages(paths, course, false);
  for (const std::string& gap : pages.gaps) print_status("Take care: " + printable(gap));
  for (const auto& [name, file] : pages.files) files[fs::path(sheets_folder) / name] = file;
  for (const fs::path& picture : pages.pictures)
    files[picture.lexically_relative(paths.root)] = {read_file(picture)};
}

/// A folder that has one of these keeps its own.
bool is_setting_of_a_tool(const std::string& name) {
  return name == ".gitignore" || name.starts_with(".vscode/") || name.starts_with(".devcontainer/");
}

FileSet collect(const ProjectPaths& paths, const Course& course) {
  const std::vector<Exercise>& exercises = course.exercises;
  Collector collector(paths);
  collector.add("handout", "", "");
  collector.add("internal", "", internal_folder);
  collector.files[edition_file] = {edition_of(collector.files)};
  collector.add("editor", "instructor/authoring/editor", "");
  add_written_files(paths, course.title, collector.files);
  add_sheet_pages(paths, course, collector.files);
  for (const Exercise& exercise : exercises) {
    const fs::path folder = fs::path("exercises") / exercise.id;
    const std::string name = fs::path(exercise.file).stem();
    collector.add("exercise", folder, folder, name);
    collector.add("exercise-internal", folder, internal_folder / folder, name);
    collector.add("exercise-skeleton", folder, internal_folder / folder / skeleton_folder, name);
    if (collector.files.contains(folder / "README.md"))
      collector.files[folder / "README.md"] = {sheet_with_points(exercise)};
  }
  collector.files[handouts_points_file] = {points_file(exercises)};
  return collector.files;
}

void require_untouched(const ProjectPaths& paths, const Exercise& exercise) {
  const Sandbox unconfined;
  const SubmissionReport report =
      Examiner(paths, exercise, unconfined, std::nullopt).examine(own_source(exercise));
  const std::string file = text("exercises/", exercise.id, '/', exercise.file);
  if (!report.compiled)
    throw std::invalid_argument(file + " does not compile. Restore the skeleton.");
  for (const TaskReport& task : report.tasks) {
    if (!task.started || task.checks.empty()) continue;
    throw std::invalid_argument(
        text(file, " has been filled in: the task '", task.id,
             "' no longer says \"not implemented\". Restore the skeleton."));
  }
}

void require_complete(const std::vector<Exercise>& exercises) {
  for (const Exercise& exercise : exercises) {
    for (const std::string& id : exercise.needs) {
      const auto is_it = [&id](const Exercise& other) { return other.id == id; };
      if (std::any_of(exercises.begin(), exercises.end(), is_it)) continue;
      throw std::invalid_argument(text(exercise.id, " uses ", id, ". Choose that one too."));
    }
  }
}

}  // namespace

FileSet handout_files(const ProjectPaths& paths, const Course& course) {
  const std::vector<Exercise>& exercises = course.exercises;
  const std::string seed = course_seed(paths);
  require_complete(exercises);
  FileSet files = collect(paths, course);
  if (const Strings leaks = find_leaks(paths, files, seed); !leaks.empty()) {
    throw std::invalid_argument("no handout was written, because it would give a secret away:\n  " +
                                join(leaks, "\n  "));
  }

  print_status(
      text("trying the skeletons and known mistakes of ", counted(exercises.size(), "exercise")));
  const Toolchain toolchain(paths);
  CountedProgress progress("prepared", exercises.size());
  in_parallel(exercises.size(), [&](std::size_t k) {
    require_untouched(paths, as_written(exercises[k]));
    public_replays(toolchain, exercises[k]);
    progress.count_one();
  });
  for (const Exercise& exercise : exercises) {
    const fs::path folder = internal_folder / "exercises" / exercise.id;
    files[folder / recording_file] = {read_file(public_recording(toolchain, exercise))};
    files[folder / replays_file] = {read_file(public_replays(toolchain, exercise))};
  }
  return files;
}

void write_handout_folder(const fs::path& folder, const FileSet& files) {
  const bool is_handout =
      fs::exists(folder / edition_file) || fs::exists(folder / "cmake/edition");  // release 1
  for (const auto& entry : files) {
    if (is_handout || !fs::exists(folder / entry.first) || is_setting_of_a_tool(entry.first))
      continue;
    throw std::invalid_argument(text(folder.string(), " is not a handout, and its ", entry.first,
                                     " would be overwritten. Choose another --out."));
  }
  // The mark comes first, so that a run that was killed can be repeated.
  if (!is_handout) write_file(folder / edition_file, "");
  for (const auto& [name, file] : files) {
    const fs::path path = folder / name;
    const bool is_kept =
        fs::exists(path) && (is_setting_of_a_tool(name) || read_file(path) == file.content);
    if (!is_kept) write_file(path, file.content);
    if (file.executable) {
      fs::permissions(path, fs::perms::owner_exec | fs::perms::group_exec | fs::perms::others_exec,
                      fs::perm_options::add);
    }
    if (path.parent_path().filename() != skeleton_folder) continue;
    const fs::path exercise = path.parent_path().parent_path().filename();
    const fs::path to_edit = folder / "exercises" / exercise / path.filename();
    if (!fs::exists(to_edit)) write_file(to_edit, file.content);
  }
}

}  // namespace krylab
