// The model answers quote what the program prints, and set each measured number in bold.

#include <regex>

#include "common/files.hpp"
#include "instructor/written/scheme.hpp"
#include "instructor/written/sections.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

std::vector<Question> questions_of(const Exercise& exercise) {
  return read_questions(exercise.folder / "README.md", exercise.reference / answers_file);
}

std::string with_single_blanks(const std::string& line) {
  Strings words = split(trim(line), ' ');
  std::erase(words, "");
  return join(words, " ");
}

/// In a quotation, … stands for anything.
bool is_quoted_by(const std::string& line, const std::string& quotation) {
  const std::string literal = std::regex_replace(with_single_blanks(quotation),
                                                 std::regex(R"([.^$|()\[\]{}*+?\\])"), R"(\$&)");
  return std::regex_match(with_single_blanks(line),
                          std::regex(std::regex_replace(literal, std::regex("…"), ".*")));
}

/// Runs the commands of one file in one folder, and each of them once.
class Console {
 public:
  Console() { fs::create_symlink(paths().program, folder_ / "krylab"); }

  const std::string& output_of(const std::string& command) {
    if (!outputs_.contains(command)) {
      const Output output = run_program({"bash", "-c", command}, folder_.path(),
                                        {"KRYLAB_ROOT=" + paths().root.string()});
      outputs_[command] = output.out + output.err;
    }
    return outputs_.at(command);
  }

  const fs::path& folder() const { return folder_.path(); }

 private:
  ScratchFolder folder_;
  std::map<std::string, std::string> outputs_;
};

/// A label has one colour in all the figures under `folder`, and so has a method with and without
/// the preconditioner that its whole figure shares.
void check_colours(const fs::path& folder) {
  const std::regex layer(R"re(lc rgb '(#\w+)'.* title "([^"]+)")re");
  std::map<std::string, std::string> colour_of;
  for (const fs::path& file : files_under(folder)) {
    if (file.extension() != ".gp") continue;
    const std::string script = read_file(folder / file);
    const std::vector<std::smatch> layers(std::sregex_iterator(script.begin(), script.end(), layer),
                                          {});
    const bool all_have_rilu =
        std::all_of(layers.begin(), layers.end(),
                    [](const std::smatch& one) { return one.str(2).ends_with(" + rilu"); });
    for (const std::smatch& one : layers) {
      const std::string label =
          one.str(2).substr(0, all_have_rilu ? one.str(2).rfind(" + ") : std::string::npos);
      CHECK_MESSAGE(colour_of.emplace(label, one.str(1)).first->second == one.str(1), label, " in ",
                    file.string());
    }
  }
}

}  // namespace

TEST_CASE("every question has a model answer and a rubric and quotes its bold numbers") {
  for (const Exercise& exercise : all_exercises(paths())) {
    const std::vector<Question> questions = questions_of(exercise);
    CHECK(numbered_sections(read_text(exercise.folder / answers_file), 99).size() ==
          questions.size());
    for (const Question& question : questions) {
      INFO(exercise.id, ", question ", question.number);
      CHECK_FALSE(trim(question.model_answer).empty());
      CHECK(question.rubric[0].text != "Is on the right track.");
      std::string prose, quoted = " ";
      for (const MarkdownLine& line : lines_of(question.model_answer)) {
        if (!line.text.starts_with("$ ")) (line.is_code ? quoted : prose) += line.text + ' ';
      }
      const std::regex bold(R"(\*\*([^*]+)\*\*)");
      for (std::sregex_iterator found(prose.begin(), prose.end(), bold), end; found != end;
           ++found) {
        const std::string number = std::regex_replace(found->str(1), std::regex("[.+]"), "[$&]");
        CHECK_MESSAGE(
            std::regex_search(quoted, std::regex("[^0-9.]" + number + "(?![0-9]|[.][0-9])")),
            found->str(1));
      }
    }
  }
}

TEST_CASE("the experiments print what the model answers quote and keep their colours" * slow()) {
  REQUIRE_FALSE(is_quoted_by("cg: 1148 iterations", "… 148 iterations"));
  for (const Exercise& exercise : all_exercises(paths())) {
    Console console;
    for (const Question& question : questions_of(exercise)) {
      std::string output;
      for (const MarkdownLine& line : lines_of(question.model_answer)) {
        if (!line.is_code || line.text.starts_with("```")) continue;
        if (line.text.starts_with("$ ")) {
          output = console.output_of(line.text.substr(2));
          continue;
        }
        const Strings lines = split(output, '\n');
        INFO(exercise.id, ", question ", question.number, " quotes: ", line.text,
             "\nThe output is:\n", output);
        CHECK(std::any_of(lines.begin(), lines.end(),
                          [&](const std::string& one) { return is_quoted_by(one, line.text); }));
      }
    }
    check_colours(console.folder());
  }
}
