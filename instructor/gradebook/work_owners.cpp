#include "instructor/gradebook/work_owners.hpp"

#include <algorithm>

#include "instructor/model/strings.hpp"

namespace krylab {

WorkOwners::WorkOwners(const std::vector<Submission>& works, const std::vector<Member>& people,
                       bool has_moodle_teams)
    : has_moodle_teams_(has_moodle_teams) {
  for (const Submission& work : works) by_id_[comparable_id(work.student)] = &work;
  for (const Submission& work : works) by_id_[work.student] = &work;
  for (const Member& person : people) {
    if (person.team.empty()) continue;
    teams_[person.team].members.push_back(&person);
    team_of_[person.who.student] = person.team;
  }
  if (teams_.empty()) return;
  // Two of Moodle's teams with like names can be told apart by calling them team-12 and team-13.
  for (const Submission& work : works) {
    const auto team = teams_.find("team-" + work.student);
    if (team != teams_.end() && team_named_.insert(&work).second)
      team->second.named.push_back(&work);
  }
  for (const Spelling spelling : {Spelling::exact, Spelling::moodle, Spelling::letters})
    find_named_works(works, spelling);
  for (auto& [name, team] : teams_) choose_work(team);
}

std::string WorkOwners::spelt(std::string name, Spelling spelling) {
  if (spelling == Spelling::exact) return comparable(name);
  if (spelling == Spelling::letters) return letters_of(name);
  constexpr std::string_view dropped = "&<>\"`|':\\/";
  std::replace(name.begin(), name.end(), '_', ' ');
  std::erase_if(name, [&](char c) { return dropped.find(c) != dropped.npos; });
  Strings words = split(comparable(name), ' ');
  std::erase(words, "");
  return join(words, " ");
}

void WorkOwners::find_named_works(const std::vector<Submission>& works, Spelling spelling) {
  std::map<std::string, Strings> by_name;
  for (const auto& [name, team] : teams_) by_name[spelt(name, spelling)].push_back(name);
  by_name.erase("");
  for (const Submission& work : works) {
    if (spelling == Spelling::exact && work.platform == Platform::moodle) continue;
    const auto found = by_name.find(spelt(work.name, spelling));
    if (found == by_name.end()) continue;
    const Strings& names = found->second;
    // The folder 2 is student 2's, even if there is a team 2 that they are not in.
    const auto owner = team_of_.find(work.student);
    if (work.name == work.student && owner != team_of_.end() && owner->second != names[0]) continue;
    if (!team_named_.insert(&work).second) continue;
    if (work.platform == Platform::canvas && owner != team_of_.end() && owner->second != names[0])
      misfits_.push_back(work.student);
    for (const std::string& name : names)
      (names.size() == 1 ? teams_[name].named : teams_[name].rivals).push_back(&work);
  }
}

void WorkOwners::choose_work(Team& team) const {
  for (const Member* member : team.members) {
    const Submission* own = own_work(*member);
    if (own != nullptr && own->status != SubmissionStatus::missing) team.own.push_back(own);
  }
  // What a member sends by email changes nothing for the others, unless the team has nothing else.
  const auto is_by_hand = [](const Submission* work) { return work->by_hand; };
  if (!std::all_of(team.own.begin(), team.own.end(), is_by_hand))
    std::erase_if(team.own, is_by_hand);
  const auto rank = [](const Submission* work) {
    return std::tuple(!work->is_empty, work->by_hand, work->download_time);
  };
  std::vector<const Submission*>& named = team.named;
  std::stable_sort(named.begin(), named.end(), [&](auto a, auto b) { return rank(a) > rank(b); });
  if (!named.empty()) {
    const bool is_tie = named.size() > 1 && rank(named[0]) == rank(named[1]);
    team.shared = is_tie ? nullptr : named[0];
    team.rivals = is_tie ? named : std::vector<const Submission*>();
  } else if (team.rivals.empty() && !has_moodle_teams_) {
    if (team.own.size() == 1) team.shared = team.own[0];
    if (team.own.size() > 1) team.rivals = team.own;
  }
}

const Submission* WorkOwners::with_id(const std::string& id) const {
  const auto found = by_id_.find(by_id_.contains(id) ? id : comparable_id(id));
  return found == by_id_.end() ? nullptr : found->second;
}

/// Moodle numbers teams and participants separately, so there an id alone proves nothing.
const Submission* WorkOwners::own_work(const Member& person) const {
  if (const Submission* given = with_id(participant_prefix + person.who.student)) return given;
  const Submission* work = with_id(person.who.student);
  if (work == nullptr || team_named_.contains(work)) return nullptr;
  const bool is_theirs = !has_moodle_teams_ || work->platform != Platform::moodle ||
                         letters_of(work->name).ends_with(letters_of(person.who.name));
  return is_theirs ? work : nullptr;
}

/// One work in a team says less than two do, since the others may have handed in nothing.
bool WorkOwners::do_many_work_alone() const {
  int apart = 0, together = 0;
  for (const auto& [name, team] : teams_) {
    if (team.members.size() < 2 ||
        (team.named.empty() && (team.own.empty() || team.own[0]->by_hand)))
      continue;
    ++(team.named.empty() && team.own.size() > 1 ? apart : together);
  }
  return apart > 0 && 2 * apart >= together;
}

}  // namespace krylab
