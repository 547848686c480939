#pragma once

#include <map>

#include "instructor/gradebook/class_list.hpp"

namespace krylab {

/// What stands for a team where a seat's key stands for a person.
std::string key_of_team(const std::string& team);

/// The names by which adjustments.csv and --student may call a person or a team.
class ClassIndex {
 public:
  explicit ClassIndex(const ClassList& list);

  /// The keys of all whom it fits.
  Strings find(const std::string& name) const;

 private:
  std::map<std::string, std::pair<int, Strings>> by_name_;  ///< With the name's rank.
};

}  // namespace krylab
