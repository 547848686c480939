#include "instructor/intake/submission_files.hpp"

#include <algorithm>
#include <set>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/course/answer_figures.hpp"
#include "grader/system/digest.hpp"
#include "instructor/intake/file_names.hpp"
#include "instructor/model/contents.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

// For each student. docs/gradebook-formats.md states them.
constexpr std::size_t most_text_bytes = 256 << 10;
constexpr std::size_t most_archive_bytes = 128 << 20;
constexpr std::uint64_t most_unpacked_bytes = 512 << 20;
constexpr std::size_t most_entries = 20000;
constexpr std::size_t most_kept = 200;
constexpr int deepest_archive = 3;
constexpr std::size_t most_named = 6;

constexpr const char* build_folders =
    "build|CMakeFiles|cmake-build-debug|cmake-build-release|_deps";

/// The folders of a student's copy of the course that hold krylab's own sources, with | between
/// them.
std::string folders_of_the_program(const ProjectPaths& paths) {
  const Contents contents(paths);
  std::set<std::string> folders{"internal", "tests"};
  for (const char* group : {"handout", "internal"}) {
    for (const std::string& pattern : contents[group]) {
      if (pattern.ends_with("pp")) folders.insert(pattern.substr(0, pattern.find('/')));
    }
  }
  return join({folders.begin(), folders.end()}, "|");
}

/// Passes through the handlers of UnreadableFile, out of every archive.
class Refusal : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Where tools keep copies: in a build tree, in a handout's skeleton/, or under a hidden name.
bool is_kept_by_a_tool(const std::string& path) {
  return lies_in(path, build_folders) || lies_in(path, skeleton_folder) ||
         ('/' + path).find("/.") != std::string::npos;
}

bool is_plain_text(const std::string& name) {
  return name.ends_with(".md") || name.ends_with(".txt");
}

bool is_document(const std::string& name) {
  return is_one_of(name.substr(name.rfind('.') + 1), "pdf|doc|docx|odt|rtf|tex|ipynb|pages");
}

/// Whether a text has one of the longer lines of the answers file that was handed out.
bool repeats_a_question(const std::string& content, const std::string& questions) {
  constexpr std::size_t telling_length = 15;
  const Strings lines = split(questions, '\n');
  return std::any_of(lines.begin(), lines.end(), [&](const std::string& line) {
    return trim(line).size() >= telling_length && content.find(trim(line)) != content.npos;
  });
}

bool is_code(const std::string& name) {
  return name.find('.', 1) == std::string::npos || is_source_name(name) ||
         is_one_of(name.substr(name.rfind('.')), ".h|.hpp|.o|.json|.toml");
}

/// Or else its size, which tells most versions apart too.
std::string bytes_of(const InputEntry& entry) {
  constexpr std::size_t most_document_bytes = 32 << 20;
  try {
    return entry.read(most_document_bytes);
  } catch (const UnreadableFile&) {
    return text(entry.size);
  }
}

void mention(const std::string& document, const std::string& key, Submission& submission) {
  submission.has_unread_document = true;
  if (submission.documents.size() < most_named) submission.documents[document] = key;
  if (submission.remarks.size() < most_named)
    submission.remarks.push_back("Also handed in: " + document + '.');
}

std::string folder_of(const std::string& path) {
  return path.substr(0, path.rfind('/') + 1);
}

}  // namespace

ExpectedFiles::ExpectedFiles(const ProjectPaths& paths, const Exercise& sought)
    : exercise(sought),
      others(all_exercises(paths)),
      skeleton(text_if_present(sought.folder / sought.file)),
      questions(text_if_present(sought.folder / answers_file)),
      program_folders(folders_of_the_program(paths)) {
  std::erase_if(others, [&](const Exercise& other) { return other.id == sought.id; });
}

SubmissionFiles::SubmissionFiles(const ExpectedFiles& expected, Submission owner, std::string pick,
                                 fs::path spool)
    : expected_(&expected),
      owner_(std::move(owner)),
      pick_(std::move(pick)),
      spool_(std::move(spool)) {}

