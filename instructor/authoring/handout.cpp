#include "instructor/authoring/handout.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/judging/examiner.hpp"
#include "grader/judging/recording.hpp"
#include "grader/student/progress.hpp"
#include "grader/system/digest.hpp"
#include "grader/system/parallel.hpp"
#include "instructor/authoring/leaks.hpp"
#include "instructor/model/seed.hpp"

namespace krylab {
namespace {

class Collector {
 public:
  explicit Collector(fs::path root) : root_(std::move(root)) {}

  void add(const fs::path& name) { add_as(name, name); }

  void add_as(const fs::path& name, const fs::path& target) {
    if (fs::canonical(root_ / name) != root_ / name) {
      throw std::invalid_argument(name.string() + " is a link, which could lead to a secret.");
    }
    const std::string content = read_file(root_ / name);
    files[target.generic_string()] = {content, content.starts_with("#!")};
  }

  /// The files directly in a folder whose names end in one of `endings`.
  void add_all(const fs::path& folder, const Strings& endings) {
    for (const auto& entry : fs::directory_iterator(root_ / folder)) {
      const std::string name = entry.path().filename();
      const auto fits = [&name](const std::string& ending) { return name.ends_with(ending); };
      if (!name.starts_with('.') && std::any_of(endings.begin(), endings.end(), fits)) {
        add(folder / name);
      }
    }
  }

  FileSet files;

 private:
  fs::path root_;
};

void add_program(Collector& collector) {
  for (const char* name : {"CMakeLists.txt", "CMakePresets.json", "krylab", "cmake/settings.cmake",
                           "cmake/install-packages", "exercises/CMakeLists.txt"}) {
    collector.add(name);
  }
  for (const char* folder : {"cli", "common", "common/toml_files", "exercises/support", "grader",
                             "plots", "plots/studies"}) {
    collector.add_all(folder, {".hpp", ".cpp", ".hpp.in", "CMakeLists.txt"});
  }
  // Unpacked files can look older than the build, so the launcher goes by this instead.
  Strings parts;
  for (const auto& [name, file] : collector.files) parts.push_back(name + digest({file.content}));
  collector.files["cmake/edition"] = {digest(parts) + '\n'};
}

void add_papers(const ProjectPaths& paths, const std::string& title, Collector& collector) {
  for (const char* name :
       {"LICENSE", ".clang-format", "docs/library.md", "docs/problems.md", "docs/formats.md"}) {
    collector.add(name);
  }
  const std::string guide = read_text(paths.root / "docs/students.md");
  collector.files["README.md"] = {"# " + title + guide.substr(guide.find('\n'))};
  collector.files[".gitignore"] = {"/build/\n/out/\n/.krylab/\n/.cache/\n/compile_commands.json\n"};
  std::string packages = "# The Debian and Ubuntu packages that the launcher installs.\n";
  for (const std::string& line : split(read_text(paths.root / "packages.txt"), '\n')) {
    if (line.starts_with("build:")) packages += line + '\n';
  }
  collector.files["packages.txt"] = {packages};
}

void add_exercise(const ProjectPaths& paths, const Exercise& exercise, Collector& collector) {
  const fs::path folder = fs::path("exercises") / exercise.id;
  for (const char* name : {"README.md", "exercise.toml", "exports.cpp", "checks.cpp", "main.cpp"}) {
    collector.add(folder / name);
  }
  collector.add(folder / fs::path(exercise.file).replace_extension(".hpp"));
  for (const std::string& name : Strings{exercise.file, answers_file}) {
    collector.add_as(folder / name, folder / skeleton_folder / name);
  }
  for (const char* data : {"sites", "figures", "matrices"}) {
    if (fs::is_directory(paths.root / folder / data)) {
      collector.add_all(folder / data, {".toml", ".mtx", ".png", ".svg"});
    }
  }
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
    for (const std::string& id : exercise.uses) {
      const auto is_it = [&id](const Exercise& other) { return other.id == id; };
      if (std::any_of(exercises.begin(), exercises.end(), is_it)) continue;
      throw std::invalid_argument(text(exercise.id, " uses ", id, ". Choose that one too."));
    }
  }
}

}  // namespace

FileSet handout_files(const ProjectPaths& paths, const std::string& title,
                      const std::vector<Exercise>& exercises) {
  const std::string seed = course_seed(paths);
  require_complete(exercises);
  Collector collector(paths.root);
  add_program(collector);
  add_papers(paths, title, collector);
  for (const Exercise& exercise : exercises) add_exercise(paths, exercise, collector);
  if (const Strings leaks = find_leaks(paths, collector.files, seed); !leaks.empty()) {
    throw std::invalid_argument("no handout was written, because it would give a secret away:\n  " +
                                join(leaks, "\n  "));
  }
  in_parallel(exercises.size(), [&](std::size_t k) { require_untouched(paths, exercises[k]); });
  const Toolchain toolchain(paths);
  for (const Exercise& exercise : exercises) {
    collector.files[text("exercises/", exercise.id, '/', recording_file)] = {
        read_file(public_recording(toolchain, exercise))};
  }
  return collector.files;
}

void write_handout_folder(const fs::path& folder, const FileSet& files) {
  const bool is_handout = fs::exists(folder / "cmake/edition");
  for (const auto& entry : files) {
    if (is_handout || !fs::exists(folder / entry.first) || entry.first == ".gitignore") continue;
    throw std::invalid_argument(text(folder.string(), " is not a handout, and its ", entry.first,
                                     " would be overwritten. Choose another --out."));
  }
  // The mark comes first, so that a run that was killed can be repeated.
  if (!is_handout) write_file(folder / "cmake/edition", "");
  for (const auto& [name, file] : files) {
    const fs::path path = folder / name;
    const bool is_kept =
        fs::exists(path) && (name == ".gitignore" || read_file(path) == file.content);
    if (!is_kept) write_file(path, file.content);
    if (file.executable) {
      fs::permissions(path, fs::perms::owner_exec | fs::perms::group_exec | fs::perms::others_exec,
                      fs::perm_options::add);
    }
    const fs::path to_edit = path.parent_path().parent_path() / path.filename();
    if (path.parent_path().filename() == skeleton_folder && !fs::exists(to_edit)) {
      write_file(to_edit, file.content);
    }
  }
}

}  // namespace krylab
