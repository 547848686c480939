#include "instructor/gradebook/class_list.hpp"

#include <algorithm>
#include <set>

#include "instructor/gradebook/directory.hpp"
#include "instructor/gradebook/work_owners.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

bool is_ilias_team(const Submission& work) {
  return work.platform == Platform::ilias && !is_digits(work.student);
}

void leave_open(Seat& seat, const std::string& reason) {
  seat.work.status = SubmissionStatus::waiting;
  seat.work.is_empty = false;
  seat.work.reason = reason;
}

/// For someone without work of their own.
void credit_team(Seat& seat, const WorkOwners::Team& team) {
  if (team.shared != nullptr) {
    seat.work = *team.shared;
    seat.is_shared = true;
  }
  if (team.rivals.empty()) return;
  Strings ids;
  for (const Submission* work : team.rivals) ids.push_back(work->student);
  leave_open(seat,
             text("It is not clear which work counts for the team ", seat.member.team, ": that of ",
                  join(ids, " or "),
                  ". Say who is in which team with --teams, or give the work with --student."));
}

class Lister {
 public:
  Lister(const std::vector<Submission>& works, const std::optional<Roster>& roster)
      : works_(works),
        roster_(roster),
        has_worksheet_(roster && roster->kind == Roster::Kind::moodle),
        is_moodle_(has_worksheet_ ||
                   std::any_of(works.begin(), works.end(), [](const Submission& work) {
                     return work.platform == Platform::moodle;
                   })) {}

  ClassList list(const Teams& teams) {
    gather_people();
    follow(teams);
    if (roster_) require_fitting_roster();
    seat_teams();
    seat_people();
    seat_other_works();
    if (!doubtful_teams_.empty()) note_doubtful_teams();
    std::sort(list_.seats.begin(), list_.seats.end(), [](const Seat& a, const Seat& b) {
      return std::tie(a.member.who.student, a.key) < std::tie(b.member.who.student, b.key);
    });
    return std::move(list_);
  }

 private:
  // ---- Who is there

  Who owner_of(const Submission& work) const {
    return {work.student, work.name, "", is_moodle_ ? "" : work.student};
  }

  /// Without a roster each work's owner is a person, until the work proves to be a team's.
  void gather_people() {
    if (roster_) people_ = roster_->members;
    for (Member& person : people_) {
      if (!has_worksheet_) person.team.clear();  // `teams` has those
      if (!has_worksheet_ && is_moodle_) person.who.lasting_id.clear();
      list_.has_moodle_teams = list_.has_moodle_teams || !person.team.empty();
    }
    Teams of_ilias;
    for (const Submission& work : works_) {
      if (!roster_ && !is_ilias_team(work)) people_.push_back({owner_of(work)});
      for (const Who& member : work.members) of_ilias.members.push_back({member, work.name});
    }
    join_teams(of_ilias);
  }

  void join_teams(const Teams& teams) {
    if (teams.members.empty()) return;
    Directory directory;
    for (std::size_t k = 0; k < people_.size(); ++k)
      directory.add(k, people_[k].who, !is_moodle_ || teams.taken_from.empty());
    Strings unknown;
    for (const Member& member : teams.members) {
      const Who& who = member.who;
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
      person.team = member.team;
      if (!roster_ && !who.name.empty()) person.who.name = who.name;
      if (person.who.email.empty()) person.who.email = who.email;
    }
    if (unknown.empty() || !teams.taken_from.empty()) return;
    list_.notices.push_back("These members of teams fit nobody on the roster, or several: " +
                            join(unknown, ", ") + '.');
  }

  /// A worksheet shows the groups as they are now, which may be weeks after the work.
  void hold_groups(const std::vector<Member>& former) {
    std::map<std::string, std::string> old_teams;
    for (const Member& member : former) old_teams[member.who.student] = member.team;
    std::set<std::string> still_there;
    for (const Member& person : people_) still_there.insert(letters_of(person.team));
    for (const Submission& work : works_) still_there.insert(letters_of(work.name));
    Strings moved;
    for (Member& person : people_) {
      const auto old = old_teams.find(person.who.student);
      if (old == old_teams.end() || old->second == person.team ||
          !still_there.contains(letters_of(old->second)))
        continue;
      moved.push_back(text(label_of(person.who), " from ", old->second, " to ", person.team));
      person.team = old->second;
    }
    if (moved.empty()) return;
    list_.notices.push_back(
        "Moodle's groups have changed since this exercise was marked: " + first_few(moved) +
        ". The earlier ones count, unless you pass --confirm.");
  }

