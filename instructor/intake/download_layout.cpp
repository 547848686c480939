#include "instructor/intake/download_layout.hpp"

#include <algorithm>
#include <utility>

#include "common/text.hpp"
#include "instructor/intake/file_names.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr std::size_t none = std::string::npos;
constexpr std::string_view attempt_mark = "_attempt_";
constexpr std::size_t stamp_length = 19;

std::string outermost(const std::string& path) {
  return path.substr(0, path.find('/'));
}

std::string after(const std::string& path, std::size_t at) {
  return at >= path.size() ? "" : path.substr(at + 1);
}

/// <Name>_<id>_assignsubmission_<plugin>, and then / or _/ or _ before the path.
std::optional<OwnedFile> from_moodle(const std::string& path) {
  const std::string mark = "_assignsubmission_";
  const std::size_t end = outermost(path).find(mark);
  const std::size_t start = end == none || end == 0 ? none : path.rfind('_', end - 1);
  if (start == none) return {};
  OwnedFile owned{{path.substr(start + 1, end - start - 1), path.substr(0, start)},
                  after(path, path.find_first_of("_/", end + mark.size()))};
  if (owned.path.starts_with('/')) owned.path.erase(0, 1);
  return is_digits(owned.owner.student) ? std::optional(owned) : std::nullopt;
}

/// <name>[_LATE]_<id>_<attachment>_<file> or [LATE_]anon_<id>_<attachment>_<file>. Text that was
/// typed into the form ends in <id>_text.html.
std::optional<OwnedFile> from_canvas(const std::string& path) {
  const Strings words = split(outermost(path), '_');
  for (auto id = words.begin() + 1; id + 1 < words.end(); ++id) {
    const bool is_anonymous = id[-1] == "anon";
    const bool is_file = is_digits(id[1]) && id + 2 < words.end();
    if (!(is_digits(*id) || is_anonymous) ||
        !(is_file || is_one_of(id[1], "text.html|link.html"))) {
      continue;
    }
    Strings name(words.begin(), id);
    const bool is_late = std::erase(name, "LATE") > 0;
    return OwnedFile{{.student = *id, .name = join(name, " "), .marked_late = is_late},
                     after(path, join({words.begin(), id + (is_file ? 2 : 1)}, "_").size())};
  }
  return {};
}

/// <Last>_<First>_<login>_<id>/<file>, perhaps inside "Team <id>/".
std::optional<OwnedFile> from_ilias(const std::string& path) {
  const std::string folder = outermost(path);
  if (folder == path) return {};
  OwnedFile owned{{}, after(path, folder.size())};
  const Strings words = split(folder, '_');
  if (folder.starts_with("Team ") && is_digits(folder.substr(5))) {
    owned.owner = {"team-" + folder.substr(5), folder};
  } else if (words.size() >= 4 && is_digits(words.back())) {
    owned.owner = {words.back(), words[1] + ' ' + words[0]};
  } else {
    return {};
  }
  const std::string file = lower_case(path.substr(path.rfind('/') + 1));
  for (const char* prefix : {"late submission", "late_submission", "verspätet", "verspaetet"}) {
    owned.owner.marked_late |= file.starts_with(prefix);
  }
  return owned;
}

/// <assignment>_<user>_attempt_<time>, then _<file> or .txt. The owner is all before _attempt_.
std::optional<OwnedFile> from_blackboard(const std::string& path) {
  const std::size_t mark = outermost(path).find(attempt_mark);
  if (mark == none) return {};
  std::string stamp = path.substr(mark + attempt_mark.size(), stamp_length);
  if (stamp.size() < stamp_length || stamp.find_first_not_of("0123456789-") != none) return {};
  stamp[10] = ' ';
  stamp[13] = stamp[16] = ':';
  const std::string rest = path.substr(mark + attempt_mark.size() + stamp_length);
  try {
    return OwnedFile{{.student = path.substr(0, mark), .submitted = parse_timestamp(stamp)},
                     rest == ".txt" ? "" : after(rest, 0)};
  } catch (const std::invalid_argument&) {
    return {};
  }
}

std::optional<OwnedFile> from_folders(const std::string& path) {
  const std::string top = outermost(path);
  if (top.starts_with('.')) return {};
  if (top != path) return OwnedFile{{top, top}, after(path, top.size())};
  if (!is_archive_name(meant_name(top)) && !is_source_name(meant_name(top))) return {};
  return OwnedFile{{bare_name(top), bare_name(top)}, top};
}

std::optional<OwnedFile> read_name(Platform platform, const std::string& path) {
  switch (platform) {
    case Platform::moodle: return from_moodle(path);
    case Platform::canvas: return from_canvas(path);
    case Platform::ilias: return from_ilias(path);
    case Platform::blackboard: return from_blackboard(path);
    case Platform::folders:
    case Platform::single: break;
  }
  return from_folders(path);
}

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
  std::erase_if(items, [](const std::string& item) { return !from_folders(item); });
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

bool is_receipt(const std::string& path) {
  const auto owned =
      path.ends_with(".txt") ? from_blackboard(path.substr(path.rfind('/') + 1)) : std::nullopt;
  return owned && owned->path.empty();
}

DownloadLayout::DownloadLayout(const InputListing& listing, const Exercise& exercise,
                               std::optional<Platform> given, std::string sole_student)
    : sole_student_(std::move(sole_student)) {
  if (find_lms(listing, given)) {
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

bool DownloadLayout::find_lms(const InputListing& listing, std::optional<Platform> given) {
  for (std::optional<std::string> wrapper = ""; wrapper; wrapper = sole_folder(listing, *wrapper)) {
    const std::set<std::string> items = items_in(listing, *wrapper);
    // The best fit wins, so that one student's choice of file names cannot sway it.
    std::size_t most = 0;
    for (const Platform lms :
         {Platform::moodle, Platform::blackboard, Platform::canvas, Platform::ilias}) {
      // Folders with such names, if they are given directly, are just student folders.
      if (given ? lms != *given : lms == Platform::ilias && wrapper->empty()) continue;
      const std::size_t owned = count_owned(lms, items);
      if (owned > most) platform_ = lms;
      most = std::max(most, owned);
    }
    wrapper_ = *wrapper;
    if (most > 0 && (given || 2 * most >= count_owned(Platform::folders, items))) return true;
  }
  return false;
}

/// Titles and user names may both hold _. A receipt's "Name: A B (user)" shows where one ends.
/// Without any, the title is what all names share.
void DownloadLayout::read_receipts(const InputListing& listing) {
  bool is_first = true;
  for (const std::string& item : items_in(listing, wrapper_)) {
    const auto owned = from_blackboard(item);
    if (!owned) continue;
    const std::string& stem = owned->owner.student;
    if (std::exchange(is_first, false)) assignment_ = stem;
    const auto shared =
        std::mismatch(assignment_.begin(), assignment_.end(), stem.begin(), stem.end());
    assignment_.erase(shared.first, assignment_.end());
  }
  assignment_.erase(assignment_.rfind('_') + 1);
  for (const auto& [path, line] : listing.receipts) {
    const auto owned =
        path.starts_with(wrapper_) ? from_blackboard(path.substr(wrapper_.size())) : std::nullopt;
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
  auto owned = platform_ == Platform::single ? OwnedFile{{sole_student_, sole_student_}, path}
                                             : read_name(platform_, path.substr(wrapper_.size()));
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
