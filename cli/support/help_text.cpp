#include "cli/support/help_text.hpp"

#include <set>

#include "grader/course/exported_names.hpp"

namespace krylab {

HelpText::HelpText(const ProjectPaths& paths) {
  if (!paths.is_handout()) present_["solutions"];
  std::error_code absent;  // the verb that needs the exercises will say so
  const std::set<fs::path> folders(fs::directory_iterator(paths.internal / "exercises", absent),
                                   {});
  for (const fs::path& folder : folders) {
    if (!fs::exists(folder / "exercise.toml", absent)) continue;
    const std::string id = folder.filename();
    present_[id];
    present_.try_emplace("exercise", id.substr(id.find('-') + 1));
    for (const char* kind :
         {"solvers", "preconditioners", "sides", "starts", "stencils", "closures"}) {
      for (const std::string& name : exported_names(folder, kind)) {
        present_[name];
        present_[kind] += (present_[kind].empty() ? "" : " ") + name;
      }
    }
  }
}

std::string HelpText::operator()(std::string words) const {
  // From the right, so that an inner pair of braces comes first.
  for (std::size_t open = words.size(); (open = words.rfind('{', open)) != std::string::npos;) {
    const std::string inside = words.substr(open + 1, words.find('}', open) - open - 1);
    const std::size_t colon = inside.find(": ");
    const auto found = present_.find(inside.substr(0, colon));
    words.replace(open, inside.size() + 2,
                  found == present_.end()      ? ""
                  : colon == std::string::npos ? found->second
                                               : inside.substr(colon + 2));
  }
  return words;
}

}  // namespace krylab
