#include "instructor/gradebook/worksheet.hpp"

#include <algorithm>
#include <set>

#include "common/text.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

using Column = std::optional<std::size_t>;

/// The number in "Participant 123".
std::string participant_number(const std::string& cell) {
  const std::size_t start = cell.find_last_not_of(digits) + 1;
  return start == 0 ? "" : cell.substr(start);
}

/// Or the dash that stands for none. Whether it can be read matters only under a deadline.
bool looks_like_a_time(const std::string& cell) {
  const std::vector<Word> words = words_of(cell);
  return cell == "-" || std::count_if(words.begin(), words.end(),
                                      [](const Word& word) { return is_digits(word.text); }) >= 3;
}

struct Columns {
  Column identifier = 0, name, email, other_id, group, grade, maximum, lock, submitted, comments;
};

class ColumnFinder {
 public:
  explicit ColumnFinder(const CsvTable& table) : table_(table), width_(table.header.cells.size()) {}

  Columns by_position(const std::vector<Submission>& works) const {
    Columns found{.maximum = maximum()};
    if (!found.maximum) return found;
    const std::size_t grade = *(found.grade = *found.maximum - 1);
    const std::size_t first_time = *next_with_times(*found.maximum + 2);
    const Column second_time = next_with_times(first_time + 1);
    found.lock = first_time - 1;
    if (second_time && *second_time <= first_time + 2) found.submitted = first_time;
    const std::size_t after_times = (found.submitted ? *second_time : first_time) + 1;
    if (after_times < width_) found.comments = after_times;
    found.group = with_names_of(works, grade);
    for (std::size_t k = grade - 1; k-- > 2;) {
      if (k == found.group) continue;
      if (has_emails(k)) found.email = k;
      if (!has_emails(k) && has_ids(k)) found.other_id = k;
    }
    // Under blind marking the status comes second, and few rows have one of their own.
    const bool has_names = found.email || (grade > (found.group ? 3 : 2) &&
                                           2 * values_in(1).size() > table_.rows.size());
    if (has_names) found.name = 1;
    return found;
  }

  /// Whether its rows have Moodle's two times after some other columns.
  bool has_times() const {
    const Column first = next_with_times(4);
    return first && next_with_times(*first + 1);
  }

 private:
  template <class Test>
  bool all(std::size_t column, const Test& holds) const {
    return std::all_of(table_.rows.begin(), table_.rows.end(),
                       [&](const CsvTable::Row& row) { return holds(row.at(column)); });
  }

  std::set<std::string> values_in(std::size_t column) const {
    std::set<std::string> values;
    for (const CsvTable::Row& row : table_.rows) values.insert(row.at(column));
    return values;
  }

  Column next_with_times(std::size_t from) const {
    const auto is_empty = [](const std::string& cell) { return cell.empty(); };
    const auto fits = [](const std::string& cell) {
      return cell.empty() || looks_like_a_time(cell);
    };
    for (std::size_t k = from; k < width_; ++k) {
      if (all(k, fits) && !all(k, is_empty)) return k;
    }
    return {};
  }

  /// One positive number throughout, between grades and times. It is the last such column, since
  /// all may have the same grade.
  Column maximum() const {
    const auto is_grade = [](const std::string& cell) {
      return cell.empty() || cell == "-" || read_decimal(cell);
    };
    for (std::size_t k = width_; k-- > 3;) {
      const auto first = read_decimal(table_.rows[0].at(k));
      const auto is_same = [&](const std::string& cell) { return read_decimal(cell) == first; };
      if (first > 0.0 && all(k, is_same) && all(k - 1, is_grade) && next_with_times(k + 2))
        return k;
    }
    return {};
  }

  bool has_emails(std::size_t column) const {
    return values_in(column) != std::set<std::string>{""} &&
           all(column,
               [](const std::string& cell) { return cell.empty() || cell.find('@') != cell.npos; });
  }

  /// Such as student numbers or user names: each has a digit and no blank, and no two are the same.
  bool has_ids(std::size_t column) const {
    std::set<std::string> seen;
    return all(column,
               [&](const std::string& cell) {
                 return cell.empty() || (cell.find_first_of(digits) != cell.npos &&
                                         cell.find(' ') == cell.npos && seen.insert(cell).second);
               }) &&
           !seen.empty();
  }

