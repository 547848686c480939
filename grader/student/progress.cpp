#include "grader/student/progress.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "common/text.hpp"
#include "exercises/support/message.hpp"
#include "grader/build/cache.hpp"
#include "grader/course/points.hpp"
#include "grader/system/digest.hpp"

namespace krylab {
namespace {

constexpr double progress_format = 1;

/// In a handout it is outside build/, which students delete when in doubt.
fs::path folder_of(const ProjectPaths& paths, const Exercise& exercise) {
  return (paths.is_handout() ? paths.root / ".krylab" : paths.cache / "progress") / exercise.id;
}

std::string key_of(const Exercise& exercise, const std::string& source) {
  Strings parts{source, digest_of_files(original_headers(exercise), {".hpp"}),
                digest_of_files(exercise.internal, {"checks.cpp", "exercise.toml"})};
  for (const std::string& id : exercise.uses) {
    const fs::path earlier = exercise.folder.parent_path() / id;
    if (fs::is_directory(earlier)) parts.push_back(digest_of_files(earlier, {".cpp"}));
  }
  if (const std::string points = points_key(exercise); !points.empty()) parts.push_back(points);
  return digest(parts);
}

}  // namespace

std::string own_source(const Exercise& exercise) {
  return read_text(exercise.folder / exercise.file);
}

bool is_untouched(const Exercise& exercise, const std::string& file) {
  const fs::path original = exercise.internal / skeleton_folder / file;
  const fs::path own = exercise.folder / file;
  return !fs::exists(own) || (fs::exists(original) && read_text(original) == read_text(own));
}

bool is_begun(const ProjectPaths& paths, const Exercise& exercise) {
  return paths.is_handout() ? !is_untouched(exercise, exercise.file)
                            : Progress::load(paths, exercise).is_checked;
}

Progress Progress::load(const ProjectPaths& paths, const Exercise& exercise) {
  const fs::path file = folder_of(paths, exercise) / "notebook";
  if (!fs::exists(file) || !fs::exists(exercise.folder / exercise.file)) return {};
  try {
    const Message stored = Message::decode(read_file(file));
    if (stored.number("format") != progress_format) return {};
    Progress progress;
    progress.key_ = stored.string("key");
    progress.is_checked = !progress.key_.empty();
    progress.is_current = progress.key_ == key_of(exercise, own_source(exercise));
    progress.compiled = stored.number("compiled") != 0;
    progress.score = stored.number("score");
    progress.possible = stored.number("possible");
    progress.next_task = stored.string("next_task");
    const Message tasks = stored.has("unfinished") ? stored.nested("unfinished") : Message();
    for (const std::string& task : tasks.names())
      progress.unfinished[task] = tasks.number(task) != 0;
    const Message hints = stored.nested("hints");
    for (const std::string& task : hints.names()) progress.hints_shown[task] = hints.count(task);
    return progress;
  } catch (const MalformedMessage&) {
    return {};
  }
}

void Progress::note(const ProjectPaths& paths, const Exercise& exercise, const std::string& source,
                    const SubmissionReport& report) {
  key_ = key_of(exercise, source);
  is_checked = is_current = true;
  compiled = report.compiled;
  score = report.score;
  possible = checked_points(report);
  const TaskReport* next = first_unfinished(report);
  next_task = next != nullptr ? next->id : "";
  unfinished.clear();
  for (const TaskReport& task : report.tasks) {
    const auto fails = [](const CheckReport& check) { return !check.passed; };
    if (std::any_of(task.checks.begin(), task.checks.end(), fails))
      unfinished[task.id] = !task.started;
  }
  save(paths, exercise);
  if (!is_untouched(exercise, exercise.file) && !source.empty()) {
    write_file(backup_of(paths, exercise), source);
  }
}

void Progress::save(const ProjectPaths& paths, const Exercise& exercise) const {
  Message hints;
  for (const auto& [task, count] : hints_shown) hints.set(task, count);
  Message tasks;
  for (const auto& [task, is_unwritten] : unfinished) tasks.set(task, is_unwritten);
  Message stored = Message().set("unfinished", tasks);
  stored.set("format", progress_format)
      .set("key", key_)
      .set("compiled", compiled)
      .set("score", score);
  stored.set("possible", possible).set("next_task", next_task).set("hints", hints);
  write_file(folder_of(paths, exercise) / "notebook", stored.encode());
}

const Exercise* current_exercise(const ProjectPaths& paths,
                                 const std::vector<Exercise>& exercises) {
  const Exercise* begun = nullptr;
  const Exercise* following = nullptr;
  const Exercise* skipped = nullptr;
  for (const Exercise& exercise : exercises) {
    if (Progress::load(paths, exercise).is_done()) {
      following = nullptr;
      continue;
    }
    if (paths.is_handout() && !is_untouched(exercise, exercise.file)) begun = &exercise;
    if (following == nullptr) following = &exercise;
    if (skipped == nullptr) skipped = &exercise;
  }
  return begun != nullptr ? begun : following != nullptr ? following : skipped;
}

fs::path backup_of(const ProjectPaths& paths, const Exercise& exercise) {
  return folder_of(paths, exercise) / exercise.file;
}

}  // namespace krylab
