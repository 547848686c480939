#include "instructor/gradebook/class_list.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "instructor/gradebook/directory.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

/// The name as it is, as Moodle spells it in a folder's name, and its letters alone.
std::string spelling_of(std::string name, int level) {
  if (level == 0) return comparable(name);
  if (level == 2) return letters_of(name);
  std::replace(name.begin(), name.end(), '_', ' ');
  std::erase_if(
      name, [](char c) { return std::string_view("&<>\"`|':\\/").find(c) != std::string::npos; });
  Strings words = split(comparable(name), ' ');
  std::erase(words, "");
  return join(words, " ");
}

class Lister {
 public:
  Lister(const std::vector<Submission>& works, const std::optional<Roster>& roster)
      : works_(works), roster_(roster) {
    is_moodle_ = roster && roster->kind == Roster::Kind::moodle;
    for (const Submission& work : works) {
      is_moodle_ = is_moodle_ || work.platform == Platform::moodle;
      by_id_[comparable_id(work.student)] = &work;
    }
    for (const Submission& work : works) by_id_[work.student] = &work;
  }

  ClassList list(const Teams& teams) {
    gather_people();
    const std::vector<Member> by_the_lms = people_;
    list_.follows_teams = teams.is_certain || (!teams.members.empty() && !has_lms_teams());
    if (list_.follows_teams) join_teams(teams);
    find_team_works();
    if (list_.follows_teams && !teams.is_certain && do_many_work_alone()) {
      people_ = by_the_lms;
      list_ = {.has_moodle_teams = list_.has_moodle_teams};
      find_team_works();
    } else if (list_.follows_teams && !teams.taken_from.empty()) {
      list_.notices.push_back(text("The teams are those of ", teams.taken_from,
                                   ". If they have changed, pass --teams FILE, or --teams ",
                                   no_teams, '.'));
    }
    share_works();
    seat_people();
    seat_other_works();
    std::sort(list_.seats.begin(), list_.seats.end(), [](const Seat& a, const Seat& b) {
      return std::tie(a.member.who.student, a.key) < std::tie(b.member.who.student, b.key);
    });
    return std::move(list_);
  }

 private:
  struct Team {
    std::vector<const Member*> members;
    std::vector<const Submission*> named;  ///< After the team. The one that counts comes first.
    std::vector<const Submission*> own;    ///< Of its members.
    const Submission* shared = nullptr;
    bool is_unclear = false;
  };

  // ---- Who is there

  Who owner_of(const Submission& work) const {
    return {work.student, work.name, "", is_moodle_ ? "" : work.student};
  }

  /// Without a roster each work's owner is a person, until the work proves to be a team's.
  void gather_people() {
    if (roster_) people_ = roster_->members;
    for (Member& person : people_) {
      if (roster_->kind == Roster::Kind::moodle) {
        list_.has_moodle_teams = list_.has_moodle_teams || !person.team.empty();
        continue;
      }
      person.team.clear();
      if (is_moodle_) person.who.lasting_id.clear();
    }
    for (const Submission& work : roster_ ? std::vector<Submission>() : works_) {
      if (!is_ilias_team(work)) people_.push_back({owner_of(work)});
    }
    Teams named;
    for (const Submission& work : works_) {
      for (const Who& member : work.members) named.members.push_back({member, work.name});
    }
    join_teams(named);
  }

  static bool is_ilias_team(const Submission& work) {
    return work.platform == Platform::ilias && !is_digits(work.student);
  }

  bool has_lms_teams() const {
    return list_.has_moodle_teams || std::any_of(works_.begin(), works_.end(), is_ilias_team);
  }

  void join_teams(const Teams& teams) {
    if (teams.members.empty()) return;
    Directory directory;
    for (std::size_t k = 0; k < people_.size(); ++k) {
      directory.add(k, people_[k].who, !is_moodle_ || teams.taken_from.empty());
    }
    Strings unknown;
    for (const auto& [who, team, submitted, mark, row] : teams.members) {
      const std::string label = !who.student.empty() ? who.student
                                : !who.email.empty() ? who.email
                                                     : who.name;
      std::vector<std::size_t> found = directory.find(who);
      if (found.empty() && !roster_) {
        found = {people_.size()};
        people_.push_back({{label, label, "", is_moodle_ ? "" : who.student}});
      }
      if (found.size() != 1) {
        unknown.push_back(label);
        continue;
      }
      Member& person = people_[found[0]];
      person.team = team;
      if (!roster_ && !who.name.empty()) person.who.name = who.name;
      if (person.who.email.empty()) person.who.email = who.email;
    }
    if (unknown.empty() || !teams.taken_from.empty()) return;
    list_.notices.push_back("These members of teams fit nobody on the roster, or several: " +
                            join(unknown, ", ") + '.');
  }

