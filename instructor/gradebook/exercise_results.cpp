#include "instructor/gradebook/exercise_results.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/system/digest.hpp"

namespace krylab {
namespace {

constexpr const char* result_file = "result.json";
constexpr std::size_t longest_folder_name = 160;

std::string bytes_if_present(const fs::path& file) {
  return fs::exists(file) ? read_file(file) : "";
}

/// Leaves a file that would not change alone. No content means no file.
void update(const fs::path& file, const std::string& content) {
  if (content.empty()) {
    fs::remove(file);
  } else if (bytes_if_present(file) != content) {
    write_file(file, content);
  }
}

}  // namespace

ExerciseResults::ExerciseResults(const fs::path& out, const Exercise& exercise)
    : exercise_(exercise), folder_(out / exercise.id) {}

std::string ExerciseResults::place_of(const std::string& student) const {
  std::string name;
  for (const char c : student) {
    const bool is_plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
                          (c >= '0' && c <= '9') || c == '-' || c == '_' ||
                          (c == '.' && !name.empty());
    name += is_plain ? std::string(1, c) : fmt::format("~{:02X}", static_cast<unsigned char>(c));
  }
  if (name.size() <= longest_folder_name) return "students/" + name;
  const std::string start = "students/" + name.substr(0, longest_folder_name);
  const std::string older = start + release_1_digest({student});
  return fs::exists(folder_ / older) ? older : start + digest({student});
}

fs::path ExerciseResults::file_of(const std::string& student, const std::string& name) const {
  return folder_ / place_of(student) / name;
}

std::vector<Submission> ExerciseResults::submissions(
    const std::vector<std::string>& left_out) const {
  std::set<fs::path> unread;
  for (const std::string& student : left_out) unread.insert(file_of(student, result_file));
  std::vector<Submission> all;
  if (!fs::exists(folder_ / "students")) return all;
  for (const auto& entry : fs::directory_iterator(folder_ / "students")) {
    const fs::path file = entry.path() / result_file;
    if (unread.contains(file) || !entry.is_directory() || !fs::exists(file)) continue;
    all.push_back(read_result(file).submission);
    if (file != file_of(all.back().student, result_file)) {
      throw std::invalid_argument(text(file.string(), " is the result of ", all.back().student,
                                       ". Move this renamed or copied folder elsewhere."));
    }
  }
  std::sort(all.begin(), all.end(),
            [](const auto& a, const auto& b) { return a.student < b.student; });
  return all;
}

std::optional<StoredResult> ExerciseResults::find(const std::string& student) const {
  if (!fs::exists(file_of(student, result_file))) return std::nullopt;
  try {
    return load(student);
  } catch (const DamagedRecord&) {
    return std::nullopt;
  }
}

StoredResult ExerciseResults::load(const std::string& student) const {
  return read_result(file_of(student, result_file));
}

void ExerciseResults::store(const StoredResult& result) const {
  update(file_of(result.submission.student, result_file), json_text(result));
}

std::optional<SubmissionReport> ExerciseResults::report_of(const Submission& submission) const {
  return submission.status == SubmissionStatus::graded ? load(submission.student).report
                                                       : std::nullopt;
}

std::string ExerciseResults::source(const std::string& student) const {
  return bytes_if_present(file_of(student, exercise_.file));
}

std::string ExerciseResults::answers(const std::string& student) const {
  return bytes_if_present(file_of(student, answers_file));
}

void ExerciseResults::receive(const SubmissionContent& content) const {
  const std::string& student = content.submission.student;
  StoredResult result{content.submission};
  const auto before = find(student);
  if (result.submission.status == SubmissionStatus::waiting && before && before->report &&
      source(student) == content.source) {
    result = {content.submission, before->key, before->report};
    result.submission.status = SubmissionStatus::graded;
  }
  update(file_of(student, exercise_.file), content.source);
  update(file_of(student, answers_file), content.answers);
  store(result);
}

}  // namespace krylab