void SubmissionFiles::add(const std::string& path, const InputEntry& entry) {
  try {
    if (refusal_.empty()) take(path, entry, 0);
  } catch (const Refusal& refusal) {
    refusal_ = refusal.what();
  }
}

std::optional<SubmissionFiles::Claim> SubmissionFiles::claim_of(const std::string& path,
                                                                const std::string& name) const {
  if (!pick_.empty() && path_ends_in(path, pick_)) return Claim::picked;
  if (is_plain_text(name) && name.find("answer") != std::string::npos) return Claim::answers;
  if (is_plain_text(name) && is_students_own(path, name)) return Claim::other_text;
  if (name == expected_->exercise.file || name.ends_with(" - " + expected_->exercise.file))
    return Claim::named;
  if (!is_source_name(name) || lies_in(path, build_folders) ||
      lies_in(path, expected_->program_folders))
    return {};
  for (const Exercise& other : expected_->others) {
    if (name == other.file) return {};
  }
  // The exercise's own experiment and checks include its header too.
  if (lies_in(path, expected_->exercise.id) && fs::exists(expected_->exercise.folder / name))
    return {};
  return Claim::lookalike;
}

/// And no part of a handout, a build tree or another exercise.
bool SubmissionFiles::is_students_own(const std::string& path, const std::string& name) const {
  return !is_kept_by_a_tool(path) && !is_foreign(path) && !lies_in(path, "docs") &&
         !lies_in(path, expected_->program_folders) &&
         !is_one_of(name, "readme.md|cmakelists.txt|packages.txt");
}

bool SubmissionFiles::is_foreign(const std::string& path) const {
  return std::any_of(expected_->others.begin(), expected_->others.end(),
                     [&](const Exercise& other) { return lies_in(path, other.id); });
}

void SubmissionFiles::take(const std::string& path, const InputEntry& entry, int depth) {
  if (pick_.empty() && lies_in(path + '/', "..")) {
    throw Refusal(text("The path ", path, " leads out of its folder."));
  }
  if (entry.kind == InputEntry::Kind::folder) return;
  const std::string name = meant_name(path);
  const auto claim = claim_of(path, name);
  if (seen_.size() <= most_named) seen_.push_back(path);
  for (const Exercise& other : expected_->others) {
    if (name == other.file) other_exercise_ = text(path, " belongs to ", other.id, '.');
  }
  try {
    if (entry.kind == InputEntry::Kind::link) {
      if ((claim && claim != Claim::other_text) || is_archive_name(name))
        throw UnreadableFile("is a link, and links are not followed");
    } else if (is_archive_name(name)) {
      if (!lies_in(path, build_folders)) unpack(path, entry, depth + 1);
    } else if (claim) {
      keep(path, entry, *claim, depth);
    } else {
      note_other(path, name, entry);
    }
  } catch (const UnreadableFile& cause) {
    if (claim == Claim::other_text) return mention(path, text(entry.size), owner_);
    if (claim == Claim::answers) others_[path] = text(entry.size);
    unreadable_ = text(path, ' ', cause.what(), '.');
    if (owner_.remarks.size() < most_named) owner_.remarks.push_back(unreadable_);
  }
}

/// A file that is neither source nor answers, and may hold answers all the same.
void SubmissionFiles::note_other(const std::string& path, const std::string& name,
                                 const InputEntry& entry) {
  if (is_figure_name(name) && !is_kept_by_a_tool(path))
    figures_.add(path, entry, is_foreign(path) || lies_in(path, "docs"));
  const bool is_readme = name == "readme.md";
  if (is_code(name) || !is_students_own(path, is_readme ? "" : name)) return;
  if (is_document(name)) {
    if (owner_.documents.size() < most_named) mention(path, digest({bytes_of(entry)}), owner_);
  } else if (others_.size() < most_named) {
    const std::string content = is_figure_name(name) ? text(entry.size) : bytes_of(entry);
    const bool was_handed_out = is_readme && content.find("./krylab check") != std::string::npos;
    if (!was_handed_out) others_[path] = digest({content});
  }
}

