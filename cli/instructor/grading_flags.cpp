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

}  // namespace

Verb with_grading_flags(Verb verb) {
  verb.flags.insert(
      verb.flags.end(),
      {{"--out", "DIR", "The gradebook. Use one for the whole course", true},
       {"--course", "FILE", "Weights, deadlines and penalties (default: course.toml)"},
       {"--canvas-column", "TITLE", "Part of the assignment's title in Canvas's gradebook"},
       {"--time", "", "Time the right submissions beside the solution, and draw a leaderboard"},
       {"--named", "", "Put names on the leaderboard"},
       {"--no-sandbox", "", "Go on without a sandbox if none works"}});
  return verb;
}

GradeRequest request_of(const Arguments& arguments) {
  GradeRequest request{.input = arguments.string("INPUT"),
                       .exercise = arguments.string("--exercise"),
                       .out = arguments.string("--out"),
                       .course = arguments.string("--course"),
                       .roster = arguments.string("--roster"),
                       .canvas_column = arguments.string("--canvas-column"),
                       .student = arguments.string("--student"),
                       .allow_no_sandbox = arguments.has("--no-sandbox")};
  request.time = arguments.has("--time");
  request.named = arguments.has("--named");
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
  }
  return outcome.faults > 0 ? fault : outcome.gaps > 0 ? failed : done;
}

}  // namespace krylab
