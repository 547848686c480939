#include "grader/toolboxes.hpp"

#include <dlfcn.h>

#include "common/text.hpp"

namespace krylab {
namespace {

/// The library stays loaded, because the toolbox's functions live in it.
Toolbox load(const fs::path& library) {
  void* handle = dlopen(library.c_str(), RTLD_NOW | RTLD_LOCAL);
  void* fill = handle != nullptr ? dlsym(handle, "krylab_fill_toolbox") : nullptr;
  if (fill == nullptr) throw std::runtime_error(text("cannot load the solvers: ", dlerror()));
  Toolbox toolbox;
  reinterpret_cast<void (*)(Toolbox*)>(fill)(&toolbox);
  return toolbox;
}

}  // namespace

Toolbox load_toolbox(const Layout& layout, const std::string& with) {
  const std::string name = !with.empty() ? with : layout.is_handout() ? "mine" : "reference";
  if (name != "reference" && name != "tuned") {
    throw std::invalid_argument(unknown_name("--with", name, {"reference", "tuned", "mine"}));
  }
  layout.require_reference("--with " + name);
  return load(layout.toolboxes / (name + ".so"));
}

}  // namespace krylab