  /// The column that most works are named after, unless that is the second, of people's names.
  Column with_names_of(const std::vector<Submission>& works, std::size_t end) const {
    Column best;
    std::ptrdiff_t most = 0;
    for (std::size_t k = 1; k < end; ++k) {
      std::set<std::string> names;
      for (const std::string& value : values_in(k)) names.insert(letters_of(value));
      names.erase("");
      const auto named = std::count_if(works.begin(), works.end(), [&](const Submission& work) {
        return work.platform == Platform::moodle && names.contains(letters_of(work.name));
      });
      if (named > most) best = k;
      most = std::max(most, named);
      if (2 * most > std::ssize(works)) break;
    }
    return best == 1U ? Column() : best;
  }

  const CsvTable& table_;
  std::size_t width_;
};

/// A spreadsheet may have moved or dropped columns. Then these headings still say what is where.
void follow_headings(const CsvTable& table, Columns& columns) {
  const auto follow = [&table](Column& column, const char* headings) {
    if (const Column named = table.column(headings)) column = named;
  };
  if (!table.column("maximum grade|bestwertung|note maximale")) return;
  const Column maximum = columns.maximum;
  follow(columns.maximum, "maximum grade|bestwertung|note maximale");
  if (columns.maximum != maximum)
    columns = {.grade = *columns.maximum - 1, .maximum = columns.maximum};
  follow(columns.identifier, "identifier|id");
  follow(columns.name, "full name|vollständiger name|nom complet");
  follow(columns.email, "email address|e-mail-adresse|adresse de courriel");
  follow(columns.group, "group|gruppe|groupe");
  follow(columns.grade, "grade|bewertung|note");
  follow(columns.submitted, "last modified (submission)|zuletzt geändert (abgabe)");
  follow(columns.comments, "feedback comments|feedback als kommentar|feedback par commentaires");
}

}  // namespace

bool is_worksheet_row(const CsvTable::Row& row) {
  constexpr std::size_t fewest_columns = 6;
  return row.cells.size() >= fewest_columns && !participant_number(row.at(0)).empty();
}

bool read_as_worksheet(Roster& roster, const std::vector<Submission>& works) {
  const CsvTable& table = roster.table;
  if (table.rows.empty()) return false;
  CsvTable participants{.header = table.header};
  if (!table.column("student")) {
    std::copy_if(table.rows.begin(), table.rows.end(), std::back_inserter(participants.rows),
                 is_worksheet_row);
  }
  const ColumnFinder finder(participants);
  Columns columns = participants.rows.empty() ? Columns() : finder.by_position(works);
  follow_headings(table, columns);
  const bool has_its_headings = table.column("identifier") == 0U && table.column("grade|scale");
  if (!columns.maximum && !has_its_headings && !finder.has_times()) return false;
  for (const CsvTable::Row& row : table.rows) {
    if (!participant_number(row.at(columns.identifier)).empty()) continue;
    table.refuse(row,
                 "this row of the worksheet has no participant's number. Delete it, or download "
                 "the worksheet again.");
  }
  roster.maximum = table.rows[0].at(columns.maximum);
  if (!(read_decimal(roster.maximum) > 0.0)) {
    table.refuse(table.header,
                 "this worksheet has no maximum grade that is a number. Grade by points in Moodle, "
                 "and download it again.");
  }
  if (columns.grade >= table.header.cells.size())
    table.refuse(table.header, "there is no column for the grade.");

  roster.kind = Roster::Kind::moodle;
  roster.is_blind = !columns.name;
  roster.grade_column = columns.grade;
  roster.comment_column = columns.comments;
  roster.lock_column = columns.lock;
  for (std::size_t k = 0; k < table.rows.size(); ++k) {
    const CsvTable::Row& row = table.rows[k];
    const auto cell = [&row](Column column) { return row.at(column) == "-" ? "" : row.at(column); };
    const std::string identifier = row.at(columns.identifier), id = participant_number(identifier);
    roster.participant = trim(identifier.substr(0, identifier.size() - id.size()));
    roster.members.push_back({{id, columns.name ? cell(columns.name) : roster.participant,
                               cell(columns.email), cell(columns.other_id)},
                              cell(columns.group),
                              cell(columns.submitted),
                              cell(columns.grade),
                              k});
  }
  return true;
}

}  // namespace krylab
