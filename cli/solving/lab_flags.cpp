#include "cli/solving/lab_flags.hpp"

#include "cli/solving/method_flags.hpp"
#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

std::string quoted_for_shell(const std::string& word) {
  const auto plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-_.,:/=";
  if (!word.empty() && word.find_first_not_of(plain) == std::string::npos) return word;
  return shell_word(word);
}

}  // namespace

Lab read_lab(const Arguments& arguments, const MethodRegistry& registry, ProgressLine& progress,
             double usual_budget) {
  Lab lab{registry};
  lab.repetitions = arguments.count("--repetitions", 1).value_or(lab.repetitions);
  lab.budget_seconds = arguments.number("--budget").value_or(usual_budget);
  if (lab.budget_seconds <= 0)
    throw std::invalid_argument("--budget must be positive, such as 10.");
  lab.threads = read_method(arguments).threads;
  lab.progress = [&progress](const std::string& stage, const std::string& step) {
    progress.show(stage, step);
  };
  return lab;
}

fs::path open_output(fs::path folder) {
  if (folder.empty()) throw std::invalid_argument("give --out DIR, the folder for the figures.");
  const fs::path probe = folder / ".krylab-probe";
  write_file(probe, "");
  fs::remove(probe);
  return folder;
}

void note_origin(StudyReport& report, const std::string& verb, const Arguments& arguments) {
  report.solvers = arguments.has("--with")        ? join(arguments.strings("--with"), ", ")
                   : arguments.paths.is_handout() ? "mine"
                                                  : "reference";
  report.command = "krylab " + verb;
  for (const auto& [flag, words] : arguments.given) {
    if (flag == "--out" || !flag.starts_with("--")) continue;
    report.command += ' ' + flag;
    if (is_one_of(flag, "--full|--quick|--no-sandbox|--scale|--no-estimate")) continue;
    for (const std::string& word : words) report.command += ' ' + quoted_for_shell(word);
  }
  report.command += " --out DIR";
}

}  // namespace krylab
