#include "grader/build/variant_workers.hpp"

#include "grader/build/compiler_notes.hpp"
#include "grader/build/exercise_objects.hpp"
#include "grader/build/merged_source.hpp"
#include "grader/system/parallel.hpp"

namespace krylab {
namespace {

VariantWorker build_alone(const Toolchain& toolchain, const Exercise& exercise,
                          const std::string& source) {
  try {
    return {build_trusted_worker(toolchain, exercise, source)};
  } catch (const BuildFailure& failure) {
    const std::vector<CompilerNote> notes = compiler_notes(failure.what(), exercise.file, source);
    return {.error = notes.empty() ? failure.what() : notes.front().message};
  }
}

}  // namespace

std::vector<VariantWorker> build_variants(const Toolchain& toolchain, const Exercise& exercise,
                                          const std::string& solution,
                                          const std::vector<Variant>& variants) {
  std::vector<std::size_t> places;
  Strings sources;
  for (std::size_t k = 0; k < variants.size(); ++k) {
    if (!can_merge(solution, variants[k].source)) continue;
    places.push_back(k);
    sources.push_back(variants[k].source);
  }

  std::vector<VariantWorker> workers(variants.size());
  if (!sources.empty()) {
    const VariantWorker merged = build_alone(toolchain, exercise, merged_source(solution, sources));
    for (std::size_t k = 0; k < places.size(); ++k) {
      workers[places[k]] = {merged.program, {text(variant_variable, '=', k)}};
    }
  }
  // If the merged source does not build, this also shows which variant is to blame.
  in_parallel(workers.size(), [&](std::size_t k) {
    if (workers[k].program.empty())
      workers[k] = build_alone(toolchain, exercise, variants[k].source);
  });
  return workers;
}

}  // namespace krylab
