#include "instructor/written/scheme.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "instructor/model/strings.hpp"
#include "instructor/written/sections.hpp"

namespace krylab {
namespace {

constexpr std::size_t most_items = 9;  // each has a digit on the keyboard
constexpr const char* kept_sheet = "sheet.md";

std::vector<Question> questions_on(const std::string& sheet) {
  std::vector<Question> questions;
  bool is_inside = false;
  for (const MarkdownLine& line : lines_of(sheet)) {
    if (line.heading > 0) is_inside = lower_case(line.text).find("question") != std::string::npos;
    if (!is_inside || line.heading > 0) continue;
    const int next = static_cast<int>(questions.size()) + 1;
    if (const std::string start = text(next, ". "); !line.is_code && line.text.starts_with(start)) {
      questions.push_back({next, line.text.substr(start.size())});
    } else if (!questions.empty()) {
      const std::size_t indent = std::min<std::size_t>(line.text.find_first_not_of(' '), 3);
      questions.back().text += '\n' + line.text.substr(std::min(indent, line.text.size()));
    }
  }
  if (questions.empty()) questions.push_back({1, "The written answers."});
  return questions;
}

/// "- 2 marks: Says why."
std::optional<RubricItem> item_in(const std::string& line) {
  const std::size_t colon = line.find(':');
  const Strings words = split(trim(line.substr(0, colon)), ' ');
  if (colon == std::string::npos || words.size() != 3 || !is_one_of(words[0], "-|*|+") ||
      !is_one_of(lower_case(words[2]), "mark|marks|point|points"))
    return std::nullopt;
  return RubricItem{read_decimal(words[1]).value_or(0), std::string(trim(line.substr(colon + 1)))};
}

void add_model_answer(const std::string& section, Question& question) {
  bool is_in_item = false;
  for (const MarkdownLine& line : lines_of(section)) {
    const std::optional<RubricItem> item = line.is_code ? std::nullopt : item_in(line.text);
    is_in_item = item || (is_in_item && line.text.starts_with(' '));
    if (item) {
      question.rubric.push_back(*item);
    } else if (is_in_item) {
      question.rubric.back().text += text(' ', trim(line.text));
    } else {
      question.model_answer += line.text + '\n';
    }
  }
}

}  // namespace

double Question::marks() const {
  double sum = 0;
  for (const RubricItem& item : rubric) sum += item.marks;
  return sum;
}

std::vector<Question> read_questions(const fs::path& sheet, const fs::path& model_answers) {
  constexpr int highest_number = 99;
  std::vector<Question> questions = questions_on(text_if_present(sheet));
  for (const auto& [number, section] :
       numbered_sections(text_if_present(model_answers), highest_number)) {
    const std::string place = text(model_answers.string(), ", question ", number, ": ");
    if (number > std::ssize(questions))
      throw std::invalid_argument(place + sheet.string() +
                                  " has no such question. They are the numbered list under a "
                                  "heading with the word 'Questions'.");
    Question& question = questions[number - 1];
    add_model_answer(section, question);
    const auto is_worthless = [](const RubricItem& item) { return item.marks <= 0; };
    if (question.rubric.size() > most_items ||
        std::any_of(question.rubric.begin(), question.rubric.end(), is_worthless)) {
      throw std::invalid_argument(
          text(place, "a rubric has at most ", most_items,
               " items, each with a positive number, as in '- 2 marks: Says why.'"));
    }
  }
  for (Question& question : questions) {
    if (question.rubric.empty())
      question.rubric = {{1, "Is on the right track."}, {1, "Is complete and right."}};
  }
  return questions;
}

std::vector<Question> questions_for(const Exercise& exercise, const fs::path& folder) {
  const fs::path kept = folder / written_folder;
  if (fs::exists(kept / kept_sheet)) return read_questions(kept / kept_sheet, kept / answers_file);
  return read_questions(exercise.folder / "README.md", exercise.reference / answers_file);
}

void keep_questions(const Exercise& exercise, const fs::path& folder) {
  const fs::path kept = folder / written_folder;
  if (fs::exists(kept / kept_sheet)) return;
  write_file(kept / answers_file, text_if_present(exercise.reference / answers_file));
  write_file(kept / kept_sheet, text_if_present(exercise.folder / "README.md"));
}

bool has_other_rubrics(const Exercise& exercise, const fs::path& folder) {
  const fs::path kept = folder / written_folder / answers_file;
  return fs::exists(kept) && read_text(kept) != text_if_present(exercise.reference / answers_file);
}

}  // namespace krylab
