#pragma once

#include <map>
#include <set>

#include "common/text.hpp"
#include "instructor/gradebook/roster.hpp"

namespace krylab {

/// Which of an exercise's works are a team's, and which a person's own. It refers to its arguments.
class WorkOwners {
 public:
  struct Team {
    std::vector<const Member*> members;
    std::vector<const Submission*> named;   ///< After the team. The one that counts comes first.
    std::vector<const Submission*> own;     ///< Of its members.
    const Submission* shared = nullptr;     ///< The one that counts for those who have none.
    std::vector<const Submission*> rivals;  ///< In its place, if it is not clear which does.
  };

  WorkOwners(const std::vector<Submission>& works, const std::vector<Member>& people,
             bool has_moodle_teams);

  const std::map<std::string, Team>& teams() const { return teams_; }
  bool is_named_after_a_team(const Submission* work) const { return team_named_.contains(work); }

  // These return null if there is none.
  const Submission* with_id(const std::string& id) const;
  const Submission* own_work(const Member& person) const;

  /// Whether the teams evidently do not work together in this exercise.
  bool do_many_work_alone() const;

  /// Those whose work Canvas has named after a team that they are not in.
  const Strings& misfits() const { return misfits_; }

 private:
  enum class Spelling { exact, moodle, letters };

  static std::string spelt(std::string name, Spelling spelling);
  void find_named_works(const std::vector<Submission>& works, Spelling spelling);
  void choose_work(Team& team) const;

  bool has_moodle_teams_;
  std::map<std::string, const Submission*> by_id_;
  std::map<std::string, Team> teams_;
  std::map<std::string, std::string> team_of_;  ///< By a member's id.
  std::set<const Submission*> team_named_;
  Strings misfits_;
};

}  // namespace krylab
