#include "grader/progress.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "exercises/support/message.hpp"
#include "grader/cache.hpp"
#include "grader/digest.hpp"

namespace krylab {
namespace {

constexpr double notebook_format = 1;

/// In a handout it is outside build/, which students delete when in doubt.
fs::path folder_of(const Layout& layout, const Exercise& exercise) {
  return (layout.is_handout() ? layout.root / ".krylab" : layout.cache / "progress") / exercise.id;
}

std::string key_of(const Exercise& exercise, const std::string& source) {
  return digest({source, digest_of_files(exercise.folder, {".hpp", "checks.cpp", ".toml"})});
}

}  // namespace

std::string own_source(const Exercise& exercise) {
  return read_text(exercise.folder / exercise.file);
}

bool is_untouched(const Exercise& exercise, const std::string& file) {
  const fs::path original = exercise.folder / skeleton_folder / file;
  const fs::path own = exercise.folder / file;
  return !fs::exists(own) || (fs::exists(original) && read_text(original) == read_text(own));
}

double checked_points(const Report& report) {
  double sum = 0;
  for (const TaskReport& task : report.tasks) {
    for (const CheckReport& check : task.checks) sum += check.points;
  }
  return sum;
}

const TaskReport* first_unfinished(const Report& report) {
  for (const TaskReport& task : report.tasks) {
    const auto passed = [](const CheckReport& check) { return check.passed; };
    if (!std::all_of(task.checks.begin(), task.checks.end(), passed)) return &task;
  }
  return nullptr;
}

Notebook Notebook::load(const Layout& layout, const Exercise& exercise) {
  const fs::path file = folder_of(layout, exercise) / "notebook";
  if (!fs::exists(file) || !fs::exists(exercise.folder / exercise.file)) return {};
  try {
    const Message stored = Message::decode(read_file(file));
    if (stored.number("format") != notebook_format) return {};
    Notebook book;
    book.key_ = stored.words("key");
    book.is_checked = !book.key_.empty();
    book.is_current = book.key_ == key_of(exercise, own_source(exercise));
    book.compiled = stored.number("compiled") != 0;
    book.score = stored.number("score");
    book.possible = stored.number("possible");
    book.next_task = stored.words("next_task");
    const Message hints = stored.nested("hints");
    for (const std::string& task : hints.names()) book.hints_shown[task] = hints.count(task);
    return book;
  } catch (const MalformedMessage&) {
    return {};
  }
}

void Notebook::note(const Layout& layout, const Exercise& exercise, const std::string& source,
                    const Report& report) {
  key_ = key_of(exercise, source);
  is_checked = is_current = true;
  compiled = report.compiled;
  score = report.score;
  possible = checked_points(report);
  const TaskReport* next = first_unfinished(report);
  next_task = next != nullptr ? next->id : "";
  save(layout, exercise);
  if (!is_untouched(exercise, exercise.file) && !source.empty()) {
    write_file(backup_of(layout, exercise), source);
  }
}

void Notebook::save(const Layout& layout, const Exercise& exercise) const {
  Message hints;
  for (const auto& [task, count] : hints_shown) hints.set(task, count);
  Message stored;
  stored.set("format", notebook_format)
      .set("key", key_)
      .set("compiled", compiled)
      .set("score", score);
  stored.set("possible", possible).set("next_task", next_task).set("hints", hints);
  write_file(folder_of(layout, exercise) / "notebook", stored.encode());
}

const Exercise* current_exercise(const Layout& layout, const std::vector<Exercise>& exercises) {
  const Exercise* begun = nullptr;
  const Exercise* following = nullptr;
  const Exercise* skipped = nullptr;
  for (const Exercise& exercise : exercises) {
    if (Notebook::load(layout, exercise).is_done()) {
      following = nullptr;
      continue;
    }
    if (layout.is_handout() && !is_untouched(exercise, exercise.file)) begun = &exercise;
    if (following == nullptr) following = &exercise;
    if (skipped == nullptr) skipped = &exercise;
  }
  return begun != nullptr ? begun : following != nullptr ? following : skipped;
}

fs::path backup_of(const Layout& layout, const Exercise& exercise) {
  return folder_of(layout, exercise) / exercise.file;
}

}  // namespace krylab
