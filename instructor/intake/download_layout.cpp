#include "instructor/intake/download_layout.hpp"

#include <algorithm>
#include <utility>

#include "common/text.hpp"
#include "instructor/intake/file_names.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr std::size_t none = std::string::npos;

/// What is directly inside `wrapper` and could be someone's work. A folder's name ends in /.
std::set<std::string> items_in(const InputListing& listing, const std::string& wrapper) {
  std::set<std::string> items;
  for (const std::string& path : listing.paths) {
    if (!path.starts_with(wrapper) || path == wrapper) continue;
    const std::size_t slash = path.find('/', wrapper.size());
    std::string item = path.substr(0, slash == none ? none : slash + 1).substr(wrapper.size());
    if (!item.starts_with('.')) items.insert(std::move(item));
  }
  return items;
}

std::size_t count_owned(Platform platform, const std::set<std::string>& items) {
  return std::count_if(items.begin(), items.end(), [&](const std::string& item) {
    // Canvas's pattern is so loose that a folder such as team_1_2_final would fit it.
    return read_name(platform, item) && !(platform == Platform::canvas && item.ends_with('/'));
  });
}

/// The one folder in `wrapper`, if there is nobody's work beside it.
std::optional<std::string> sole_folder(const InputListing& listing, const std::string& wrapper) {
  std::set<std::string> items = items_in(listing, wrapper);
  std::erase_if(items, [](const std::string& item) { return !read_name(Platform::folders, item); });
  if (items.size() != 1 || !items.begin()->ends_with('/')) return {};
  return wrapper + *items.begin();
}

/// How many folders or archives in `wrapper` may hold the exercise's file.
std::size_t count_holders(const InputListing& listing, const std::string& wrapper,
                          const Exercise& exercise) {
  std::set<std::string> holders;
  for (const std::string& path : listing.paths) {
    if (!path.starts_with(wrapper)) continue;
    const std::string inner = path.substr(wrapper.size());
    const std::string name = meant_name(inner);
    const bool is_deep = inner.find('/') != none && !lies_in(inner, "build");
    if (is_archive_name(name) || (name == exercise.file && is_deep))
      holders.insert(outermost(inner));
  }
  return holders.size();
}

/// Whether ILIAS's pattern for a person's folder occurs, or its English word for a team. Folders
/// such as "Group 5" alone are no sign of it.
bool names_people(const InputListing& listing, const std::string& wrapper) {
  return std::any_of(listing.paths.begin(), listing.paths.end(), [&](const std::string& path) {
    if (!path.starts_with(wrapper)) return false;
    const auto owned = read_name(Platform::ilias, path.substr(wrapper.size()));
    return owned && (is_digits(owned->owner.student) || !owned->owner.members.empty() ||
                     owned->owner.name.starts_with("Team "));
  });
}

/// ILIAS may put other folders, such as one of feedback, beside that of the submissions.
std::optional<std::string> ilias_submissions_in(const InputListing& listing,
                                                const std::string& wrapper,
                                                const Exercise& exercise) {
  constexpr std::size_t most_folders = 4;
  std::set<std::string> folders = items_in(listing, wrapper);
  std::erase_if(folders, [](const std::string& item) { return !item.ends_with('/'); });
  if (folders.size() < 2 || folders.size() > most_folders) return {};
  std::optional<std::string> best;
  std::size_t most = count_holders(listing, wrapper, exercise) > 1 ? 1 : 0;
  for (const std::string& folder : folders) {
    const std::set<std::string> items = items_in(listing, wrapper + folder);
    const std::size_t holders = count_holders(listing, wrapper + folder, exercise);
    if (holders <= most || 2 * count_owned(Platform::ilias, items) <= items.size() ||
        !names_people(listing, wrapper + folder)) {
      continue;
    }
    best = wrapper + folder;
    most = holders;
  }
  return best;
}

bool is_one_submission(const InputListing& listing, const std::string& wrapper,
                       const Exercise& exercise) {
  const std::set<std::string> items = items_in(listing, wrapper);
  const std::size_t holders = count_holders(listing, wrapper, exercise);
  if (items.contains(exercise.id + '/') || items.contains("exercises/")) return holders <= 2;
  return holders == 0 && std::any_of(items.begin(), items.end(), [&](const std::string& item) {
           return meant_name(item) == exercise.file;
         });
}

}  // namespace

