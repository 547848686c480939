#include "grader/syntax/step_comments.hpp"

#include <optional>

#include "common/text.hpp"

namespace krylab::syntax {
namespace {

std::optional<StepComment> step_comment_in(const std::string& line) {
  const std::size_t slashes = line.find("// ");
  if (slashes == std::string::npos) return std::nullopt;
  const std::string comment(trim(line.substr(slashes + 3)));
  const std::size_t colon = comment.rfind(": ");
  const std::string step = comment.substr(0, colon);
  std::string words = step;
  std::erase_if(words, [](char c) { return c >= '0' && c <= '9'; });
  const bool is_numbered =
      is_one_of(words, "step |equation |exercise , step |exercise , equation ");
  if (!is_numbered && !(step.starts_with("section \"") && step.ends_with('"'))) return std::nullopt;
  return StepComment{step, colon == std::string::npos ? "" : comment.substr(colon + 2)};
}

}  // namespace

std::map<int, StepComment> step_comments(const std::string& source) {
  std::map<int, StepComment> comments;
  int number = 0;
  for (const std::string& line : split(source, '\n')) {
    ++number;
    if (const auto comment = step_comment_in(line)) {
      comments[trim(line).starts_with("//") ? number + 1 : number] = *comment;
    }
  }
  return comments;
}

std::string without_step_comments(const std::string& source) {
  Strings lines = split(source, '\n');
  for (std::string& line : lines) {
    if (!step_comment_in(line)) continue;
    line.erase(line.find("// "));
    line.erase(line.find_last_not_of(' ') + 1);
  }
  return join(lines, "\n");
}

}  // namespace krylab::syntax
