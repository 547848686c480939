// The table of folders in docs/architecture.md is the rule, and these tests hold the code to it.

#include <map>
#include <set>

#include "common/files.hpp"
#include "common/text.hpp"
#include "instructor/model/contents.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// For each folder, those that it may include from, directly or through them.
using Layers = std::map<std::string, std::set<std::string>>;

Strings in_backquotes(const std::string& cell) {
  const Strings pieces = split(cell, '`');
  Strings names;
  for (std::size_t k = 1; k < pieces.size(); k += 2) names.push_back(pieces[k]);
  return names;
}

/// A row may name only the rows above it, so no arrow can run back.
Layers read_layers() {
  const std::string page = read_text(paths().root / "docs/architecture.md");
  const std::size_t start = page.find("| Folder |");
  Layers layers;
  for (const std::string& line :
       split(page.substr(start, page.find("\n\n", start) - start), '\n')) {
    const Strings cells = split(line, '|');
    for (const std::string& folder : in_backquotes(cells.at(1))) {
      std::set<std::string> usable{folder};
      for (const std::string& used : in_backquotes(cells.at(3))) {
        REQUIRE_MESSAGE(layers.contains(used), folder, " uses ", used, ", which is not above it");
        usable.insert(layers.at(used).begin(), layers.at(used).end());
      }
      layers[folder] = usable;
    }
  }
  return layers;
}

/// The innermost folder of the table around a file, or "".
std::string layer_of(const Layers& layers, const std::string& file) {
  std::string innermost;
  for (const auto& [folder, usable] : layers) {
    if (file.starts_with(folder)) innermost = folder;
  }
  return innermost;
}

/// The includes of `source` that break the rule. One without a folder is an exercise's header.
Strings wrong_includes(const Layers& layers, const std::string& file, const std::string& source) {
  const std::string own = layer_of(layers, file);
  if (own.empty()) return {file + " is in no folder of the table"};
  Strings wrong;
  for (const std::string& line : split(source, '\n')) {
    if (!trim(line).starts_with("#include")) continue;
    const std::size_t open = line.find_first_of("\"<");
    const std::string header =
        line.substr(open + 1, line.find_first_of("\">", open + 1) - open - 1);
    const bool is_bare = line[open] == '"' && header.find('/') == std::string::npos;
    const std::string used = is_bare ? "exercises/" : layer_of(layers, header);
    if (used.empty() && line[open] == '<') continue;
    if (!layers.at(own).contains(used) || header.find("..") != std::string::npos)
      wrong.push_back(text(file, " includes ", header));
  }
  return wrong;
}

}  // namespace

TEST_CASE("every include runs along an arrow of the architecture") {
  const Layers layers = read_layers();
  const Contents contents(paths());
  std::set<std::string> seen;
  for (const std::string& part : contents["source"]) {
    for (const fs::path& file : matching_files(paths().root, part + "/*.[ch]pp")) {
      seen.insert(layer_of(layers, file));
      CHECK(join(wrong_includes(layers, file, read_text(paths().root / file)), "\n") == "");
    }
  }
  for (const auto& layer : layers)
    CHECK_MESSAGE(seen.contains(layer.first), layer.first, " is empty");
}

TEST_CASE("an include against an arrow is found") {
  const Layers layers = read_layers();
  const auto is_found = [&layers](const std::string& file, const std::string& header) {
    return !wrong_includes(layers, file, "#include " + header).empty();
  };
  CHECK_FALSE(is_found("instructor/exports/a.cpp", "\"grader/course/report.hpp\""));
  CHECK(is_found("instructor/gradebook/a.cpp", "\"plots/charts/charts.hpp\""));
  CHECK(is_found("instructor/intake/a.cpp", "<instructor/gradebook/roster.hpp>"));
  CHECK(is_found("grader/system/a.cpp", "\"exercises/support/message.hpp\""));
  CHECK(is_found("grader/system/a.cpp", "\"../course/report.hpp\""));
  CHECK(is_found("grader/judging/a.cpp", "\"cg.hpp\""));
  CHECK(is_found("common/a.cpp", "\"common/output/html.hpp\""));
  CHECK(is_found("grader/new/a.cpp", "<string>"));
}

TEST_CASE("every folder with sources is named in the contents") {
  const Contents contents(paths());
  const std::string known = join(contents["source"], "|") + "|build|out|tests";
  for (const auto& entry : fs::directory_iterator(paths().root)) {
    if (!entry.is_directory() || !fs::exists(entry.path() / "CMakeLists.txt")) continue;
    const bool is_handout = fs::exists(entry.path() / edition_file);
    CHECK_MESSAGE((is_handout || is_one_of(entry.path().filename().string(), known)),
                  entry.path().string());
  }
}
