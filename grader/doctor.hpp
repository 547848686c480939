#pragma once

#include <functional>
#include <string>
#include <vector>

#include "grader/layout.hpp"

namespace krylab {

/// Something that krylab needs from the machine.
struct Need {
  std::string name;
  std::string remedy;
  /// Uses it for real. Returns what it found, or throws with what went wrong.
  std::function<std::string()> try_out;
};

/// Those of students and instructors alike. They refer to `layout`.
std::vector<Need> basic_needs(const Layout& layout);

}  // namespace krylab
