#include "instructor/gradebook/directory.hpp"

#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

std::string id_key(const std::string& id_or_email) {
  return id_or_email.empty() ? "" : "id " + comparable_id(id_or_email);
}

std::string name_key(const std::string& name) {
  const std::string letters = comparable_name(name);
  return letters.empty() ? "" : "name " + letters;
}

}  // namespace

void Directory::add(std::size_t number, const Who& who, bool with_student) {
  for (const std::string& key : {id_key(with_student ? who.student : ""), id_key(who.lasting_id),
                                 id_key(who.email), name_key(who.name)}) {
    if (key.empty()) continue;
    std::vector<std::size_t>& bearers = by_key_[key];
    if (bearers.empty() || bearers.back() != number) bearers.push_back(number);
  }
}

std::vector<std::size_t> Directory::find(const Who& who) const {
  for (const std::string& key :
       {id_key(who.email), id_key(who.student), name_key(who.student), name_key(who.name)}) {
    if (const auto bearers = by_key_.find(key); bearers != by_key_.end()) return bearers->second;
  }
  return {};
}

}  // namespace krylab
