#include "grader/build/variant_workers.hpp"

#include "grader/build/compiler_notes.hpp"
#include "grader/build/exercise_objects.hpp"
#include "grader/build/merged_source.hpp"
#include "grader/system/parallel.hpp"

namespace krylab {
namespace {

std::string first_error(const std::string& output, const Exercise& exercise,
                        const std::string& source) {
  const std::vector<CompilerNote> notes = compiler_notes(output, exercise.file, source);
  return notes.empty() ? output : notes.front().message;
}

VariantWorker build_alone(const Toolchain& toolchain, const Exercise& exercise,
                          const std::string& source) {
  try {
    return {build_trusted_worker(toolchain, exercise, source)};
  } catch (const BuildFailure& failure) {
    return {.error = first_error(failure.what(), exercise, source)};
  }
}

/// The line of the compiler's output that puts an error down to `file`, or "".
std::string error_in(const Strings& output, const std::string& file) {
  for (const std::string& line : output) {
    const bool is_error =
        line.find(" error: ") != line.npos || line.ends_with("required from here");
    if (is_error && line.starts_with(file + ':')) return line.substr(line.find(": ") + 2);
  }
  return "";
}

/// Builds the variants at `places` as one program, without those that turn out not to compile.
void build_merged(const Toolchain& toolchain, const Exercise& exercise, const std::string& solution,
                  const std::vector<Variant>& variants, const std::vector<std::size_t>& places,
                  std::vector<VariantWorker>& workers) {
  if (places.empty()) return;
  Strings sources;
  for (const std::size_t place : places) sources.push_back(variants[place].source);
  try {
    const fs::path program =
        build_trusted_worker(toolchain, exercise, merged_source(solution, sources, exercise.file));
    for (std::size_t k = 0; k < places.size(); ++k) {
      workers[places[k]] = {program, {text(variant_variable, '=', k)}};
    }
  } catch (const BuildFailure& failure) {
    const Strings output = split(failure.what(), '\n');
    std::vector<std::size_t> rest;
    for (std::size_t k = 0; k < places.size(); ++k) {
      workers[places[k]].error = error_in(output, variant_file(k, exercise.file));
      if (workers[places[k]].error.empty()) rest.push_back(places[k]);
    }
    if (rest != places) build_merged(toolchain, exercise, solution, variants, rest, workers);
  }
}

}  // namespace

std::vector<VariantWorker> build_variants(const Toolchain& toolchain, const Exercise& exercise,
                                          const std::string& solution,
                                          const std::vector<Variant>& variants) {
  std::vector<std::size_t> places;
  for (std::size_t k = 0; k < variants.size(); ++k) {
    if (can_merge(solution, variants[k].source)) places.push_back(k);
  }
  std::vector<VariantWorker> workers(variants.size());
  build_merged(toolchain, exercise, solution, variants, places, workers);
  in_parallel(workers.size(), [&](std::size_t k) {
    if (!workers[k].program.empty() || !workers[k].error.empty()) return;
    workers[k] = build_alone(toolchain, exercise, variants[k].source);
  });
  return workers;
}

}  // namespace krylab
