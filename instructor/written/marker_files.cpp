#include "instructor/written/marker_files.hpp"

#include <algorithm>
#include <set>

#include "grader/system/digest.hpp"
#include "instructor/model/json_record.hpp"
#include "instructor/model/strings.hpp"
#include "instructor/written/scheme.hpp"

namespace krylab {

// These names are the stored format, which marking_verdicts.js writes.
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Verdict, id, replaces, marker, work, question, basis, ticks,
                                   comment)

namespace {

constexpr RecordFormat marker_format{"krylab-marker", 1,
                                     "Have the marker save it again from answers.html."};

std::vector<fs::path> json_files_in(const fs::path& folder) {
  std::vector<fs::path> files;
  for (const fs::path& file :
       fs::is_directory(folder) ? files_under(folder) : std::vector<fs::path>()) {
    if (file.extension() == ".json") files.push_back(folder / file);
  }
  return files;
}

std::vector<fs::path> with_folders_opened(const std::vector<fs::path>& named) {
  std::vector<fs::path> files;
  for (const fs::path& path : named) {
    const std::vector<fs::path> inside =
        fs::is_directory(path) ? json_files_in(path) : std::vector{path};
    if (!fs::is_directory(path) && is_one_of(path.extension().string(), ".zip|.csv|.html"))
      throw std::invalid_argument(
          path.string() + " is no marker's .json file. All that follows --marks is taken for one.");
    if (inside.empty())
      throw std::invalid_argument(path.string() + " holds no marker's .json file.");
    files.insert(files.end(), inside.begin(), inside.end());
  }
  return files;
}

std::vector<Verdict> verdicts_in(const Exercise& exercise, const fs::path& file) {
  std::string marked;
  auto verdicts = read_record(file, marker_format, [&marked](const Json& record) {
    record.at("exercise").get_to(marked);
    return record.at("verdicts").get<std::vector<Verdict>>();
  });
  if (marked == exercise.id) return verdicts;
  throw std::invalid_argument(
      text(file.string(), " has marks for ", marked, ", not for ", exercise.id, '.'));
}

}  // namespace

std::vector<Verdict> read_marker_files(const Exercise& exercise,
                                       const std::vector<fs::path>& files) {
  std::vector<Verdict> all;
  for (const fs::path& file : with_folders_opened(files)) {
    for (Verdict& verdict : verdicts_in(exercise, file)) all.push_back(std::move(verdict));
  }
  return all;
}

void keep_marker_files(const Exercise& exercise, const fs::path& folder,
                       const std::vector<fs::path>& files) {
  constexpr std::size_t longest_name = 40;
  for (const fs::path& file : with_folders_opened(files)) {
    const std::vector<Verdict> verdicts = verdicts_in(exercise, file);
    if (verdicts.empty()) continue;
    const std::string content = read_text(file);
    const std::string marker = letters_of(verdicts[0].marker);
    write_file(folder / written_folder /
                   text(marker.size() <= longest_name ? marker : "marker", '-', digest({content}),
                        ".json"),
               content);
  }
  if (!json_files_in(folder / written_folder).empty()) keep_questions(exercise, folder);
}

std::vector<Verdict> standing_verdicts(const Exercise& exercise, const fs::path& folder) {
  std::vector<Verdict> all = read_marker_files(exercise, json_files_in(folder / written_folder));
  std::set<std::string> replaced, seen;
  for (const Verdict& verdict : all)
    replaced.insert(verdict.replaces.begin(), verdict.replaces.end());
  // A copy that was edited by hand has the same id, and must not pass for the same verdict.
  std::erase_if(all, [&](const Verdict& verdict) {
    return replaced.contains(verdict.id) || !seen.insert(dumped(verdict, -1)).second;
  });
  std::stable_sort(all.begin(), all.end(),
                   [](const Verdict& a, const Verdict& b) { return a.marker < b.marker; });
  return all;
}

std::string marker_files_key(const fs::path& folder) {
  Strings parts;
  if (!fs::is_directory(folder / written_folder)) return "";
  for (const fs::path& file : files_under(folder / written_folder))
    parts.push_back(digest({read_file(folder / written_folder / file)}));
  return digest(parts);
}

std::string json_text(const std::vector<Verdict>& verdicts) {
  return dumped(verdicts, -1);
}

}  // namespace krylab
