#pragma once

// A solution says in comments which part of the sheet each line carries out:
//
//   x += alpha * p;  // step 4
//   z[i] = sum;      // equation 4: w
//   // section "One side"
//   A_.apply(work_, c);
//
// docs/authors.md has the rules.

#include <map>
#include <string>

namespace krylab::syntax {

struct StepComment {
  std::string step;
  std::string symbol;
};

/// By line. A comment on a line of its own belongs to the next.
std::map<int, StepComment> step_comments(const std::string& source);

/// The source without them. Every line keeps its number.
std::string without_step_comments(const std::string& source);

}  // namespace krylab::syntax
