#include "instructor/gradebook/roster.hpp"

#include <algorithm>
#include <set>

#include "common/text.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr const char* id_names =
    "student|identifier|id|identifiant|identificador|identificativo|identificatie|username|login";

/// The number in "Participant 123", whatever the language.
std::string participant_number(const std::string& cell) {
  const std::size_t start = cell.find_last_not_of(digits) + 1;
  return start == 0 ? "" : cell.substr(start);
}

std::size_t participant_column(const CsvTable& table) {
  return table.column("identifier|id").value_or(0);
}

/// In a language that is not listed, it is the last column with one positive number throughout.
std::optional<std::size_t> maximum_grade_column(const CsvTable& table) {
  const auto all_rows = [&](const auto& holds) {
    return !table.rows.empty() && std::all_of(table.rows.begin(), table.rows.end(), holds);
  };
  if (!all_rows([&](const CsvTable::Row& row) {
        return !participant_number(row.at(participant_column(table))).empty();
      }))
    return {};
  if (const auto named = table.column("maximum grade|bestwertung|note maximale")) return named;
  // The grade comes before it, and three columns follow. A grade that all share must not fool us.
  for (std::size_t k = table.header.cells.size(); k-- > 3;) {
    const std::string first = table.rows[0].at(k);
    if (k + 3 < table.header.cells.size() && first.find_first_of(".,") != std::string::npos &&
        read_decimal(first) > 0.0 &&
        all_rows([&](const CsvTable::Row& row) { return row.at(k) == first; })) {
      return k;
    }
  }
  return {};
}

Roster::Member member_at(const Roster& roster, std::size_t k) {
  const CsvTable& table = roster.table;
  const CsvTable::Row& row = table.rows[k];
  Roster::Member member{
      .row = k,
      .email = row.at(table.column("email address|e-mail-adresse|adresse de courriel|email"))};
  if (roster.kind == Roster::Kind::canvas) {
    member.id = row.at(table.column("id"));
    member.name = row.at(table.column("student"));
  } else if (roster.kind == Roster::Kind::moodle) {
    member.id = participant_number(row.at(participant_column(table)));
    const bool is_blind = is_one_of(comparable(table.header.at(1)), "status|statut|estado|stato");
    const auto names = table.column("full name|vollständiger name");
    member.name = is_blind && !names ? "Participant" : row.at(names.value_or(1));
    member.group = row.at(table.column("group|gruppe|groupe|grupo|gruppo|groep"));
    const auto times = table.column("last modified (submission)|zuletzt geändert (abgabe)");
    member.submitted = row.at(times.value_or(roster.maximum_column + 2));
    if (member.submitted == "-") member.submitted.clear();
  } else {
    member.id = row.at(table.column(id_names));
    member.name = row.at(table.column("name|full name"));
    if (member.id.empty()) table.refuse(row, "this row names no student.");
  }
  return member;
}

}  // namespace

std::string comparable_id(const std::string& id) {
  const std::size_t point = id.find_first_of(".,");
  if (point != std::string::npos && id.substr(point + 1) == "0" && is_digits(id.substr(0, point))) {
    return comparable_id(id.substr(0, point));
  }
  return is_digits(id) ? id.substr(std::min(id.find_first_not_of('0'), id.size() - 1))
                       : comparable(id);
}

Roster read_roster(const fs::path& file) {
  Roster roster{.table = read_table(file, id_names)};
  const CsvTable& table = roster.table;
  if (table.column("student") && table.column("id") &&
      table.column("sis user id|sis login id|section")) {
    roster.kind = Roster::Kind::canvas;
  } else if (const auto maximum = maximum_grade_column(table); maximum) {
    roster.kind = Roster::Kind::moodle;
    roster.maximum_column = *maximum;
    roster.grade_column = table.column("grade|bewertung").value_or(*maximum - 1);
    if (roster.grade_column >= table.header.cells.size())
      table.refuse(table.header, "there is no column for the grade.");
    if (!(read_decimal(table.rows[0].at(maximum)) > 0.0)) {
      table.refuse(table.rows[0], "the maximum grade is no number. Grade by points in Moodle.");
    }
  } else if (table.column("identifier") == 0U && table.column("grade|scale")) {
    table.refuse(table.header,
                 "this worksheet has no maximum grade, or a row without a participant's "
                 "number. Grade by points in Moodle, and download it again.");
  }
  std::set<std::string> seen;
  for (std::size_t k = 0; k < table.rows.size(); ++k) {
    Roster::Member member = member_at(roster, k);
    if (member.id.empty()) continue;  // Canvas's rows of points and posting policies
    if (!seen.insert(member.id).second)
      table.refuse(table.rows[k], member.id + " is listed twice.");
    roster.members.push_back(std::move(member));
  }
  return roster;
}

void Roster::match(const std::vector<Submission>& submissions) {
  std::map<std::string, std::string> by_id, by_name;
  for (const Submission& submission : submissions) {
    by_id[comparable_id(submission.student)] = submission.student;
    by_name[comparable(submission.name)] = submission.student;
  }
  for (const Submission& submission : submissions) by_id[submission.student] = submission.student;
  // Moodle numbers teams and participants separately, so a team's id can be some participant's.
  for (const Member& member : members) {
    const auto team = by_name.find(comparable(member.group));
    if (!member.group.empty() && team != by_name.end()) by_id.erase(team->second);
  }
  std::set<std::string> taken;
  for (const Submission& submission : submissions) taken.insert(submission.student);
  bool any = false;
  for (Member& member : members) {
    const auto team = member.group.empty() ? by_name.end() : by_name.find(comparable(member.group));
    const auto own = by_id.find(by_id.contains(member.id) ? member.id : comparable_id(member.id));
    any |= team != by_name.end() || own != by_id.end();
    member.student = team != by_name.end()       ? team->second
                     : own != by_id.end()        ? own->second
                     : taken.contains(member.id) ? "participant-" + member.id
                                                 : member.id;
  }
  if (any || submissions.empty()) return;
  table.refuse(table.header,
               text("nobody here has a submission, such as that of '", submissions[0].student,
                    "'. Is this the list for another assignment?"));
}

}  // namespace krylab
