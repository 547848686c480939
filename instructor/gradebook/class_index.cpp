#include "instructor/gradebook/class_index.hpp"

#include "instructor/model/strings.hpp"

namespace krylab {

std::string key_of_team(const std::string& team) {
  return "the team " + team;
}

ClassIndex::ClassIndex(const ClassList& list) {
  const auto add = [this](const std::string& id, int rank, const std::string& key) {
    by_id_[comparable_id(id)].insert({rank, key});
  };
  for (const Seat& seat : list.seats) {
    const Who& who = seat.member.who;
    add(seat.key, 0, seat.key);
    for (const std::string& id : {who.student, participant_prefix + who.student, who.email})
      add(id, 2, seat.key);
    add(seat.member.team, 3, key_of_team(seat.member.team));
    by_name_[comparable_name(who.name)].insert(seat.key);
  }
  for (const Seat& team : list.teams) {
    add(team.key, 1, key_of_team(team.member.team));
    by_name_[comparable_name(team.member.team)].insert(key_of_team(team.member.team));
  }
  by_id_.erase("");
  by_name_.erase("");
}

Strings ClassIndex::find(const Who& who) const {
  const auto fitting = by_id_.find(comparable_id(who.student));
  const auto named =
      by_name_.find(comparable_name(fitting == by_id_.end() ? who.student : who.name));
  const bool is_named = named != by_name_.end();
  if (fitting == by_id_.end())
    return is_named ? Strings(named->second.begin(), named->second.end()) : Strings();
  Strings keys;
  for (const auto& [rank, key] : fitting->second) {
    if (is_named && named->second.contains(key)) return {key};
    if (rank == fitting->second.begin()->first) keys.push_back(key);
  }
  if (is_named) keys.push_back(*named->second.begin());
  return keys;
}

}  // namespace krylab
