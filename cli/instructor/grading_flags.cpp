#include "cli/instructor/grading_flags.hpp"

#include <algorithm>
#include <iostream>

#include "common/encoding.hpp"
#include "common/output/escaping.hpp"
#include "common/output/numbers.hpp"
#include "common/text.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

/// Job arrays count from 0 or from 1, so shard 0 is another name for shard N.
Shard read_shard_flag(const std::string& typed) {
  const std::vector<std::string> parts = split(typed, '/');
  if (parts.size() == 2 && is_digits(parts[0]) && is_digits(parts[1]) && typed.size() < 12) {
    const Shard shard{std::stoul(parts[0]), std::stoul(parts[1])};
    if (shard.count > 0 && shard.index <= shard.count)
      return {shard.index == 0 ? shard.count : shard.index, shard.count};
  }
  throw std::invalid_argument(
      text("--shard: '", typed, "' is not of the form 2/8, with 1 ≤ i ≤ N."));
}

Platform read_platform_flag(const std::string& typed) {
  const std::vector<std::string>& names = platform_names();
  const auto found = std::find(names.begin(), names.end(), typed);
  if (found == names.end())
    throw std::invalid_argument("--from: " + unknown_name("layout", typed, names));
  return static_cast<Platform>(found - names.begin());
}

void print_changes(const Exercise& exercise, const ClassMarks& marks) {
  if (marks.is_first) return;
  std::cout << exercise.id << ": "
            << (marks.changes.empty() ? "no score" : counted(marks.changes.size(), "score"))
            << " changed.\n";
  for (const Change& change : marks.changes) {
    std::cout << printable(
                     text("  ", label_of(change.who), ": ", from_to(change), ". ", change.reason))
              << '\n';
  }
  std::cout.flush();
}

}  // namespace

Verb with_grading_flags(Verb verb) {
  verb.flags.insert(
      verb.flags.end(),
      {{"--out", "DIR", "The gradebook. Use one for the whole course", true},
       {"--course", "FILE",
        "Points, deadlines and penalties (default: the gradebook's, or else course.toml)"},
       {"--confirm", "", "What was listed as perhaps out of date still holds"},
       {"--replace-lms-marks", "", "Upload over marks that krylab did not write, too"},
       {"--canvas-column", "TITLE", "Part of the assignment's title in Canvas's gradebook"},
       {"--time", "",
        "Draw the class's time and memory against the size, and what its mistakes do"},
       {"--problem", "SPEC",
        "Time on these sizes, or on four up to this one, such as aquifer:200x198", false, true},
       {"--named", "", "Put names on the leaderboard"},
       {"--no-sandbox", "", "Go on without a sandbox if none works"}});
  return verb;
}

GradeRequest request_of(const Arguments& arguments, const std::string& verb) {
  GradeRequest request{.input = arguments.string("INPUT"),
                       .exercise = arguments.string("--exercise"),
                       .out = arguments.string("--out"),
                       .course = arguments.string("--course"),
                       .marking = {arguments.string("--canvas-column"), arguments.has("--confirm"),
                                   arguments.has("--replace-lms-marks"),
                                   arguments.string("--roster"), arguments.string("--teams")},
                       .student = arguments.string("--student"),
                       .allow_no_sandbox = arguments.has("--no-sandbox")};
  request.command = verb + (request.input.empty() ? "" : ' ' + request.input.string());
  for (const char* flag : {"--student", "--roster", "--teams", "--course"}) {
    if (arguments.has(flag)) request.command += text(' ', flag, ' ', arguments.string(flag));
  }
  if (arguments.has("--marks"))
    request.command += " --marks " + join(arguments.strings("--marks"), " ");
  if (arguments.has("--regrade")) request.command += " --regrade";
  request.announce = print_changes;
  request.regrade = arguments.has("--regrade");
  request.timing = {arguments.has("--time") || arguments.has("--problem"),
                    arguments.strings("--problem"), arguments.has("--named"), request.regrade};
  for (const std::string& file : arguments.strings("--marks"))
    request.marker_files.emplace_back(file);
  if (request.out.empty()) throw std::invalid_argument("--out is empty. Name a folder.");
  request.jobs = arguments.count("--jobs", 1).value_or(arguments.has("--slurm") ? 1 : request.jobs);
  if (arguments.has("--from")) request.platform = read_platform_flag(arguments.string("--from"));
  if (arguments.has("--shard")) request.shard = read_shard_flag(arguments.string("--shard"));
  return request;
}

int print_grading_summary(const GradeRequest& request, const GradingSummary& outcome) {
  for (const std::string& notice : outcome.notices) std::cout << "! " << printable(notice) << '\n';
  if (request.shard) {
    std::cout << "When all shards are done: krylab merge --out " << shell_word(request.out.string())
              << '\n';
  } else {
    const auto scored = std::count_if(outcome.rows.begin(), outcome.rows.end(),
                                      [](const GradeRow& row) { return row.score || row.excused; });
    std::cout << "Marked " << scored << " of " << counted(outcome.rows.size(), "student") << ".\n"
              << "  open    " << (request.out / "index.html").string() << '\n'
              << "  grades  " << (request.out / "grades.csv").string() << '\n';
    for (const fs::path& file : outcome.uploads) std::cout << "  upload  " << file.string() << '\n';
    const auto is_worksheet = [](const fs::path& file) {
      return file.filename() == "moodle-worksheet.csv";
    };
    if (std::any_of(outcome.uploads.begin(), outcome.uploads.end(), is_worksheet)) {
      std::cout << "Upload the worksheet first, and then the feedback. Moodle skips rows that have "
                   "changed since\nthe worksheet was downloaded, so any later upload needs a fresh "
                   "one as --roster.\n";
    }
  }
  return outcome.faults > 0 ? fault : outcome.gaps > 0 ? failed : done;
}

}  // namespace krylab
