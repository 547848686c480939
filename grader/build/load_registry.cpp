#include "grader/build/load_registry.hpp"

#include <dlfcn.h>

#include "common/text.hpp"
#include "grader/build/exercise_objects.hpp"
#include "grader/build/toolchain.hpp"

namespace krylab {
namespace {

/// The library stays loaded, because the registry's functions live in it.
MethodRegistry load(const fs::path& library) {
  void* handle = dlopen(library.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* fill = handle != nullptr ? dlsym(handle, "krylab_fill_registry") : nullptr;
  if (fill == nullptr) throw std::runtime_error(text("cannot load the solvers: ", dlerror()));
  MethodRegistry registry;
  reinterpret_cast<void (*)(MethodRegistry*)>(fill)(&registry);
  return registry;
}

MethodRegistry load_mine(const ProjectPaths& paths) {
  const Toolchain toolchain(paths);
  const std::vector<Exercise> exercises = all_exercises(paths);
  if (exercises.empty()) return {};
  ExerciseObjects built =
      build_exercises(toolchain, exercises, Implementation::mine, BuildProfile::fast);
  built.objects.push_back(toolchain.object(exercises.front(),
                                           paths.internal / "exercises/support/programs/plugin.cpp",
                                           BuildProfile::glue));
  MethodRegistry registry =
      load(toolchain.program(built.objects, BuildProduct::registry, BuildProfile::fast));
  registry.absent =
      built.left_out.empty()
          ? " Other names come with later exercises."
          : text(" Left out, because it does not compile: ", join(built.left_out, ", "),
                 ". 'krylab check' shows why.");
  return registry;
}

}  // namespace

MethodRegistry load_registry(const ProjectPaths& paths, const std::string& with) {
  const std::string name = !with.empty() ? with : paths.is_handout() ? "mine" : "reference";
  if (name == "mine") return load_mine(paths);
  if (name != "reference" && name != "tuned") {
    throw std::invalid_argument(unknown_name("--with", name, {"reference", "tuned", "mine"}));
  }
  paths.require_reference("--with " + name);
  return load(paths.plugins / (name + ".so"));
}

}  // namespace krylab
