#include "grader/course/exported_names.hpp"

namespace krylab {

Strings exported_names(const fs::path& folder, const std::string& kind) {
  const std::string source = text_if_present(folder / "exports.cpp");
  const std::string sign = kind + "[\"";
  Strings names;
  for (std::size_t at = 0; (at = source.find(sign, at)) != std::string::npos;) {
    at += sign.size();
    names.push_back(source.substr(at, source.find('"', at) - at));
  }
  return names;
}

bool exports_march(const fs::path& folder) {
  return text_if_present(folder / "exports.cpp").find("exports.march =") != std::string::npos;
}

}  // namespace krylab
