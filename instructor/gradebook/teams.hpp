#pragma once

#include "instructor/gradebook/exercise_results.hpp"
#include "instructor/gradebook/roster.hpp"

namespace krylab {

/// Who works with whom in one exercise, as far as the instructor and not the LMS has said so.
struct Teams {
  /// `who.student` may be an id, an email address or a name.
  std::vector<Member> members;
  /// If not, they may be tutorial groups, or this exercise may be done alone. Then they count
  /// unless several members hand in from a third of them or more.
  bool is_certain = false;
  std::string taken_from;  ///< The earlier exercise that they were given for, if not for this one.
  bool is_given = false;   ///< For this exercise, even as `no_teams`.
  std::vector<Member> former_groups;  ///< Moodle's, as the last run had them.
};

/// What --teams takes to say that there are none.
inline constexpr const char* no_teams = "none";

/// The content of teams.csv for what --teams names.
std::string teams_to_keep(const fs::path& given);

/// The first of: the file `given`, the one that is kept, the roster's column, and the teams of the
/// nearest earlier exercise that was given any. Throws std::invalid_argument.
Teams teams_of(const ExerciseResults& results, const std::optional<Roster>& roster,
               const fs::path& given = {});

/// Stores Moodle's groups for later runs of the same exercise.
void keep_groups(const ExerciseResults& results, const std::vector<Member>& members);

/// Stores an exercise's teams for later ones, by what identifies people all term.
void pass_teams_on(const ExerciseResults& results, const std::vector<Member>& members);

}  // namespace krylab
