#include "instructor/gradebook/class_index.hpp"

#include <algorithm>

#include "instructor/model/strings.hpp"

namespace krylab {

std::string key_of_team(const std::string& team) {
  return "the team " + team;
}

ClassIndex::ClassIndex(const ClassList& list) {
  const auto add = [this](const std::string& name, int rank, const std::string& key) {
    if (name.empty()) return;
    auto& [best, keys] = by_name_.try_emplace(comparable_id(name), rank, Strings()).first->second;
    if (rank < best) keys.clear();
    best = std::min(best, rank);
    if (rank == best && std::count(keys.begin(), keys.end(), key) == 0) keys.push_back(key);
  };
  for (const Seat& seat : list.seats) {
    add(seat.key, 0, seat.key);
    add(seat.member.who.student, 2, seat.key);
    add("participant-" + seat.member.who.student, 2, seat.key);
    add(seat.member.who.email, 2, seat.key);
    add(seat.member.team, 3, key_of_team(seat.member.team));
  }
  for (const Seat& team : list.teams) add(team.key, 1, key_of_team(team.member.team));
}

Strings ClassIndex::find(const std::string& name) const {
  const auto found = by_name_.find(comparable_id(name));
  return found == by_name_.end() ? Strings() : found->second.second;
}

}  // namespace krylab
