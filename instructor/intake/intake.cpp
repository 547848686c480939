#include "instructor/intake/intake.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "common/files.hpp"
#include "common/text.hpp"
#include "instructor/intake/download_layout.hpp"
#include "instructor/intake/file_names.hpp"

namespace krylab {
namespace {

constexpr std::size_t most_receipt_bytes = 1 << 20;

std::string listed_path(const InputEntry& entry) {
  return entry.kind == InputEntry::Kind::folder ? entry.path + '/' : entry.path;
}

/// Keeps the outer levels, and below them just what could hold an answer.
InputListing list(const fs::path& input, const fs::path& left_out, const Exercise& exercise) {
  InputListing listing{.is_archive = !fs::is_directory(input)};
  visit_input(input, left_out, [&](const InputEntry& entry) {
    const std::string name = meant_name(entry.path);
    const auto depth = std::count(entry.path.begin(), entry.path.end(), '/');
    if (depth <= 3 || name == exercise.file || is_archive_name(name)) {
      listing.paths.insert(listed_path(entry));
    }
    if (depth > 1 || entry.kind != InputEntry::Kind::file || !is_receipt(entry.path)) return;
    try {
      const std::string receipt = decode_text(entry.read(most_receipt_bytes));
      listing.receipts[entry.path] = printable(trim(receipt.substr(0, receipt.find('\n'))));
    } catch (const UnreadableFile&) {
      listing.receipts[entry.path] = "";  // it only gives a full name
    }
  });
  return listing;
}

}  // namespace

Intake::Intake(const ProjectPaths& paths, const Exercise& exercise, const fs::path& input,
               const IntakeOptions& options)
    : expected_(paths, exercise) {
  if (!fs::exists(input)) {
    throw std::invalid_argument(input.string() + ": there is no such file or folder.");
  }
  // A folder shows how things stand now, and so does what is given by hand.
  const bool is_download = !fs::is_directory(input) && options.student.empty();
  const auto made = std::chrono::file_clock::to_sys(is_download ? fs::last_write_time(input)
                                                                : std::chrono::file_clock::now());
  download_time_ = made.time_since_epoch() / std::chrono::microseconds(1);
  try {
    sort_out(input, options);
  } catch (const UnreadableFile& cause) {
    throw std::invalid_argument(text(input.string(), ' ', cause.what(),
                                     ". Give a whole zip or tar file, a folder or a .cpp file."));
  }
  if (files_by_student_.empty()) {
    throw std::invalid_argument(text(input.string(), " holds no submission. Give an LMS download, ",
                                     "or a folder with a folder for each student."));
  }
}

void Intake::sort_out(const fs::path& input, const IntakeOptions& options) {
  const std::string name = printable(fs::canonical(input).filename().string());
  const bool is_file = !fs::is_directory(input);
  const std::string sole = !options.student.empty() ? printable(options.student)
                           : is_file                ? bare_name(name)
                                                    : name;
  const auto given = options.student.empty() ? options.platform : Platform::single;
  if (is_file && (is_source_name(meant_name(name)) || given == Platform::single)) {
    const std::string path = is_source_name(meant_name(name)) ? expected_.exercise.file : name;
    const auto read = [&](std::size_t most_bytes) { return read_within(input, most_bytes); };
    const bool leaves_no_choice = path == expected_.exercise.file;
    return route({sole, sole, platform_}, path, {.path = path, .read = read},
                 leaves_no_choice ? IntakeOptions() : options);
  }
  const DownloadLayout download(list(input, options.left_out, expected_.exercise),
                                expected_.exercise, given, sole, options.known);
  platform_ = download.platform();
  if (platform_ == Platform::single) route({sole, sole, platform_}, "", {}, options);
  visit_input(input, options.left_out, [&](const InputEntry& entry) {
    if (const auto owned = download.owner_of(listed_path(entry))) {
      route(owned->owner, owned->path, entry, options);
      if (owned->is_guess) guesses_.push_back(entry.path);
    } else if (entry.kind != InputEntry::Kind::folder) {
      strays_.push_back(entry.path);
    }
  });
}

void Intake::route(const Submission& owner, const std::string& path, const InputEntry& entry,
                   const IntakeOptions& options) {
  auto files = files_by_student_.find(owner.student);
  // Of several attempts, the last counts.
  if (files != files_by_student_.end() && owner.submitted) {
    const auto later = seconds_between(*owner.submitted, *files->second.owner().submitted);
    if (later != 0) with_earlier_attempts_.insert(owner.student);
    if (later < 0) return;
    if (later > 0) files_by_student_.erase(std::exchange(files, files_by_student_.end()));
  }
  if (files == files_by_student_.end()) {
    const std::string pick = options.pick ? options.pick(owner) : "";
    files = files_by_student_
                .try_emplace(owner.student, expected_, owner, pick, spool_ / text(spools_made_++))
                .first;
  }
  Submission& known = files->second.owner();
  known.marked_late |= owner.marked_late;
  for (const Who& member : owner.members) {
    const auto is_same = [&](const Who& other) { return other.student == member.student; };
    if (std::none_of(known.members.begin(), known.members.end(), is_same))
      known.members.push_back(member);
  }
  if (!path.empty()) files->second.add(path, entry);
}

SubmissionContent Intake::content(const std::string& student) const {
  SubmissionContent content = files_by_student_.at(student).choose();
  content.submission.download_time = download_time_;
  if (with_earlier_attempts_.contains(student))
    content.submission.remarks.emplace_back("There is an earlier attempt, which does not count.");
  return content;
}

std::vector<std::string> Intake::students() const {
  std::vector<std::string> students;
  students.reserve(files_by_student_.size());
  for (const auto& [student, files] : files_by_student_) students.push_back(student);
  return students;
}

}  // namespace krylab
