#include "cli/student/print_report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/support/terminal.hpp"
#include "common/output/lines.hpp"
#include "common/output/numbers.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

constexpr std::size_t margin = 6;

void print_line(Tone tone, const char* mark, const std::string& name, double score, double most) {
  const std::size_t gap = std::max<std::size_t>(74, letters_in(name) + 1) - letters_in(name);
  fmt::print("  {} {}{:{}}{:>4} / {}\n", in_tone(tone, mark), name, "", gap, points_text(score),
             points_text(most));
}

/// The first words of a check's name, with its task, are enough to find it again.
std::string filter_for(const TaskReport& task, const CheckReport& check) {
  constexpr std::size_t shortest = 4;
  const std::size_t end =
      std::min(check.name.find(' ', shortest), check.name.find_first_of("\"$`\\!"));
  return text('"', task.id, ": ", check.name.substr(0, end), '"');
}

/// The finding stands under its check, and the known mistake under the task's first failure.
void print_causes(const TaskReport& task, const CheckReport& check, bool is_first) {
  if (task.finding && task.finding->check == check.name) {
    fmt::print("{}", in_tone(Tone::strong, indented(task.finding->text, margin)));
    if (task.finding->line) {
      fmt::print("{:{}}{:>4} | {}\n", "", margin, *task.finding->line, task.finding->source_line);
    }
  }
  if (is_first && task.diagnosis) {
    fmt::print("{}{}", in_tone(Tone::strong, indented(task.diagnosis->explanation, margin)),
               indented(task.diagnosis->hint, margin));
  }
}

void print_task(const Exercise& exercise, const TaskReport& task) {
  if (!task.started) {
    double most = 0;
    for (const CheckReport& check : task.checks) most += check.points;
    return print_line(Tone::quiet, "·", task.id + ": not implemented yet", 0, most);
  }
  std::string before;
  for (const CheckReport& check : task.checks) {
    print_line(check.passed ? Tone::good : Tone::bad, check.passed ? "✓" : "✗",
               task.id + ": " + check.name, check.passed ? check.points : 0, check.points);
    if (check.passed) continue;
    if (!check.follows.empty()) {
      const std::string words = check.withheld ? check.feedback : follows_text(check);
      fmt::print("{}", in_tone(Tone::quiet, indented(words, margin)));
      print_causes(task, check, false);
      continue;
    }
    fmt::print("{}", indented(check.feedback == before ? "The same." : check.feedback, margin));
    print_causes(task, check, before.empty());
    if (before.empty()) {
      fmt::print("{}", in_tone(Tone::quiet, text(std::string(margin, ' '), "Again: ./krylab check ",
                                                 exercise.short_name(), " --only ",
                                                 filter_for(task, check), '\n')));
    }
    before = check.feedback;
  }
}

void print_notes(const Exercise& exercise, const SubmissionReport& report) {
  for (const CompilerNote& note : report.notes) {
    const std::string file = as_typed(exercise.folder / exercise.file);
    fmt::print("{}: {} {}\n", note.line > 0 ? text(file, ':', note.line) : file,
               note.is_error ? in_tone(Tone::bad, "error:") : in_tone(Tone::strong, "warning:"),
               note.message);
    if (!note.source_line.empty()) fmt::print("{:{}}{}\n", "", margin, note.source_line);
    if (!note.advice.empty())
      fmt::print("{}", in_tone(Tone::strong, indented(note.advice, margin)));
  }
}

void print_summary(const Exercise& exercise, const SubmissionReport& report) {
  const double visible = checked_points(report);
  fmt::print("\n{} of {} points in these checks.", points_text(report.score), points_text(visible));
  if (points_text(visible) != points_text(report.max_score)) {
    const bool for_speed = exercise.is_marked_by_speed();
    fmt::print(" Grading repeats them with other numbers, and gives\nthe other {} points for {}.",
               points_text(report.max_score - visible),
               for_speed ? "hidden checks and speed" : "hidden checks");
  }
  const std::string name = exercise.short_name();
  if (const TaskReport* next = first_unfinished(report)) {
    for (const std::string& earlier : exercise.uses) {
      const auto follows_it = [&earlier](const CheckReport& check) {
        return check.follows.starts_with(earlier + ':');
      };
      if (std::any_of(next->checks.begin(), next->checks.end(), follows_it)) {
        return fmt::print("\nNext: ./krylab check {}\n", earlier);
      }
    }
    fmt::print("\nNext: {}. Stuck? ./krylab hint {}\n", next->title, name);
  } else {
    fmt::print("\nNext: ./krylab run {0}, then write answers.md, then ./krylab submit {0}\n", name);
  }
}

}  // namespace

void print_report(const ProjectPaths& paths, const Exercise& exercise,
                  const SubmissionReport& report) {
  fmt::print("{}\n", in_tone(Tone::strong, exercise.id + ": " + exercise.title));
  print_notes(exercise, report);
  if (!report.compiled) {
    fmt::print(
        "\nIt does not compile. Start with the first error: the others may follow from it.\n");
    return;
  }
  bool is_whole = true;
  for (const TaskReport& task : report.tasks) {
    const bool for_speed = task.id == exercise.speed_task();
    is_whole = is_whole && (for_speed || !task.checks.empty());
    print_task(exercise, task);
  }
  if (is_whole) print_summary(exercise, report);
  if (is_untouched(exercise, exercise.file) && fs::exists(backup_of(paths, exercise))) {
    fmt::print("{} is the skeleton again. The version that you last checked is {}\n", exercise.file,
               as_typed(backup_of(paths, exercise)));
  }
}

}  // namespace krylab
