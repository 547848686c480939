#include "instructor/authoring/mutation.hpp"

#include <algorithm>
#include <set>

#include "common/files.hpp"
#include "common/output/progress_line.hpp"
#include "grader/judging/examiner.hpp"
#include "grader/syntax/step_comments.hpp"
#include "grader/syntax/tree.hpp"
#include "grader/system/parallel.hpp"

namespace krylab {
namespace {

// A batch is one program, which must compile within the compiler's time limit.
constexpr std::size_t batch_size = 20;

/// The step of a line's comment or, for a line without one, of the next in its function.
std::string step_of(int line, const syntax::File& solution) {
  const auto comments = syntax::step_comments(solution.source);
  const auto next = comments.lower_bound(line);
  for (const syntax::Tree& function : solution.tree.parts) {
    const int last_line = solution.tokens[function.end - 1].line;
    if (last_line < line) continue;
    return next != comments.end() && next->first <= last_line ? next->second.step : "";
  }
  return "";
}

GradedMutant graded(const Mutant& mutant, const SubmissionReport& report,
                    const syntax::File& solution) {
  GradedMutant result{mutant, all_pass(report)};
  for (const TaskReport& task : report.tasks) {
    if (!task.finding) continue;
    result.finding = task.finding;
    result.names_line = task.finding->line == mutant.line;
    result.names_step = task.finding->step == step_of(mutant.line, solution);
  }
  return result;
}

void explain_survivors(const std::vector<Survivors>& entries, Mutation& mutation) {
  std::multiset<std::string> listed;
  for (const Survivors& entry : entries) listed.insert(entry.mutants.begin(), entry.mutants.end());
  for (GradedMutant& each : mutation.mutants) {
    const auto name = listed.find(name_of(each.mutant));
    each.is_explained = each.survives && name != listed.end();
    if (each.is_explained) listed.erase(name);
  }
  mutation.outdated.assign(listed.begin(), listed.end());
}

}  // namespace

Mutation mutate(const ProjectPaths& paths, const Exercise& exercise, const std::string& seed) {
  const std::vector<Survivors> survivors = read_survivors(exercise);
  const syntax::File commented(read_text(exercise.reference / exercise.file));
  const std::string solution = syntax::without_step_comments(commented.source);
  const std::vector<Mutant> mutants = mutants_of(solution);
  const Sandbox unconfined;
  const Examiner examiner(paths, exercise, unconfined, seed);
  examiner.prepare();

  // The mutants' programs are large and of no further use.
  const ScratchFolder scratch;
  ProjectPaths with_own_cache = paths;
  with_own_cache.cache = scratch / "cache";
  const Toolchain toolchain(with_own_cache);

  std::vector<std::optional<GradedMutant>> results(mutants.size());
  CountedProgress progress(exercise.id + ": tried", mutants.size());
  in_parallel((mutants.size() + batch_size - 1) / batch_size, [&](std::size_t batch) {
    const std::size_t first = batch * batch_size;
    std::vector<Variant> variants;
    for (std::size_t k = first; k < std::min(first + batch_size, mutants.size()); ++k) {
      variants.push_back({.source = mutants[k].source});
    }
    const auto plain = build_variants(toolchain, exercise, solution, variants);
    for (std::size_t k = 0; k < variants.size(); ++k) {
      if (plain[k].program.empty()) variants[k].source = solution;
    }
    const auto probed = build_probed_variants(toolchain, exercise, solution, variants);
    for (std::size_t k = 0; k < variants.size(); ++k) {
      const SubmissionReport report =
          examiner.examine_variant(variants[k].source, plain[k], probed[k],
                                   {.stops_at_failure = true, .wants_exact_score = false});
      if (report.compiled) results[first + k] = graded(mutants[first + k], report, commented);
      progress.count_one();
    }
  });

  Mutation mutation;
  for (const auto& result : results) {
    if (result) mutation.mutants.push_back(*result);
  }
  explain_survivors(survivors, mutation);
  return mutation;
}

}  // namespace krylab
