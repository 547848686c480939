#pragma once

// What each person should get in one exercise, by the manual's rules. It shares no code with the
// gradebook.

#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace krylab::testing {

struct ModelWork {
  int points = 0;
  int days_late = 0;
  std::string source;
};

struct ModelDecision {
  std::string override;  ///< A number, "EX" or "".
  std::optional<int> written;
  std::optional<int> extension;
};

/// An owner is a team's number, or in a week without teams a person's.
struct ModelExercise {
  std::vector<int> owner_of;  ///< By person.
  bool has_teams = false;
  bool has_times = false;

  // What the gradebook has been given.
  std::map<int, ModelWork> downloaded;  ///< By owner.
  std::map<int, int> roster_days_late;  ///< By owner.
  std::map<int, ModelWork> by_hand;     ///< By owner.
  std::map<int, ModelDecision> for_person;
  std::map<int, ModelDecision> for_team;
  std::map<int, double>
      typed_into_lms;  ///< By person, as of the last roster, unless an override came after.

  ModelDecision decision_for(int person) const {
    ModelDecision own = for_person.contains(person) ? for_person.at(person) : ModelDecision();
    if (!for_team.contains(owner_of[person])) return own;
    const ModelDecision& team = for_team.at(owner_of[person]);
    return {own.override.empty() ? team.override : own.override,
            own.written ? own.written : team.written,
            own.extension ? own.extension : team.extension};
  }

  /// Nothing for the excused.
  std::optional<double> score_of(int person) const {
    const ModelDecision decision = decision_for(person);
    if (decision.override == "EX") return std::nullopt;
    if (!decision.override.empty()) return std::stod(decision.override);
    const int owner = owner_of[person];
    const auto& works = by_hand.contains(owner) ? by_hand : downloaded;
    if (!works.contains(owner) && typed_into_lms.contains(person)) return typed_into_lms.at(person);
    const int days = has_times && roster_days_late.contains(owner) ? roster_days_late.at(owner) : 0;
    const int earned =
        (works.contains(owner) ? works.at(owner).points : 0) + decision.written.value_or(0);
    return earned * (1 - 0.1 * std::max(0, days - decision.extension.value_or(0)));
  }
};

}  // namespace krylab::testing
