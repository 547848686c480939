#include "instructor/intake/owner_names.hpp"

#include <algorithm>

#include "common/text.hpp"
#include "instructor/intake/file_names.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

std::string after(const std::string& path, std::size_t at) {
  return at >= path.size() ? "" : path.substr(at + 1);
}

/// <Name>_<id>_assignsubmission_<plugin>, and then / or _/ or _ before the path. The team of those
/// who are in no group has no id there. Moodle's number for it is 0.
std::optional<OwnedFile> from_moodle(const std::string& path) {
  const std::string mark = "_assignsubmission_";
  const std::size_t end = outermost(path).find(mark);
  if (end == path.npos || end == 0) return {};
  const std::size_t start = path.rfind('_', end - 1);
  OwnedFile owned{{"0", path.substr(0, std::min(start, end))},
                  after(path, path.find_first_of("_/", end + mark.size()))};
  if (start != path.npos) owned.owner.student = path.substr(start + 1, end - start - 1);
  if (owned.path.starts_with('/')) owned.path.erase(0, 1);
  return is_digits(owned.owner.student) ? std::optional(owned) : std::nullopt;
}

/// <name>[_LATE]_<id>_<attachment>_<file> or [LATE_]anon_<id>_<attachment>_<file>. Text that was
/// typed into the form ends in <id>_text.html. This takes word `id` for the id.
std::optional<OwnedFile> canvas_reading(const std::string& path, const Strings& words,
                                        Strings::const_iterator id) {
  if (words.end() - id < 2) return {};
  const bool is_file = is_digits(id[1]) && words.end() - id > 2;
  if (!is_digits(*id) && id[-1] != "anon") return {};
  if (!is_file && !is_one_of(id[1], "text.html|link.html")) return {};
  Strings name(words.begin(), id);
  const bool is_late = std::erase(name, "LATE") > 0;
  return OwnedFile{{.student = *id, .name = join(name, " "), .marked_late = is_late},
                   after(path, join({words.begin(), id + (is_file ? 2 : 1)}, "_").size())};
}

/// A group's name may end in a number, and a file's name may start with one. So in mon_1_102_9002_a
/// the id is 1 or 102.
std::optional<OwnedFile> from_canvas(const std::string& path, const KnownStudents& known) {
  const Strings words = split(outermost(path), '_');
  for (auto id = words.begin() + 1; id < words.end(); ++id) {
    std::optional<OwnedFile> first = canvas_reading(path, words, id);
    if (!first) continue;
    std::optional<OwnedFile> second = canvas_reading(path, words, id + 1);
    if (!second || is_one_of(id[-1], "LATE|anon")) return first;
    const auto listed = known.find(*id);
    if (listed != known.end()) {
      const bool is_theirs = has_canvas_name(first->owner, listed->second);
      return is_theirs || !known.contains(id[1]) ? first : second;
    }
    if (known.contains(id[1])) return second;
    std::optional<OwnedFile>& likelier = id->size() <= 2 && id[1].size() > 2 ? second : first;
    likelier->is_guess = true;
    return likelier;
  }
  return {};
}

/// <Last>_<First>_<login>_<id>
std::optional<Who> ilias_person(const std::string& folder) {
  const Strings words = split(folder, '_');
  if (words.size() < 4 || !is_digits(words.back())) return {};
  return Who{words.back(), words[1] + ' ' + words[0]};
}

/// A person's folder, perhaps inside one such as "Team 5" or "Équipe 5".
std::optional<OwnedFile> from_ilias(const std::string& path) {
  const std::string folder = outermost(path);
  if (folder == path) return {};
  OwnedFile owned{{}, after(path, folder.size())};
  const std::size_t blank = folder.rfind(' ');
  if (const auto person = ilias_person(folder)) {
    owned.owner = {person->student, person->name};
  } else if (blank != folder.npos && is_digits(folder.substr(blank + 1))) {
    owned.owner = {"team-" + folder.substr(blank + 1), folder};
    const std::string inner = outermost(owned.path);
    const auto member = inner == owned.path ? std::nullopt : ilias_person(inner);
    if (member) owned.owner.members = {*member};
  } else {
    return {};
  }
  const std::string file = lower_case(path.substr(path.rfind('/') + 1));
  for (const char* prefix : {"late submission", "late_submission", "verspätet", "verspaetet"}) {
    owned.owner.marked_late |= file.starts_with(prefix);
  }
  return owned;
}

/// <assignment>_<user>_<"attempt", in any language>_<time>, and then _<file> or .txt.
std::optional<OwnedFile> from_blackboard(const std::string& path) {
  const std::string form = "_0000-00-00-00-00-00";
  std::string shape = outermost(path);
  std::replace_if(
      shape.begin(), shape.end(), [](char c) { return c >= '0' && c <= '9'; }, '0');
  const std::size_t at = shape.find(form);
  if (at == shape.npos || std::count(shape.data(), shape.data() + at, '_') < 2) return {};
  const std::size_t word = path.rfind('_', at - 1);
  const std::string rest = path.substr(at + form.size());
  if (is_digits(path.substr(word + 1, at - word - 1))) return {};
  if (rest != ".txt" && !rest.starts_with('_')) return {};
  std::string stamp = path.substr(at + 1, form.size() - 1);
  stamp[10] = ' ';
  stamp[13] = stamp[16] = ':';
  try {
    return OwnedFile{{.student = path.substr(0, word), .submitted = parse_timestamp(stamp)},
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

}  // namespace

std::optional<OwnedFile> read_name(Platform platform, const std::string& path,
                                   const KnownStudents& known) {
  switch (platform) {
    case Platform::moodle: return from_moodle(path);
    case Platform::canvas: return from_canvas(path, known);
    case Platform::ilias: return from_ilias(path);
    case Platform::blackboard: return from_blackboard(path);
    case Platform::folders:
    case Platform::single: break;
  }
  return from_folders(path);
}

bool is_receipt(const std::string& path) {
  const auto owned =
      path.ends_with(".txt") ? from_blackboard(path.substr(path.rfind('/') + 1)) : std::nullopt;
  return owned && owned->path.empty();
}

std::string outermost(const std::string& path) {
  return path.substr(0, path.find('/'));
}

}  // namespace krylab
