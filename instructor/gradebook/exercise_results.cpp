#include "instructor/gradebook/exercise_results.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/course/answer_figures.hpp"
#include "grader/course/points.hpp"
#include "grader/system/digest.hpp"
#include "instructor/gradebook/earlier_versions.hpp"

namespace krylab {
namespace {

constexpr const char* result_file = "result.json";
constexpr std::size_t longest_folder_name = 160;

Strings possible_figures(const std::string& answers) {
  Strings names = figures_named_in(answers);
  for (std::size_t k = 0; k < most_unnamed_figures; ++k) names.push_back(unnamed_figure(k));
  return names;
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

fs::path ExerciseResults::file_of_run(std::size_t number) const {
  return folder_ / "history" / text(number, ".json");
}

std::vector<Submission> ExerciseResults::submissions(
    const std::vector<std::string>& left_out) const {
  std::map<std::string, double> scores;
  return submissions(scores, left_out);
}

std::vector<Submission> ExerciseResults::submissions(
    std::map<std::string, double>& scores, const std::vector<std::string>& left_out) const {
  std::set<fs::path> unread;
  for (const std::string& student : left_out) unread.insert(file_of(student, result_file));
  std::vector<Submission> all;
  if (!fs::exists(folder_ / "students")) return all;
  for (const auto& entry : fs::directory_iterator(folder_ / "students")) {
    const fs::path file = entry.path() / result_file;
    if (unread.contains(file) || !entry.is_directory() || !fs::exists(file)) continue;
    const StoredResult result = read_result(file);
    all.push_back(result.submission);
    if (result.report) scores[all.back().student] = result.report->score;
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
  const fs::path file = file_of(result.submission.student, result_file);
  const std::string content = json_text(result);
  if (bytes_if_present(file) != content) write_file(file, content);
}

StoredResult ExerciseResults::reweigh(const std::string& student) const {
  StoredResult result = load(student);
  if (result.report && lacks_a_task(exercise_, *result.report)) {
    result = {result.submission};
    result.submission.status = SubmissionStatus::waiting;
    store(result);
  }
  if (result.report && weigh(exercise_, *result.report)) store(result);
  return result;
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

fs::path ExerciseResults::file_of_figure(const std::string& student,
                                         const std::string& named) const {
  return file_of(student,
                 "figures/" + digest({named}) + lower_case(named.substr(named.rfind('.'))));
}

AnswerFigures ExerciseResults::figures(const std::string& student) const {
  AnswerFigures found;
  if (!fs::exists(file_of(student, "figures"))) return found;
  for (const std::string& named : possible_figures(answers(student))) {
    const fs::path file = file_of_figure(student, named);
    if (fs::exists(file)) found[named] = read_file(file);
  }
  return found;
}

/// Answers that are given by hand may come without their figures, and an old download may have the
/// same answers with older ones.
void ExerciseResults::keep_figures(const SubmissionContent& given) const {
  if (given.figures.empty() && !fs::exists(file_of(given.submission.student, "figures"))) return;
  for (const std::string& named : possible_figures(given.answers)) {
    const fs::path file = file_of_figure(given.submission.student, named);
    const std::string content = given.figures.contains(named) ? given.figures.at(named) : "";
    const bool is_old = fs::exists(file) && was_replaced(file, content);
    if (!is_old && !(content.empty() && given.submission.by_hand)) replace_keeping(file, content);
  }
}

/// Whether it has nothing that the gradebook has not had before.
bool ExerciseResults::is_familiar(const SubmissionContent& content) const {
  const auto has_had = [&](const std::string& name, const std::string& given) {
    const fs::path file = file_of(content.submission.student, name);
    return given.empty() || given == bytes_if_present(file) || was_replaced(file, given);
  };
  return has_had(exercise_.file, content.source) && has_had(answers_file, content.answers);
}

/// A student may go back to an earlier version, but then the download is a newer one.
bool ExerciseResults::is_superseded(const SubmissionContent& content,
                                    const Submission& stored) const {
  const Submission& given = content.submission;
  if (given.submitted && stored.submitted && !given.by_hand)
    return seconds_between(*given.submitted, *stored.submitted) < 0;
  return given.download_time < stored.download_time && !stored.file.empty() && is_familiar(content);
}

ExerciseResults::Choice ExerciseResults::choose(const SubmissionContent& given) const {
  return choose(given, find(given.submission.student));
}

ExerciseResults::Choice ExerciseResults::choose(SubmissionContent content,
                                                const std::optional<StoredResult>& before) const {
  Submission& given = content.submission;
  if (given.by_hand && given.status == SubmissionStatus::missing && !before) {
    given.by_hand = false;
    given.has_answers_by_hand = true;
  }
  if (!before) return {content};
  SubmissionContent stored{before->submission, source(given.student), answers(given.student)};
  if (!stored.submission.file.empty()) {
    stored.submission.status = SubmissionStatus::waiting;
    stored.submission.reason.clear();
  }
  if (stored.submission.has_answers_by_hand && !given.by_hand) {
    content.answers = stored.answers;
    given.has_answers_by_hand = true;
  }
  const bool is_same = content.source == stored.source && content.answers == stored.answers;
  if (stored.submission.by_hand && !given.by_hand) {
    stored.submission.name = given.name;
    stored.submission.platform = given.platform;
    stored.submission.members = given.members;
    return {stored, Choice::Kept::by_hand};
  }
  if (!is_same && is_superseded(content, stored.submission)) return {stored, Choice::Kept::newer};
  if (is_same) given.download_time = stored.submission.download_time;
  if (!given.by_hand)
    return {content, Choice::Kept::nothing,
            was_replaced(file_of(given.student, exercise_.file), content.source)};

  if (given.status == SubmissionStatus::missing) {
    stored.answers = content.answers;
    stored.submission.has_answers_by_hand = true;
    return {stored};
  }
  if (content.answers.empty()) content.answers = stored.answers;
  given.name = stored.submission.name;
  given.platform = stored.submission.platform;
  given.members = stored.submission.members;
  given.submitted = stored.submission.submitted;
  given.marked_late = stored.submission.marked_late;
  return {content};
}

void ExerciseResults::receive(const SubmissionContent& given) const {
  const std::string& student = given.submission.student;
  const auto before = find(student);
  const Choice choice = choose(given, before);
  const SubmissionContent& content = choice.content;
  if (choice.kept == Choice::Kept::nothing && content.answers == given.answers) keep_figures(given);
  StoredResult result{content.submission};
  if (result.submission.status == SubmissionStatus::waiting && before && before->report &&
      source(student) == content.source) {
    result = {content.submission, before->key, before->report};
    result.submission.status = SubmissionStatus::graded;
  }
  replace_keeping(file_of(student, exercise_.file), content.source);
  replace_keeping(file_of(student, answers_file), content.answers);
  store(result);
}

}  // namespace krylab
