#include "grader/instructor/intake/intake.hpp"

#include <algorithm>
#include <utility>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/instructor/intake/file_names.hpp"
#include "grader/instructor/intake/owners.hpp"

namespace krylab {
namespace {

constexpr std::size_t most_receipt_bytes = 1 << 20;

std::string listed_path(const Entry& entry) {
  return entry.kind == Entry::Kind::folder ? entry.path + '/' : entry.path;
}

/// Keeps the outer levels, and below them just what could hold an answer.
Listing list(const fs::path& input, const fs::path& left_out, const Exercise& exercise) {
  Listing listing{.is_archive = !fs::is_directory(input)};
  visit_input(input, left_out, [&](const Entry& entry) {
    const std::string name = meant_name(entry.path);
    const auto depth = std::count(entry.path.begin(), entry.path.end(), '/');
    if (depth <= 3 || name == exercise.file || is_archive_name(name)) {
      listing.paths.insert(listed_path(entry));
    }
    if (depth > 1 || entry.kind != Entry::Kind::file || !is_receipt(entry.path)) return;
    try {
      const std::string receipt = decode_text(entry.read(most_receipt_bytes));
      listing.receipts[entry.path] = printable(trim(receipt.substr(0, receipt.find('\n'))));
    } catch (const Unreadable&) {
      listing.receipts[entry.path] = "";  // it only gives a full name
    }
  });
  return listing;
}

}  // namespace

Intake::Intake(const Layout& layout, const Exercise& exercise, const fs::path& input,
               const IntakeOptions& options)
    : wanted_(layout, exercise) {
  if (!fs::exists(input)) {
    throw std::invalid_argument(input.string() + ": there is no such file or folder.");
  }
  try {
    sort_out(input, options);
  } catch (const Unreadable& cause) {
    throw std::invalid_argument(text(input.string(), ' ', cause.what(),
                                     ". Give a whole zip or tar file, a folder or a .cpp file."));
  }
  if (trays_.empty()) {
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
    const std::string path = is_source_name(meant_name(name)) ? wanted_.exercise.file : name;
    const auto read = [&](std::size_t most_bytes) { return read_within(input, most_bytes); };
    const bool leaves_no_choice = path == wanted_.exercise.file;
    return route({sole, sole, platform_}, path, {.path = path, .read = read},
                 leaves_no_choice ? IntakeOptions() : options);
  }
  const Arrangement arrangement(list(input, options.left_out, wanted_.exercise), wanted_.exercise,
                                given, sole);
  platform_ = arrangement.platform();
  if (platform_ == Platform::single) route({sole, sole, platform_}, "", {}, options);
  visit_input(input, options.left_out, [&](const Entry& entry) {
    if (const auto owned = arrangement.owner_of(listed_path(entry))) {
      route(owned->owner, owned->path, entry, options);
    } else if (entry.kind != Entry::Kind::folder) {
      strays_.push_back(entry.path);
    }
  });
}

void Intake::route(const HandIn& owner, const std::string& path, const Entry& entry,
                   const IntakeOptions& options) {
  auto tray = trays_.find(owner.student);
  // Of several attempts, the last counts.
  if (tray != trays_.end() && owner.submitted) {
    const auto later = seconds_between(*owner.submitted, *tray->second.owner().submitted);
    if (later < 0) return;
    if (later > 0) trays_.erase(std::exchange(tray, trays_.end()));
  }
  if (tray == trays_.end()) {
    const std::string pick = options.pick ? options.pick(owner.student) : "";
    tray =
        trays_.try_emplace(owner.student, wanted_, owner, pick, spool_ / text(trays_made_++)).first;
  }
  tray->second.owner().marked_late |= owner.marked_late;
  if (!path.empty()) tray->second.add(path, entry);
}

std::vector<std::string> Intake::students() const {
  std::vector<std::string> students;
  students.reserve(trays_.size());
  for (const auto& [student, tray] : trays_) students.push_back(student);
  return students;
}

}  // namespace krylab
