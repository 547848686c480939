#pragma once

#include <map>
#include <set>

#include "instructor/gradebook/class_list.hpp"

namespace krylab {

/// What stands for a team where a seat's key stands for a person.
std::string key_of_team(const std::string& team);

/// The names by which adjustments.csv and --student may call a person or a team.
class ClassIndex {
 public:
  explicit ClassIndex(const ClassList& list);

  /// The keys of all whom `who.student` fits best. A `who.name` that the class knows chooses among
  /// those whom it fits at all, and if it is somebody else's, their key is added.
  Strings find(const Who& who) const;

 private:
  std::map<std::string, std::set<std::pair<int, std::string>>> by_id_;  ///< Ranks and keys.
  std::map<std::string, std::set<std::string>> by_name_;
};

}  // namespace krylab
