#pragma once

// Clues from the text of the file.

#include <optional>

#include "grader/findings/clue.hpp"
#include "grader/findings/trace.hpp"
#include "grader/syntax/tree.hpp"

namespace krylab::findings {

/// A static or global variable, other than a constant that is set from literals.
struct LastingVariable {
  std::string name;
  int line;

  Clue clue() const;
};

std::vector<LastingVariable> lasting_variables(const syntax::File& file);

/// The first of them that a run has used, in `line` if that is not 0.
std::optional<LastingVariable> lasting_variable_in(const syntax::File& file, const Trace& trace,
                                                   int line = 0);

/// The first that is declared in a loop which a run has been through, and so is set only once.
std::optional<LastingVariable> lasting_variable_in_loop(const syntax::File& file,
                                                        const Trace& trace);

/// The first line that has a whole number from `least` to `most` in it, or 0.
int line_with_number(const syntax::File& file, std::size_t least, std::size_t most);

}  // namespace krylab::findings
