#include "instructor/sheets/site_folder.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "grader/system/digest.hpp"

namespace krylab {
namespace {

/// After its heading, a line for each file of the last run: the name, a blank and a digest.
constexpr const char* list_of_files = ".krylab-sheets";
constexpr const char* list_heading = "krylab sheets, version 1";

/// git may change the ends of lines.
std::string line_for(const std::string& name, std::string content) {
  std::erase(content, '\r');
  return text(name, ' ', digest({content}));
}

}  // namespace

void write_site(const fs::path& folder, const FileSet& files) {
  const Strings listed = split(text_if_present(folder / list_of_files), '\n');
  std::vector<fs::path> outdated;
  std::error_code absent;
  for (const fs::path& file : fs::directory_iterator(folder, absent)) {
    const std::string name = file.filename();
    const auto line = std::find_if(listed.begin(), listed.end(), [&name](const std::string& one) {
      return one.substr(0, one.rfind(' ')) == name;
    });
    if (line == listed.end() && !files.contains(name)) continue;
    if (line == listed.end() || *line != line_for(name, read_file(file))) {
      throw std::invalid_argument(text(file.string(), " would be lost, and ",
                                       line == listed.end()
                                           ? "krylab did not write it"
                                           : "it has been changed since krylab wrote it",
                                       ". Move it away, or choose another --out."));
    }
    outdated.push_back(file);
  }
  for (const fs::path& file : outdated) fs::remove(file);
  Strings lines{list_heading};
  for (const auto& [name, file] : files) lines.push_back(line_for(name, file.content));
  write_file(folder / list_of_files, join(lines, "\n") + '\n');
  for (const auto& [name, file] : files) write_file(folder / name, file.content);
}

}  // namespace krylab