void SubmissionFiles::unpack(const std::string& path, const InputEntry& entry, int depth) {
  if (depth > deepest_archive) {
    throw UnreadableFile(
        text("lies inside ", deepest_archive, " other archives, which is the limit"));
  }
  const auto count = [&](std::uint64_t size) {
    if (++entries_ > most_entries) {
      throw Refusal(text(path, " holds more than the limit of ", most_entries, " files."));
    }
    if ((bytes_ += size) > most_unpacked_bytes) {
      throw Refusal(
          text(path, " unpacks to more than the limit of ", most_unpacked_bytes >> 20, " MiB."));
    }
  };
  // An archive can declare less than it holds, so one that cannot be read counts in full.
  bytes_ += most_archive_bytes;
  const std::string bytes = entry.read(most_archive_bytes);
  bytes_ -= most_archive_bytes;
  if (depth > 1 && bytes.size() > entry.size) count(bytes.size() - entry.size);
  visit_archive(
      bytes, [&](const InputEntry& inner) { take(path + '/' + inner.path, inner, depth); }, count);
}

void SubmissionFiles::keep(const std::string& path, const InputEntry& entry, Claim claim,
                           int depth) {
  const std::string content = decode_text(entry.read(most_text_bytes));
  const std::string header = bare_name(expected_->exercise.file) + ".hpp";
  if (claim == Claim::lookalike && content.find(header) == std::string::npos) return;
  if (claim == Claim::other_text) {
    if (!repeats_a_question(content, expected_->questions))
      return mention(path, digest({content}), owner_);
    claim = Claim::answers;
  }
  if (kept_.size() == most_kept) {
    throw Refusal(text("More than ", most_kept, " files could be the answer."));
  }
  write_file(spool_ / text(kept_.size()), content);
  kept_.push_back({path, claim, {is_kept_by_a_tool(path), depth}});
}

std::string SubmissionFiles::text_of(std::size_t kept) const {
  return read_file(spool_ / text(kept));
}

std::vector<std::size_t> SubmissionFiles::distinct(Claim claim, bool with_skeletons) const {
  std::vector<std::size_t> found;
  for (std::size_t k = 0; k < kept_.size(); ++k) {
    if (kept_[k].claim != claim) continue;
    if (with_skeletons || trim(text_of(k)) != trim(expected_->skeleton)) found.push_back(k);
  }
  std::stable_sort(found.begin(), found.end(),
                   [this](auto a, auto b) { return kept_[a].remoteness < kept_[b].remoteness; });
  std::set<std::string> texts;
  std::erase_if(found, [&](std::size_t k) { return !texts.emplace(trim(text_of(k))).second; });
  return found;
}

/// Work comes before an untouched skeleton, and then the right name before another.
std::vector<std::size_t> SubmissionFiles::candidates() const {
  if (!pick_.empty()) {
    for (std::size_t k = 0; k < kept_.size(); ++k) {
      if (comparable(kept_[k].path) == comparable(pick_)) return {k};
    }
    return distinct(Claim::picked, true);
  }
  std::vector<std::size_t> named = distinct(Claim::named, true);
  for (const Claim claim : {Claim::named, Claim::lookalike}) {
    std::vector<std::size_t> found = distinct(claim, false);
    // A main.cpp only tries the answer out, if there is anything else.
    if (found.size() > 1 || !named.empty()) {
      std::erase_if(found, [&](std::size_t k) { return meant_name(kept_[k].path) == "main.cpp"; });
    }
    // An old skeleton or a build's copy does not stand in for an untouched file of the student's.
    if (!named.empty() && !kept_[named[0]].remoteness.is_copy) {
      std::erase_if(found, [&](std::size_t k) { return kept_[k].remoteness.is_copy; });
    }
    if (!found.empty()) return found;
  }
  return named;
}

