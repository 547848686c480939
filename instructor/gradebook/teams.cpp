#include "instructor/gradebook/teams.hpp"

#include <algorithm>
#include <map>

#include "common/files.hpp"
#include "common/text.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr const char* passed_on_file = "members.csv";
constexpr const char* groups_file = "groups.csv";

/// A row for each member, or for each team with its `members` in one cell.
std::vector<Member> members_in(const fs::path& file) {
  const CsvTable table = read_table(file, team_headings);
  const auto team = table.column(team_headings), several = table.column("members");
  // The first is in Canvas's export of groups.
  const auto id = table.column(text("canvas_user_id|", id_headings, "|member"));
  const auto name = table.column("name|full name"),
             email = table.column("email|email address|e-mail");
  if (!several && !id && !name && !email) {
    table.refuse(table.header, "there is no column 'student', 'email', 'name' or 'members'.");
  }
  std::vector<Member> members;
  std::map<std::string, std::string> teams;
  for (const CsvTable::Row& row : table.rows) {
    std::string list = row.at(several);
    if (list.find(';') == std::string::npos) std::replace(list.begin(), list.end(), ',', ';');
    std::vector<Who> named;
    for (const std::string& one : split(list, ';')) {
      if (!trim(one).empty()) named.push_back({std::string(trim(one))});
    }
    if (!several) named = {{row.at(id), row.at(name), row.at(email)}};
    for (const Who& who : row.at(team).empty() ? std::vector<Who>() : named) {
      const std::string key = comparable_id(who.student) + comparable(who.email + who.name);
      if (key.empty()) table.refuse(row, "this row names no student.");
      const auto [earlier, is_new] = teams.emplace(key, row.at(team));
      if (is_new) members.push_back({who, row.at(team)});
      if (earlier->second == row.at(team) || file.filename() == passed_on_file) continue;
      table.refuse(row, text(trim(who.student + ' ' + who.name), " is in the team ",
                             earlier->second, " too."));
    }
  }
  return members;
}

Teams earlier_teams(const ExerciseResults& results) {
  std::string nearest;
  std::error_code absent;
  for (const auto& entry : fs::directory_iterator(results.folder().parent_path(), absent)) {
    const std::string id = entry.path().filename();
    if (id > nearest && id < results.exercise().id && entry.is_directory() &&
        fs::exists(entry.path() / passed_on_file))
      nearest = id;
  }
  if (nearest.empty()) return {};
  return {.members = members_in(results.folder().parent_path() / nearest / passed_on_file),
          .taken_from = nearest};
}

}  // namespace

std::string teams_to_keep(const fs::path& given) {
  return given == no_teams ? csv_line({"student", "team"}) : read_file(given);
}

Teams teams_of(const ExerciseResults& results, const std::optional<Roster>& roster,
               const fs::path& given) {
  const fs::path file = given.empty() ? results.folder() / kept_teams_file : given;
  if (!given.empty() || fs::exists(file)) {
    return {given == no_teams ? std::vector<Member>() : members_in(file), true, "", true};
  }
  Teams listed{.is_given = true};
  if (roster) {
    std::copy_if(roster->members.begin(), roster->members.end(), std::back_inserter(listed.members),
                 [](const Member& member) { return !member.team.empty(); });
    listed.is_certain = roster->table.column("team").has_value();
  }
  if (listed.members.empty()) return earlier_teams(results);
  if (roster->kind != Roster::Kind::moodle) return listed;
  const fs::path groups = results.folder() / groups_file;
  return {.former_groups = fs::exists(groups) ? members_in(groups) : std::vector<Member>()};
}

void keep_groups(const ExerciseResults& results, const std::vector<Member>& members) {
  std::string sheet = csv_line({"student", "team"});
  for (const Member& member : members) sheet += csv_line({member.who.student, member.team});
  write_file(results.folder() / groups_file, sheet);
}

void pass_teams_on(const ExerciseResults& results, const std::vector<Member>& members) {
  std::string sheet = csv_line({"student", "name", "email", "team"});
  for (const Member& member : members) {
    const Who& who = member.who;
    if ((who.lasting_id + who.name + who.email).empty()) continue;
    sheet += csv_line({who.lasting_id, who.name, who.email, member.team});
  }
  write_file(results.folder() / passed_on_file, sheet);
}

}  // namespace krylab
