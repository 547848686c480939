#pragma once

#include <string>

namespace krylab::findings {

/// A Finding before it is put into words. Any part may be unknown.
struct Clue {
  std::string step;
  int iteration = 0;
  int line = 0;
  std::string sentences;  ///< They follow a colon.
  std::string shows_in;   ///< The later step that the sentences are about, if it is another.
};

}  // namespace krylab::findings