/// The one beside the source if there is one. Any others are mentioned.
void SubmissionFiles::add_answers(SubmissionContent& content) const {
  Submission& submission = content.submission;
  std::vector<std::size_t> found = distinct(Claim::answers, true);
  std::erase_if(found, [&](std::size_t k) {
    return trim(text_of(k)) == trim(expected_->questions) || is_foreign(kept_[k].path) ||
           kept_[k].remoteness.is_copy;
  });
  std::stable_partition(found.begin(), found.end(), [&](std::size_t k) {
    return folder_of(kept_[k].path) == folder_of(submission.file);
  });
  for (std::size_t k = 1; k < found.size(); ++k)
    mention(kept_[found[k]].path, digest({text_of(found[k])}), submission);
  if (found.empty()) {
    for (const auto& [path, key] : others_) mention(path, key, submission);
  } else {
    content.answers = text_of(found[0]);
  }
  content.figures =
      figures_.for_answers(content.answers, found.empty() ? "" : kept_[found[0]].path);
}

std::string SubmissionFiles::why_nothing() const {
  std::vector<std::string> names = seen_;
  if (names.size() > most_named) names.back() = "and more";
  return std::string(trim(text("There is no ", expected_->exercise.file,
                               " among: ", join(names, ", "), ". ", other_exercise_)));
}

SubmissionContent SubmissionFiles::choose() const {
  SubmissionContent content{owner_};
  Submission& submission = content.submission;
  const std::vector<std::size_t> all = candidates();
  std::vector<std::size_t> best;
  for (const std::size_t k : all) {
    if (kept_[k].remoteness == kept_[all[0]].remoteness) {
      best.push_back(k);
    } else if (!kept_[k].remoteness.is_copy && submission.remarks.size() < most_named) {
      submission.remarks.push_back(text(kept_[k].path, " differs, and was left in its archive."));
    }
  }
  if (!refusal_.empty() && (pick_.empty() || best.empty())) {
    submission.status = SubmissionStatus::refused;
    submission.reason = refusal_;
  } else if (best.size() == 1) {
    submission.status = SubmissionStatus::waiting;
    submission.file = kept_[best[0]].path;
    content.source = text_of(best[0]);
    for (const std::size_t k : distinct(Claim::lookalike, false)) {
      const bool is_rival =
          k != best[0] && !kept_[k].remoteness.is_copy && meant_name(kept_[k].path) != "main.cpp";
      if (is_rival && submission.remarks.size() < most_named)
        submission.remarks.push_back(kept_[k].path + " was not graded.");
    }
    if (kept_[best[0]].claim == Claim::lookalike) {
      submission.remarks.push_back(
          text(submission.file, " was taken for ", expected_->exercise.file, '.'));
    }
  } else if (!best.empty()) {
    std::vector<std::string> paths;
    paths.reserve(best.size());
    for (const std::size_t k : best) paths.push_back(kept_[k].path);
    std::sort(paths.begin(), paths.end());
    submission.status = SubmissionStatus::ambiguous;
    submission.reason =
        text("These files differ, and each could be the answer: ", join(paths, ", "), '.');
  } else if (!pick_.empty()) {
    submission.status = SubmissionStatus::ambiguous;
    submission.reason = text("The chosen file ", pick_, " was not handed in, or cannot be read.");
  } else if (seen_.empty()) {
    submission.status = SubmissionStatus::missing;
    submission.mark_empty();
  } else {
    submission.status = unreadable_.empty() ? SubmissionStatus::missing : SubmissionStatus::refused;
    submission.reason = unreadable_.empty() ? why_nothing() : unreadable_;
    std::erase(submission.remarks, unreadable_);
    content.is_for_another_exercise = !other_exercise_.empty();
  }
  add_answers(content);
  return content;
}

}  // namespace krylab
