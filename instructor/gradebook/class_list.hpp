#pragma once

#include "common/text.hpp"
#include "instructor/gradebook/marks.hpp"
#include "instructor/gradebook/teams.hpp"

namespace krylab {

/// Someone who gets a mark in an exercise, with the work that counts for them.
struct Seat {
  Member member;
  Submission work;  ///< An empty one if there is none.
  RowKind kind = RowKind::person;
  bool is_shared = false;  ///< The work is the team's.
  /// Their id, or "participant-12" if Moodle has given a team the number 12 too. It names their
  /// folder.
  std::string key;
};

/// Who is in the class for one exercise, and whose work counts for whom.
struct ClassList {
  std::vector<Seat> seats;  ///< In the order of their ids.
  std::vector<Seat> teams;  ///< One for each work that is shared. `member.who` is its owner.
  bool has_moodle_teams = false;
  bool follows_teams = false;  ///< Those that the instructor gave.
  Strings notices;
};

/// Throws std::invalid_argument if nobody on the roster has any of the works, as with another
/// assignment's worksheet.
ClassList list_class(const std::vector<Submission>& works, const std::optional<Roster>& roster,
                     const Teams& teams);

}  // namespace krylab
