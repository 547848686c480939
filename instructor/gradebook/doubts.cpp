#include "instructor/gradebook/doubts.hpp"

#include <algorithm>

#include "common/output/numbers.hpp"
#include "common/text.hpp"
#include "grader/course/points.hpp"
#include "grader/system/digest.hpp"
#include "instructor/gradebook/earlier_versions.hpp"

namespace krylab {
namespace {

std::string outdated(const std::string& what, const GradeRow& row) {
  if (what == "written") return "The answers have changed since they were marked.";
  if (what == "full marks")
    return "Full marks have changed since you filled in 'written' or 'override', and what you "
           "typed is not scaled.";
  if (what == "override")
    return "The work has changed since you set the override " + mark_text(row) + '.';
  if (!row.deadline || is_settled(row)) return "";
  const bool is_typed = row.memory.decisions.contains("submitted");
  return text("The work is newer than the time that ", is_typed ? "adjustments.csv" : "the roster",
              " gives, which is ", describe(*row.submission.submitted), ", so it may be later. ",
              is_typed ? "Correct" : "Pass a fresh --roster, or fill in",
              " the column 'submitted'.");
}

/// A cell that has become empty, or an override that has gone back to an older one.
Strings withdrawals(GradeRow& row, const RowMemory& before, const ExerciseResults& results) {
  RowMemory& memory = row.memory;
  for (const auto& [column, old] : before.withdrawn) {
    if (typed_in(memory.decisions, column) == typed_in(before.decisions, column))
      memory.withdrawn[column] = old;
  }
  for (const auto& [column, typed] : before.decisions) {
    const std::string now = typed_in(memory.decisions, column);
    if (now == typed) continue;
    const bool goes_back =
        column == "override" && !before.withdrawn.contains(column) &&
        std::count(before.old_overrides.begin(), before.old_overrides.end(), now) > 0;
    if (column == "override" && !now.empty()) memory.old_overrides.push_back(typed);
    if (!now.empty() && !goes_back) continue;
    const auto versions = earlier_versions(results.folder() / adjustments_file);
    memory.withdrawn[column] =
        text("'", typed, "'",
             versions.empty() ? "" : ", as in earlier/" + versions.back().filename().string());
  }
  Strings sentences;
  for (const auto& [column, old] : memory.withdrawn) {
    sentences.push_back(
        text("The column '", column, "' of adjustments.csv ",
             memory.decisions.contains(column) ? "has an older value again" : "is now empty",
             ". It had ", old, ". If that sheet is out of date, put this back."));
  }
  return sentences;
}

}  // namespace

RowMemory memory_now(const ExerciseResults& results, const GradeRow& row, Decisions decisions,
                     const std::string& roster_digest) {
  const std::string answers = results.answers(row.submission.student);
  RowMemory memory{digest({results.source(row.submission.student), answers})};
  // Choosing another file changes the work, and is no new hand-in.
  const std::string chosen = ' ' + typed_in(decisions, "file");
  if (const auto& time = row.submission.submitted) {
    const bool is_typed = decisions.contains("submitted");
    if (is_typed || !row.submission.by_hand) {
      memory.bases["time"] = {describe(*time) + (is_typed ? "" : roster_digest) + chosen,
                              memory.work};
    }
  }
  if (row.written && decisions.contains("written"))
    memory.bases["written"] = {text(*row.written), digest({answers})};
  if (decisions.contains("override"))
    memory.bases["override"] = {mark_text(row) + chosen, memory.work};
  if (!row.excused && (row.overridden || decisions.contains("written"))) {
    const double most =
        row.overridden ? row.max_score : row.max_score - results.exercise().points();
    memory.bases["full marks"] = {typed_in(decisions, row.overridden ? "override" : "written"),
                                  points_text(most)};
  }
  memory.decisions = std::move(decisions);
  memory.points = points_key(results.exercise());
  return memory;
}

Strings doubts_about(GradeRow& row, const RowMemory& before, const ExerciseResults& results) {
  row.memory.old_overrides = before.old_overrides;
  Strings doubts = withdrawals(row, before, results);
  for (auto& [what, basis] : row.memory.bases) {
    const auto old = before.bases.find(what);
    if (old == before.bases.end() || old->second.said != basis.said || old->second.of == basis.of)
      continue;
    basis = old->second;
    if (const std::string doubt = outdated(what, row); !doubt.empty()) doubts.push_back(doubt);
  }
  return doubts;
}

}  // namespace krylab
