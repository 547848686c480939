#pragma once

#include <functional>
#include <optional>
#include <set>

#include "exercises/support/focus.hpp"
#include "grader/course/report.hpp"
#include "grader/findings/clue.hpp"
#include "grader/findings/tested.hpp"
#include "grader/syntax/tree.hpp"

namespace krylab::findings {

/// A request, made again of a file with probes.
struct Replay {
  Trace trace;
  /// If the code crashed, it has `stopped`: "time", "crash", or "index" along with the `index`.
  Message reply;
};

/// All that is known about one failed check.
struct Inquiry {
  const syntax::File& file;
  const Focus& focus;
  const Replay& own;
  const Replay* contrast;            ///< If the focus has one.
  const std::vector<Trace>& sheets;  ///< The solution's trace, and any other form's. May be empty.
  const Tested& tested;
  bool depends_on_earlier_calls = false;  ///< A fresh process gives another reply.
};

/// Where the code goes wrong, if anything points there.
std::optional<Clue> find_clue(const Inquiry& inquiry);

/// "Iteration 2, step 6 (cg.cpp:46): …"
Finding as_finding(const Clue& clue, const std::string& file_name, const std::string& source);

}  // namespace krylab::findings