  // ---- Which work is a team's

  void name_works(int level) {
    std::map<std::string, std::vector<Team*>> by_name;
    for (auto& [name, team] : teams_) by_name[spelling_of(name, level)].push_back(&team);
    by_name.erase("");
    for (const Submission& work : works_) {
      auto found = by_name.find(spelling_of(work.name, level));
      // A file of teams can tell two of Moodle's with like names apart by their numbers.
      if (level == 0 && list_.follows_teams && teams_.contains("team-" + work.student)) {
        found = by_name.find(comparable("team-" + work.student));
      } else if (level == 0 && work.platform == Platform::moodle) {
        continue;
      }
      if (found == by_name.end() || !team_named_.insert(&work).second) continue;
      for (Team* team : found->second) {
        team->named.push_back(&work);
        team->is_unclear = team->is_unclear || found->second.size() > 1;
      }
    }
  }

  void find_team_works() {
    teams_.clear();
    team_named_.clear();
    for (const Member& person : people_) {
      if (!person.team.empty()) teams_[person.team].members.push_back(&person);
    }
    for (int level = 0; level < 3 && !teams_.empty(); ++level) name_works(level);
    const auto rank = [](const Submission* work) {
      return std::tuple(!work->is_empty, work->by_hand, work->download_time);
    };
    for (auto& [name, team] : teams_) {
      std::sort(team.named.begin(), team.named.end(),
                [&](auto a, auto b) { return rank(a) > rank(b); });
      if (team.named.size() > 1 && rank(team.named[0]) == rank(team.named[1]))
        team.is_unclear = true;
      for (const Member* member : team.members) {
        const Submission* own = own_work(*member);
        if (own != nullptr && !own->is_empty) team.own.push_back(own);
      }
    }
  }

  const Submission* work_with_id(const std::string& id) const {
    const auto found = by_id_.find(by_id_.contains(id) ? id : comparable_id(id));
    return found == by_id_.end() ? nullptr : found->second;
  }

  /// Moodle numbers teams and participants separately, so there an id alone proves nothing.
  const Submission* own_work(const Member& person) const {
    if (const Submission* given = work_with_id("participant-" + person.who.student)) return given;
    const Submission* work = work_with_id(person.who.student);
    if (work == nullptr || team_named_.contains(work)) return nullptr;
    const bool is_theirs = !list_.has_moodle_teams || work->platform != Platform::moodle ||
                           letters_of(work->name).ends_with(letters_of(person.who.name));
    return is_theirs ? work : nullptr;
  }

  /// One work in a team says less than two do, since the others may have handed in nothing.
  bool do_many_work_alone() const {
    int apart = 0, together = 0;
    for (const auto& [name, team] : teams_) {
      if (team.members.size() < 2 || (team.named.empty() && team.own.empty())) continue;
      ++(team.named.empty() && team.own.size() > 1 ? apart : together);
    }
    return apart > 0 && 2 * apart >= together;
  }

  void share_works() {
    for (auto& [name, team] : teams_) {
      if (team.is_unclear) continue;
      if (team.named.empty() && team.own.size() == 1 && !list_.has_moodle_teams)
        team.shared = team.own[0];
      if (!team.named.empty()) team.shared = team.named[0];
      if (team.shared != nullptr) {
        Who owner = owner_of(*team.shared);
        owner.name = name;
        list_.teams.push_back({{owner, name, team.members[0]->submitted},
                               *team.shared,
                               RowKind::team,
                               true,
                               owner.student});
      }
      if (team.named.size() > 1) {
        list_.notices.push_back(text("Several works bear the name of ", name,
                                     ". The newest counts, which is that of ", team.shared->student,
                                     '.'));
      }
    }
  }

  // ---- Who gets what

  /// Canvas names a group's work after the group, and gives it the id of just one member.
  bool has_unknown_canvas_groups() const {
    int lead = 0;
    bool has_unknown = false;
    for (const Member& person : people_) {
      const Submission* work = work_with_id(person.who.student);
      if (work == nullptr || work->platform != Platform::canvas) continue;
      const bool is_groups = !person.who.name.empty() && !has_canvas_name(*work, person.who.name);
      lead += is_groups ? 1 : -1;
      has_unknown = has_unknown || (is_groups && person.team.empty());
    }
    return has_unknown && lead >= 0;
  }

