#pragma once

// Clues from the path that the code takes, where its values give none. Their step is left empty.

#include <optional>
#include <set>

#include "grader/findings/clue.hpp"
#include "grader/findings/trace.hpp"

namespace krylab::findings {

/// Of those that were visited. Null or 0 if none was.
const Site* first_site(const Trace& trace);
int last_line_of_first_function(const Trace& trace);
int first_line(const Trace& trace);
int last_line(const Trace& trace);

/// For code that ran out of time: the innermost loop that never ends.
std::optional<Clue> endless_loop(const Trace& trace);

/// For code that crashed: the loop or the line that made the bad index.
std::optional<Clue> origin_of_bad_index(const Trace& trace, double index);

/// A `return` or `break` inside the solver's loop, by which the run ended.
std::optional<Clue> early_exit(const Trace& trace);

/// That, or else the code's own test that ended its loop.
std::optional<Clue> own_stopping_test(const Trace& trace);

/// The call of `proceed`, perhaps only if it is given a number that the code has computed.
std::optional<Clue> call_of_monitor(const Trace& trace, bool only_with_number);

/// A second call of `proceed` in one loop.
std::optional<Clue> second_call_of_monitor(const Trace& trace);

/// The line in which the first function calls another of the file, or else 0.
int line_that_passes_on(const Trace& trace);

/// The first `if` that holds in this run, and in no check that passed and has come to it.
std::optional<Clue> untested_branch(const Trace& trace, const std::set<const Site*>& tested);

/// The first division that the monitor refuses, or whose result is not finite.
std::optional<Clue> division_that_ends_run(const Trace& trace);

/// The last line that sets a member of this name.
std::optional<Clue> last_setting_of(const Trace& trace, const std::string& member);

/// The test before a `throw` that the code came past without throwing.
std::optional<Clue> test_without_throw(const Trace& trace, bool is_before_loops);

/// The first line that runs in a long run, and not in a shorter one.
std::optional<Clue> first_novelty(const Trace& longer, const Trace& shorter);

/// The last line before a time that ran in no check that passed.
int last_untested_line(const Trace& trace, double time, const std::set<const Site*>& tested);

/// The lines to which more than `usual` costs were charged. `what` names them.
std::optional<Clue> costly_lines(const Trace& trace, double usual, const std::string& what);

}  // namespace krylab::findings