  void follow(const Teams& teams) {
    if (list_.has_moodle_teams && !teams.is_certain) hold_groups(teams.former_groups);
    const bool has_lms_teams =
        list_.has_moodle_teams || std::any_of(works_.begin(), works_.end(), is_ilias_team);
    const std::vector<Member> without_them = people_;
    list_.follows_teams = teams.is_certain || (!teams.members.empty() && !has_lms_teams);
    if (list_.follows_teams) join_teams(teams);
    owners_.emplace(works_, people_, list_.has_moodle_teams);
    if (!list_.follows_teams) return;
    const Strings misfits = owners_->misfits();
    if (!misfits.empty())
      list_.notices.push_back("Canvas has these students in another group than the teams do: " +
                              first_few(misfits) + '.');
    if (teams.is_certain) return;
    const std::string whose =
        teams.taken_from.empty() ? "the roster's groups" : "the teams of " + teams.taken_from;
    if (misfits.empty() && !owners_->do_many_work_alone()) {
      doubtful_teams_ = whose;
      return;
    }
    list_.notices.push_back(
        text("The work does not fit ", whose,
             ", so each student counts alone. If there are teams, name them with --teams."));
    list_.follows_teams = false;
    people_ = without_them;
    owners_.emplace(works_, people_, list_.has_moodle_teams);
  }

  void note_doubtful_teams() {
    Strings credited;
    for (const Seat& seat : list_.seats) {
      const bool is_a_partners = seat.is_shared && seat.work.student != seat.key &&
                                 owners_->teams().at(seat.member.team).named.empty();
      if (is_a_partners) credited.push_back(label_of(seat.member.who));
    }
    list_.notices.push_back(
        text("This exercise has ", doubtful_teams_,
             credited.empty() ? "" : ", so a partner's own work counts for " + first_few(credited),
             ". If that is wrong, pass --teams FILE, or --teams ", no_teams, '.'));
  }

  void require_fitting_roster() const {
    const auto refuse = [this](const std::string& fact) {
      roster_->table.refuse(roster_->table.header,
                            fact + " Is this the list for another assignment?");
    };
    std::set<std::string> names;
    for (const Member& person : people_) names.insert(letters_of(person.who.name));
    bool has_any = works_.empty();
    for (const Member& person : people_) {
      const Submission* own = owners_->own_work(person);
      has_any = has_any || own != nullptr;
      if (own == nullptr || own->platform != Platform::moodle || !has_worksheet_) continue;
      if (letters_of(own->name) == letters_of(person.who.name) ||
          !names.contains(letters_of(own->name)))
        continue;
      refuse(text("participant ", own->student, " is ", person.who.name, " here, but ", own->name,
                  " in the download."));
    }
    for (const Submission& work : works_)
      has_any = has_any || owners_->is_named_after_a_team(&work);
    if (has_any) return;
    if (!works_[0].is_anonymous())
      refuse("nobody here has a submission, such as that of '" + works_[0].student + "'.");
    roster_->table.refuse(roster_->table.header,
                          "the download is anonymous, so it fits no gradebook. Leave out --roster, "
                          "or download again once Canvas shows the names.");
  }

  // ---- Who gets what

  void seat_teams() {
    for (const auto& [name, team] : owners_->teams()) {
      if (team.shared == nullptr) continue;
      Seat seat{{owner_of(*team.shared), name, team.members[0]->submitted},
                *team.shared,
                RowKind::team,
                true,
                team.shared->student};
      seat.member.who.name = name;
      list_.teams.push_back(seat);
      if (team.named.size() < 2) continue;
      list_.notices.push_back(text(
          "Several works bear the name of ", name, ". That of ", seat.key, " counts, since it ",
          seat.work.by_hand ? "was given with --student." : "is the newest."));
    }
  }