DownloadLayout::DownloadLayout(const InputListing& listing, const Exercise& exercise,
                               std::optional<Platform> given, std::string sole_student,
                               KnownStudents known)
    : sole_student_(std::move(sole_student)), known_(std::move(known)) {
  if (find_lms(listing, exercise, given)) {
    if (platform_ == Platform::blackboard) read_receipts(listing);
    return;
  }
  wrapper_.clear();
  platform_ = given.value_or(is_one_submission(listing, "", exercise) ? Platform::single
                                                                      : Platform::folders);
  if (given || platform_ == Platform::single) return;
  // A zipped class has a folder around it. In a real folder, that is more likely one student.
  const std::size_t enough = listing.is_archive ? 2 : 3;
  const auto inner = sole_folder(listing, "");
  if (inner && !is_one_submission(listing, *inner, exercise) &&
      count_holders(listing, *inner, exercise) >= enough) {
    wrapper_ = *inner;
  }
}

bool DownloadLayout::find_lms(const InputListing& listing, const Exercise& exercise,
                              std::optional<Platform> given) {
  for (std::optional<std::string> wrapper = ""; wrapper; wrapper = sole_folder(listing, *wrapper)) {
    const std::set<std::string> items = items_in(listing, *wrapper);
    // The best fit wins, so that one student's choice of file names cannot sway it.
    std::size_t most = 0;
    for (const Platform lms :
         {Platform::moodle, Platform::blackboard, Platform::canvas, Platform::ilias}) {
      // Folders with such names, if they are given directly, are just student folders.
      if (given ? lms != *given : lms == Platform::ilias && wrapper->empty()) continue;
      const std::size_t owned = lms == Platform::ilias && !given && !names_people(listing, *wrapper)
                                    ? 0
                                    : count_owned(lms, items);
      if (owned > most) platform_ = lms;
      most = std::max(most, owned);
    }
    wrapper_ = *wrapper;
    if (most > 0 && (given || 2 * most >= count_owned(Platform::folders, items))) return true;
    if (wrapper->empty() || given.value_or(Platform::ilias) != Platform::ilias) continue;
    if (const auto inner = ilias_submissions_in(listing, *wrapper, exercise)) {
      platform_ = Platform::ilias;
      wrapper_ = *inner;
      return true;
    }
  }
  return false;
}

/// Titles and user names may both hold _. A receipt's "Name: A B (user)" shows where one ends.
/// Without any, the title is what all names share.
void DownloadLayout::read_receipts(const InputListing& listing) {
  bool is_first = true;
  for (const std::string& item : items_in(listing, wrapper_)) {
    const auto owned = read_name(Platform::blackboard, item);
    if (!owned) continue;
    const std::string& stem = owned->owner.student;
    if (std::exchange(is_first, false)) assignment_ = stem;
    const auto shared =
        std::mismatch(assignment_.begin(), assignment_.end(), stem.begin(), stem.end());
    assignment_.erase(shared.first, assignment_.end());
  }
  assignment_.erase(assignment_.rfind('_') + 1);
  for (const auto& [path, line] : listing.receipts) {
    const auto owned = path.starts_with(wrapper_)
                           ? read_name(Platform::blackboard, path.substr(wrapper_.size()))
                           : std::nullopt;
    const std::size_t colon = line.find(':'), open = line.rfind('(');
    if (!owned || colon >= open || open == none || !line.ends_with(')')) continue;
    const std::string user = line.substr(open + 1, line.size() - open - 2);
    const std::string& stem = owned->owner.student;
    if (!stem.ends_with('_' + user)) continue;
    assignment_.resize(std::min(assignment_.size(), stem.size() - user.size()));
    full_names_[stem] = trim(line.substr(colon + 1, open - colon - 1));
  }
}

std::optional<OwnedFile> DownloadLayout::owner_of(const std::string& path) const {
  if (!path.starts_with(wrapper_) || path == wrapper_) return {};
  auto owned = platform_ == Platform::single
                   ? OwnedFile{{sole_student_, sole_student_}, path}
                   : read_name(platform_, path.substr(wrapper_.size()), known_);
  if (!owned) return {};
  Submission& owner = owned->owner;
  owner.platform = platform_;
  if (platform_ == Platform::blackboard) {
    const auto known = full_names_.find(owner.student);
    owner.student.erase(0, assignment_.size());
    owner.name = known == full_names_.end() ? owner.student : known->second;
  }
  return owner.student.empty() ? std::nullopt : owned;
}

}  // namespace krylab
