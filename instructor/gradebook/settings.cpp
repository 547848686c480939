#include "instructor/gradebook/settings.hpp"

#include "common/files.hpp"
#include "grader/course/points.hpp"
#include "grader/system/digest.hpp"
#include "instructor/gradebook/earlier_versions.hpp"

namespace krylab {
namespace {

constexpr const char* settings_file = "gradebook.json";

std::string origin_of(const ProjectPaths& paths, const fs::path& file) {
  std::error_code absent;
  return fs::equivalent(file, paths.root / course_file, absent)
             ? ""
             : fs::weakly_canonical(fs::absolute(file)).string();
}

}  // namespace

std::optional<Settings> settings_of(const fs::path& out) {
  if (!fs::exists(out / settings_file)) return std::nullopt;
  return read_settings(out / settings_file);
}

void store_settings(const fs::path& out, const Settings& settings) {
  const std::string content = json_text(settings);
  if (bytes_if_present(out / settings_file) != content) write_file(out / settings_file, content);
}

Course course_for(const ProjectPaths& paths, const fs::path& out, const fs::path& named,
                  Strings& notices) {
  const std::optional<Settings> settings = settings_of(out);
  const fs::path copy = out / course_file;
  if (!named.empty() || !fs::exists(copy)) return load_course(paths, named);
  if (!settings) return load_course(paths, copy);
  const bool is_projects = settings->course_origin.empty();
  const fs::path origin =
      is_projects ? paths.root / course_file : fs::path(settings->course_origin);
  const bool is_edited = digest({read_file(copy)}) != settings->course_digest;
  if (is_projects && !is_edited && settings->project == paths.root.string())
    return load_course(paths);
  std::error_code unreachable;
  if (fs::is_regular_file(origin, unreachable) && !fs::equivalent(origin, copy) &&
      digest({read_file(origin)}) != settings->course_digest) {
    notices.push_back(
        text(origin.string(), " differs from the course file that the gradebook has kept, ",
             copy.string(), ". The kept one counts until you name the other with --course."));
  }
  return load_course(paths, copy);
}

void keep_course(const ProjectPaths& paths, const fs::path& out, const Course& course) {
  const fs::path copy = out / course_file;
  std::error_code absent;
  const std::optional<Settings> before = settings_of(out);
  if (before && fs::equivalent(course.file, copy, absent)) return;
  const std::string content = read_file(course.file);
  Settings settings = before.value_or(Settings());
  settings.course_origin = origin_of(paths, course.file);
  settings.course_digest = digest({content});
  settings.project = paths.root;
  // An empty file is a course too.
  replace_keeping(copy, content.empty() ? "\n" : content);
  store_settings(out, settings);
}

std::optional<fs::path> named_course_in(const fs::path& out) {
  const std::optional<Settings> settings = settings_of(out);
  const bool is_named =
      settings && !settings->course_origin.empty() && fs::exists(out / course_file);
  return is_named ? std::optional(out / course_file) : std::nullopt;
}

}  // namespace krylab
