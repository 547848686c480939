#include "grader/build/exercise_objects.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "grader/system/parallel.hpp"

namespace krylab {

ExerciseObjects build_exercises(const Toolchain& toolchain, const std::vector<Exercise>& exercises,
                                Implementation implementation, BuildProfile profile) {
  std::vector<fs::path> objects(2 * exercises.size());
  in_parallel(objects.size(), [&](std::size_t k) {
    const Exercise& exercise = exercises[k / 2];
    if (k % 2 == 1) {
      const BuildProfile glue = profile == BuildProfile::fast ? BuildProfile::glue : profile;
      objects[k] = toolchain.object(exercise, exercise.internal / "exports.cpp", glue);
      return;
    }
    const fs::path file =
        (implementation == Implementation::mine ? exercise.folder : exercise.reference) /
        exercise.file;
    try {
      if (implementation == Implementation::reference || fs::exists(file)) {
        objects[k] = toolchain.object(exercise, file, profile);
      }
    } catch (const BuildFailure&) {
      if (implementation == Implementation::reference) throw;
    }
  });
  ExerciseObjects built;
  for (std::size_t k = 0; k < exercises.size(); ++k) {
    const auto is_called = [&](const std::string& id) {
      return includes_header_of(read_text(exercises[k].folder / exercises[k].file),
                                find_exercise(toolchain.paths(), id));
    };
    if (objects[2 * k].empty() ||
        std::any_of(built.left_out.begin(), built.left_out.end(), is_called)) {
      built.left_out.push_back(exercises[k].id);
    } else {
      built.objects.insert(built.objects.end(), {objects[2 * k], objects[2 * k + 1]});
    }
  }
  return built;
}

std::vector<fs::path> objects_to_link(const Toolchain& toolchain, const Exercise& exercise,
                                      Implementation implementation, BuildProfile profile) {
  std::vector<Exercise> used;
  used.reserve(exercise.uses.size());
  for (const std::string& id : exercise.uses) used.push_back(find_exercise(toolchain.paths(), id));
  std::vector<fs::path> objects = build_exercises(toolchain, used, implementation, profile).objects;
  objects.push_back(toolchain.object(exercise, exercise.internal / "exports.cpp",
                                     profile == BuildProfile::fast ? BuildProfile::glue : profile));
  return objects;
}

fs::path build_judge(const Toolchain& toolchain, const Exercise& exercise) {
  std::vector<fs::path> files{exercise.internal / "checks.cpp"};
  if (!exercise.reference.empty()) files.push_back(exercise.reference / "hidden_checks.cpp");
  in_parallel(files.size(), [&](std::size_t k) {
    files[k] = toolchain.object(exercise, files[k], BuildProfile::glue);
  });
  return toolchain.program(files, BuildProduct::judge, BuildProfile::glue);
}

fs::path build_trusted_worker(const Toolchain& toolchain, const Exercise& exercise,
                              const std::string& source) {
  constexpr BuildProfile profile = BuildProfile::checked;
  std::vector<fs::path> objects =
      objects_to_link(toolchain, exercise, Implementation::reference, profile);
  objects.insert(objects.begin(), toolchain.object(exercise, exercise.file, source, profile));
  return toolchain.program(objects, BuildProduct::worker, profile);
}

}  // namespace krylab
