#include "instructor/authoring/leaks.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/system/process.hpp"
#include "instructor/model/contents.hpp"

namespace krylab {
namespace {

// Shorter runs occur by chance: every solver starts a monitor in the same words.
constexpr std::size_t run_length = 6;
constexpr std::size_t shortest_secret_seed = 12;

/// Every run of statements, without white space. Comment signs go and comments stay, since a
/// solution that is commented out is still a solution.
std::vector<std::string> runs_of(std::string code) {
  std::erase_if(code, [](unsigned char c) { return std::isspace(c) != 0 || c == '/'; });
  const std::vector<std::string> statements = split(code, ';');
  std::vector<std::string> runs;
  for (auto first = statements.begin(); statements.end() - first >= std::ptrdiff_t{run_length};
       ++first) {
    runs.push_back(join({first, first + run_length}, ";"));
  }
  return runs;
}

}  // namespace

std::vector<std::string> find_leaks(const ProjectPaths& paths, const FileSet& files,
                                    const std::string& seed) {
  std::map<std::string, fs::path> secrets;
  for (const auto& entry : fs::recursive_directory_iterator(paths.reference)) {
    const fs::path& path = entry.path();
    if (path.extension() != ".cpp" && path.extension() != ".hpp") continue;
    for (std::string& run : runs_of(read_text(path))) secrets.emplace(std::move(run), path);
  }
  std::vector<std::string> leaks;
  for (const auto& [name, file] : files) {
    const std::string content = decode_text(file.content);
    if (seed.size() >= shortest_secret_seed && content.find(seed) != std::string::npos) {
      leaks.push_back(name + " holds the secret seed.");
    }
    for (const std::string& run : runs_of(content)) {
      const auto secret = secrets.find(run);
      if (secret == secrets.end()) continue;
      leaks.push_back(text(name, " repeats code from reference/",
                           secret->second.lexically_relative(paths.reference).string(), ": ",
                           printable(run.substr(0, 60)), "…"));
      break;
    }
  }
  return leaks;
}

void require_harmless_folder(const ProjectPaths& paths, const fs::path& folder) {
  const fs::path place = fs::weakly_canonical(fs::absolute(folder));
  const auto refuse = [&folder](const std::string& reason) {
    throw std::invalid_argument(text(folder.string(), ' ', reason, " Choose another --out."));
  };
  if (is_within(paths.reference, place) || fs::exists(place / "reference") ||
      fs::exists(place / "tests/sample-class")) {
    refuse("holds the solutions.");
  }
  const Contents contents(paths);
  for (const std::string& part : contents["source"]) {
    if (is_within(place, paths.root / part)) refuse("is among the course's own files.");
  }
  if (!fs::exists(place / ".git")) return;
  const auto git = find_program("git");
  if (!git) refuse("has a git history, and git is not installed to look for solutions in it.");
  const ProcessResult history = run({{*git, "--git-dir", place / ".git", "rev-list", "--all",
                                      "--reflog", "--max-count=1", "--", "reference"},
                                     {},
                                     place});
  if (!history.succeeded()) refuse("has a git history that cannot be read.");
  if (!history.output.empty()) refuse("has the solutions in its git history.");
}

}  // namespace krylab