  /// Canvas names a group's work after the group, and gives it the id of just one member.
  bool has_unknown_canvas_groups() const {
    int lead = 0;
    bool has_unknown = false;
    for (const Member& person : people_) {
      const Submission* work = owners_->with_id(person.who.student);
      if (work == nullptr || work->platform != Platform::canvas) continue;
      const bool is_groups = !person.who.name.empty() && !has_canvas_name(*work, person.who.name);
      lead += is_groups ? 1 : -1;
      has_unknown = has_unknown || (is_groups && person.team.empty());
    }
    return has_unknown && lead >= 0;
  }

  Seat seat_with_own_work(const Member& person, const Submission* own) const {
    const std::string as_participant = participant_prefix + person.who.student;
    const bool is_id_taken =
        is_moodle_ && roster_ && owners_->with_id(person.who.student) != nullptr;
    Seat seat{.member = person,
              .key = own != nullptr ? own->student
                     : is_id_taken  ? as_participant
                                    : person.who.student};
    if (seat.key != as_participant) seat.member.who.student = seat.key;
    seat.work = own != nullptr ? *own : Submission{.student = seat.key, .name = person.who.name};
    if (own == nullptr) seat.work.mark_empty();
    // Moodle's download has the name too, and no spreadsheet has had a chance to garble that one.
    const std::string& name = seat.work.name;
    const bool is_garbled =
        has_worksheet_ && seat.work.platform == Platform::moodle && person.team.empty() &&
        std::any_of(name.begin(), name.end(), [](unsigned char c) { return c > 127; }) &&
        letters_of(name) != letters_of(person.who.name) &&
        letters_of(name) != letters_of(roster_->participant);
    if (is_garbled || person.who.name.empty()) seat.member.who.name = seat.work.name;
    if ((roster_ && roster_->is_blind) || seat.work.is_anonymous()) seat.kind = RowKind::unnamed;
    return seat;
  }

  void seat_people() {
    const bool may_be_partners = has_unknown_canvas_groups();
    for (const Member& person : people_) {
      if (!roster_ && person.team.empty() &&
          owners_->is_named_after_a_team(owners_->with_id(person.who.student)))
        continue;
      const Submission* own = *seated_.insert(owners_->own_work(person)).first;
      Seat& seat = list_.seats.emplace_back(seat_with_own_work(person, own));
      if (person.team.empty()) {
        if (may_be_partners && seat.work.is_empty)
          leave_open(seat,
                     "May belong to a group, of which Canvas names only one member. Say who is in "
                     "which team with --teams.");
        continue;
      }
      const WorkOwners::Team& team = owners_->teams().at(person.team);
      if (seat.work.status == SubmissionStatus::missing || own == team.shared) {
        if (own != team.shared && team.shared != nullptr && !seat.work.is_empty) {
          list_.notices.push_back(
              label_of(seat.member.who) +
              ": Handed in files without a source. The team's work counts, with its answers.");
        }
        credit_team(seat, team);
      } else if (team.shared != nullptr || !list_.has_moodle_teams) {
        list_.notices.push_back(
            text(label_of(seat.member.who),
                 ": Has work of their own, which counts for them alone, and not for the team ",
                 person.team, '.'));
      }
    }
  }

  void seat_other_works() {
    for (const Submission& work : works_) {
      if (seated_.contains(&work) || owners_->is_named_after_a_team(&work)) continue;
      const bool is_team =
          is_ilias_team(work) || (list_.has_moodle_teams && work.platform == Platform::moodle);
      list_.seats.push_back(
          {{owner_of(work)}, work, is_team ? RowKind::team : RowKind::person, false, work.student});
      if (!roster_) continue;
      list_.notices.push_back(label_of(owner_of(work)) + ": Handed in, but is not on the roster. " +
                              (work.by_hand
                                   ? "If --student was mistyped, move that folder out of students/."
                                   : "If that is a team, name its members with --teams."));
    }
  }

  const std::vector<Submission>& works_;
  const std::optional<Roster>& roster_;
  bool has_worksheet_;
  bool is_moodle_;
  std::vector<Member> people_;
  std::optional<WorkOwners> owners_;
  std::string doubtful_teams_;  ///< Where those come from that were not given for this exercise.
  std::set<const Submission*> seated_;
  ClassList list_;
};

}  // namespace

ClassList list_class(const std::vector<Submission>& works, const std::optional<Roster>& roster,
                     const Teams& teams) {
  return Lister(works, roster).list(teams);
}

}  // namespace krylab
