#include "grader/build/allowed_headers.hpp"

#include <map>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/build/cache.hpp"
#include "grader/syntax/source_text.hpp"
#include "grader/system/digest.hpp"

namespace krylab {
namespace {

/// The lines of `originals_file`, by the file that they are about. Empty outside a handout.
std::map<std::string, std::string> original_entries(const ProjectPaths& paths) {
  std::map<std::string, std::string> entries;
  if (!fs::exists(paths.root / originals_file)) return entries;
  for (const std::string& line : split(read_text(paths.root / originals_file), '\n')) {
    if (!line.empty()) entries[line.substr(line.find(' ') + 1)] = line + '\n';
  }
  return entries;
}

}  // namespace

fs::path allowed_headers(const ProjectPaths& paths, const Exercise& exercise) {
  std::map<fs::path, std::string> files;
  const auto originals = original_entries(paths);
  for (const fs::path& file : files_under(paths.root / "common")) {
    const fs::path name = "common" / file;
    if (file.extension() == ".hpp" && (originals.empty() || originals.contains(name))) {
      files[name] = read_file(paths.root / name);
    }
  }
  const fs::path probes = "exercises/support/probes.hpp";
  files[probes] = read_file(paths.root / probes);
  std::vector<Exercise> exercises{exercise};
  for (const std::string& id : exercise.uses) exercises.push_back(find_exercise(paths, id));
  for (const Exercise& each : exercises) {
    for (const auto& entry : fs::directory_iterator(original_headers(each))) {
      if (entry.path().extension() != ".hpp") continue;
      files[fs::path("exercises") / each.id / entry.path().filename()] = read_file(entry.path());
    }
  }

  Strings key;
  for (const auto& [name, content] : files) key.insert(key.end(), {name, content});
  return cached(paths, "headers-" + digest(key), [&files](const fs::path& draft) {
    for (const auto& [name, content] : files) write_file(draft / name, content);
  });
}

std::string original_entry(const std::string& name, const std::string& content) {
  return text(digest({bare_code(decode_text(content))}), ' ', name, '\n');
}

void require_original_library(const ProjectPaths& paths) {
  for (const auto& [name, entry] : original_entries(paths)) {
    if (fs::exists(paths.root / name) &&
        original_entry(name, read_file(paths.root / name)) == entry) {
      continue;
    }
    throw std::invalid_argument(text(
        name, " has been changed. Grading uses the original, so a check here would not tell you ",
        "your points. Unpack the handout over this folder again: that keeps your own files."));
  }
}

}  // namespace krylab
