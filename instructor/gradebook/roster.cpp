#include "instructor/gradebook/roster.hpp"

#include <algorithm>
#include <set>

#include "common/files.hpp"
#include "common/output/numbers.hpp"
#include "common/text.hpp"
#include "grader/system/digest.hpp"
#include "instructor/gradebook/worksheet.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

/// Canvas titles them "Name (id)".
bool is_assignment(const std::string& title) {
  const std::size_t open = title.rfind('(');
  return open != std::string::npos && title.ends_with(')') &&
         is_digits(title.substr(open + 1, title.size() - open - 2));
}

/// Any table but Moodle's worksheet, by its headings.
void read_listed_members(Roster& roster) {
  const CsvTable& table = roster.table;
  const bool is_canvas = roster.kind == Roster::Kind::canvas;
  const auto id = table.column(is_canvas ? "id" : id_headings);
  const auto name = table.column(is_canvas ? "student" : "name|full name");
  const auto last_name = table.column("lastname|last name"),
             first_name = table.column("firstname|first name");
  const auto email =
      table.column("email|email address|e-mail|e-mail-adresse|adresse de courriel|sis login id");
  const auto team = table.column(team_headings), submitted = table.column("submitted");
  if (!id) table.refuse(table.header, "there is no column 'student'.");
  for (std::size_t k = 0; k < table.rows.size(); ++k) {
    const CsvTable::Row& row = table.rows[k];
    Member member{{row.at(id), row.at(name), row.at(email), row.at(id)},
                  row.at(team),
                  row.at(submitted),
                  "",
                  k};
    if (!name && last_name) member.who.name = row.at(last_name) + ", " + row.at(first_name);
    if (is_canvas && member.who.email.find('@') == std::string::npos) member.who.email.clear();
    if (!member.who.student.empty()) {
      roster.members.push_back(std::move(member));
    } else if (!is_canvas) {
      table.refuse(row, "this row names no student.");
    } else if (!row.at(0).empty() && !roster.maximum_row) {
      roster.maximum_row = k;  // the other row without an id, of posting policies, has no name
    }
  }
}

}  // namespace

Roster read_roster(const fs::path& file, const std::vector<Submission>& works) {
  Roster roster{.table = read_table(file, id_headings, is_worksheet_row),
                .digest = digest({read_file(file)})};
  const CsvTable& table = roster.table;
  if (table.column("student|lastname") && table.column("id") &&
      table.column("sis user id|sis login id|section")) {
    roster.kind = Roster::Kind::canvas;
  }
  if (roster.kind == Roster::Kind::canvas || !read_as_worksheet(roster, works)) {
    read_listed_members(roster);
  }
  std::set<std::string> seen;
  for (const Member& member : roster.members) {
    if (seen.insert(member.who.student).second) continue;
    table.refuse(table.rows[member.row], member.who.student + " is listed twice.");
  }
  return roster;
}

void choose_assignment(Roster& gradebook, const Exercise& exercise, const std::string& title) {
  const CsvTable& table = gradebook.table;
  Strings all;
  std::size_t fitting = 0;
  for (std::size_t k = 0; k < table.header.cells.size(); ++k) {
    const std::string name = table.header.at(k);
    if (!is_assignment(name)) continue;
    all.push_back(name);
    const auto holds = [&](const std::string& part) {
      return comparable(name).find(comparable(part)) != std::string::npos;
    };
    if (title.empty() ? !holds(exercise.id) && !holds(exercise.title) : !holds(title)) continue;
    ++fitting;
    gradebook.grade_column = k;
  }
  if (fitting > 1 || (fitting == 0 && !title.empty())) {
    table.refuse(table.header, text(counted(fitting, "assignment"), " could be ",
                                    title.empty() ? exercise.id : title,
                                    ". Choose one with --canvas-column: ", join(all, "; ")));
  }
  if (gradebook.maximum_row) {
    gradebook.maximum = table.rows[*gradebook.maximum_row].at(gradebook.grade_column);
  }
  for (Member& member : gradebook.members) {
    member.mark = table.rows[member.row].at(gradebook.grade_column);
  }
}

}  // namespace krylab