  static void leave_open(Seat& seat, const std::string& reason) {
    seat.work.status = SubmissionStatus::waiting;
    seat.work.is_empty = false;
    seat.work.reason = reason;
  }

  /// For someone without work of their own.
  void credit_team(Seat& seat, const Team& team) const {
    if (team.shared != nullptr) {
      seat.work = *team.shared;
      seat.is_shared = true;
    } else if (team.is_unclear || (team.own.size() > 1 && !list_.has_moodle_teams)) {
      Strings ids;
      for (const Submission* work : team.is_unclear ? team.named : team.own)
        ids.push_back(work->student);
      leave_open(seat,
                 text("It is not clear which work counts for the team ", seat.member.team,
                      ": that of ", join(ids, " or "),
                      ". Say who is in which team with --teams, or give the work with --student."));
    }
  }

  Seat seat_of(const Member& person) {
    Seat seat{.member = person, .key = person.who.student};
    const Submission* own = own_work(person);
    const Submission* namesake = work_with_id(person.who.student);
    if (own != nullptr) {
      seat.key = own->student;
      if (own->student != "participant-" + person.who.student)
        seat.member.who.student = own->student;
    } else if (namesake != nullptr && is_moodle_ && roster_) {
      seat.key = "participant-" + person.who.student;
    }
    seat.work = own != nullptr ? *own : Submission{.student = seat.key, .name = person.who.name};
    if (own == nullptr) seat.work.mark_empty();
    // Moodle's download has the name too, and no spreadsheet has had a chance to garble that one.
    const bool is_garbled = seat.work.platform == Platform::moodle && person.team.empty() &&
                            letters_of(seat.work.name) != letters_of(person.who.name);
    if (is_garbled || person.who.name.empty()) seat.member.who.name = seat.work.name;
    if ((roster_ && roster_->is_blind) || seat.work.is_anonymous()) seat.kind = RowKind::unnamed;

    const auto team = teams_.find(person.team);
    if (team == teams_.end()) return seat;
    if (seat.work.is_empty || own == team->second.shared) {
      credit_team(seat, team->second);
    } else if (team->second.shared != nullptr || !list_.has_moodle_teams) {
      list_.notices.push_back(
          text(label_of(seat.member.who),
               ": Has work of their own, which counts for them alone, and not for the team ",
               person.team, '.'));
    }
    return seat;
  }

  void seat_people() {
    const bool may_be_partners = has_unknown_canvas_groups();
    for (const Member& person : people_) {
      const bool is_a_team =
          !roster_ && person.team.empty() && team_named_.contains(work_with_id(person.who.student));
      if (is_a_team) continue;
      seated_.insert(own_work(person));
      Seat& seat = list_.seats.emplace_back(seat_of(person));
      if (may_be_partners && seat.work.is_empty && person.team.empty()) {
        leave_open(seat,
                   "May belong to a group, of which Canvas names only one member. Say who is in "
                   "which team with --teams.");
      }
    }
    seated_.erase(nullptr);
    if (!roster_ || works_.empty() || !seated_.empty() || !team_named_.empty()) return;
    roster_->table.refuse(
        roster_->table.header,
        works_[0].is_anonymous()
            ? "the download is anonymous, so it fits no gradebook. Leave out --roster, or download "
              "again once Canvas shows the names."
            : text("nobody here has a submission, such as that of '", works_[0].student,
                   "'. Is this the list for another assignment?"));
  }

  void seat_other_works() {
    for (const Submission& work : works_) {
      if (seated_.contains(&work) || team_named_.contains(&work)) continue;
      const bool is_team =
          is_ilias_team(work) || (list_.has_moodle_teams && work.platform == Platform::moodle);
      list_.seats.push_back(
          {{owner_of(work)}, work, is_team ? RowKind::team : RowKind::person, false, work.student});
      if (roster_)
        list_.notices.push_back(label_of(owner_of(work)) +
                                ": Handed in, but is not on the roster. If that is a team, name "
                                "its members with --teams.");
    }
  }

  const std::vector<Submission>& works_;
  const std::optional<Roster>& roster_;
  bool is_moodle_;
  std::map<std::string, const Submission*> by_id_;
  std::vector<Member> people_;
  std::map<std::string, Team> teams_;
  std::set<const Submission*> team_named_;
  std::set<const Submission*> seated_;
  ClassList list_;
};

}  // namespace

ClassList list_class(const std::vector<Submission>& works, const std::optional<Roster>& roster,
                     const Teams& teams) {
  return Lister(works, roster).list(teams);
}

}  // namespace krylab
