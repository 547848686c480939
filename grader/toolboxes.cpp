#include "grader/toolboxes.hpp"

#include <dlfcn.h>

#include "common/text.hpp"
#include "grader/toolchain.hpp"

namespace krylab {
namespace {

/// The library stays loaded, because the toolbox's functions live in it.
Toolbox load(const fs::path& library) {
  void* handle = dlopen(library.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* fill = handle != nullptr ? dlsym(handle, "krylab_fill_toolbox") : nullptr;
  if (fill == nullptr) throw std::runtime_error(text("cannot load the solvers: ", dlerror()));
  Toolbox toolbox;
  reinterpret_cast<void (*)(Toolbox*)>(fill)(&toolbox);
  return toolbox;
}

Toolbox load_mine(const Layout& layout) {
  const Toolchain toolchain(layout);
  const std::vector<Exercise> exercises = all_exercises(layout);
  if (exercises.empty()) return {};
  Parts parts = build_parts(toolchain, exercises, Whose::mine, Profile::fast);
  parts.objects.push_back(toolchain.object(
      exercises.front(), layout.root / "exercises/support/plugin.cpp", Profile::glue));
  Toolbox toolbox = load(toolchain.program(parts.objects, Product::toolbox, Profile::fast));
  toolbox.absent =
      parts.left_out.empty()
          ? " Other names come with later exercises."
          : text(" Left out, because it does not compile: ", join(parts.left_out, ", "),
                 ". 'krylab check' shows why.");
  return toolbox;
}

}  // namespace

Toolbox load_toolbox(const Layout& layout, const std::string& with) {
  const std::string name = !with.empty() ? with : layout.is_handout() ? "mine" : "reference";
  if (name == "mine") return load_mine(layout);
  if (name != "reference" && name != "tuned") {
    throw std::invalid_argument(unknown_name("--with", name, {"reference", "tuned", "mine"}));
  }
  layout.require_reference("--with " + name);
  return load(layout.toolboxes / (name + ".so"));
}

}  // namespace krylab
