#include "instructor/gradebook/people.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "instructor/gradebook/directory.hpp"
#include "instructor/gradebook/exercise_results.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

using KeyOf = std::string (*)(const Who&);

std::string by_lasting_id(const Who& who) {
  return comparable_id(who.lasting_id);
}
std::string by_email(const Who& who) {
  return comparable(who.email);
}
std::string by_name(const Who& who) {
  return comparable_name(who.name);
}

/// Starts with a person for each row, and joins them.
class Joiner {
 public:
  explicit Joiner(const std::vector<GradedExercise>& graded) : graded_(graded) {
    for (std::size_t k = 0; k < graded.size(); ++k) {
      for (const GradeRow& row : graded[k].marks.rows) {
        if (row.kind != RowKind::person) continue;
        entries_.push_back({&row, k, entries_.size()});
        members_.push_back({entries_.size() - 1});
      }
    }
  }

  /// What two rows of one exercise share tells nobody apart.
  void join_by(KeyOf key_of) {
    std::map<std::string, std::vector<std::size_t>> bearers;
    for (std::size_t e = 0; e < entries_.size(); ++e)
      bearers[key_of(entries_[e].row->who)].push_back(e);
    bearers.erase("");
    for (const auto& [key, entries] : bearers) {
      std::set<std::size_t> people;
      for (const std::size_t e : entries) people.insert(entries_[e].person);
      if (people.size() < 2) continue;
      const bool is_clear =
          key_of != by_name || !(differ_in(people, by_email) || differ_in(people, by_lasting_id));
      if (!(is_clear && join(people)) && key_of == by_name) note_namesakes(people);
    }
  }

  void join_aliases(const fs::path& file) {
    if (!fs::exists(file)) return;
    const CsvTable table = read_table(file, "student");
    if (!table.column("alias")) table.refuse(table.header, "there is no column 'alias'.");
    Directory directory;
    for (std::size_t e = 0; e < entries_.size(); ++e) {
      directory.add(e, entries_[e].row->who, false);
      directory.add(e, {place_of(e)});
    }
    for (const CsvTable::Row& row : table.rows) {
      std::set<std::size_t> people;
      for (const std::string& name :
           {row.at(table.column("student")), row.at(table.column("alias"))}) {
        const std::vector<std::size_t> found = directory.find({name});
        if (found.empty())
          notices_.push_back(text(aliases_file, ':', row.line, ": nobody is called '", name, "'."));
        for (const std::size_t e : found) people.insert(entries_[e].person);
      }
      if (!join(people))
        notices_.push_back(text(aliases_file, ':', row.line,
                                ": these have separate rows in one exercise, so they stay apart."));
    }
  }

  People people() {
    People found{.notices = std::move(notices_)};
    std::multimap<std::string, Person> sorted;
    for (std::vector<std::size_t>& members : members_) {
      if (members.empty()) continue;
      std::sort(members.begin(), members.end());
      Person person{.rows = std::vector<const GradeRow*>(graded_.size())};
      for (const std::size_t e : members) {
        const Who& who = (person.rows[entries_[e].exercise] = entries_[e].row)->who;
        person.who.student = who.student;
        if (person.who.name.empty() || (!who.name.empty() && who.name != who.student))
          person.who.name = who.name;
        if (!who.email.empty()) person.who.email = who.email;
      }
      sorted.emplace(comparable(person.who.name), std::move(person));
    }
    for (auto& [name, person] : sorted) found.all.push_back(std::move(person));
    return found;
  }

 private:
  struct Entry {
    const GradeRow* row;
    std::size_t exercise;
    std::size_t person;
  };

  /// "02-cg:1042"
  std::string place_of(std::size_t e) const {
    return graded_[entries_[e].exercise].exercise.id + ':' + entries_[e].row->who.student;
  }

  bool share_an_exercise(const std::set<std::size_t>& people) const {
    std::set<std::size_t> exercises;
    for (const std::size_t person : people) {
      for (const std::size_t e : members_[person]) {
        if (!exercises.insert(entries_[e].exercise).second) return true;
      }
    }
    return false;
  }

  /// Whether several of them have such a key. Had it been the same, it would have joined them.
  bool differ_in(const std::set<std::size_t>& people, KeyOf key_of) const {
    const auto has_key = [&](std::size_t e) { return !key_of(entries_[e].row->who).empty(); };
    return std::count_if(people.begin(), people.end(), [&](std::size_t person) {
             return std::any_of(members_[person].begin(), members_[person].end(), has_key);
           }) > 1;
  }

  bool join(const std::set<std::size_t>& people) {
    if (share_an_exercise(people)) return false;
    for (const std::size_t person : people) {
      if (person == *people.begin()) continue;
      for (const std::size_t e : std::exchange(members_[person], {})) {
        members_[entries_[e].person = *people.begin()].push_back(e);
      }
    }
    return true;
  }

  /// Unless they are plainly different people, who have rows side by side.
  void note_namesakes(const std::set<std::size_t>& people) {
    const std::size_t first = *people.begin();
    const auto could_be_first = [&](std::size_t other) {
      return other != first && !share_an_exercise({first, other});
    };
    if (std::none_of(people.begin(), people.end(), could_be_first)) return;
    Strings places;
    for (const std::size_t person : people) places.push_back(place_of(members_[person][0]));
    notices_.push_back(text("Several rows of totals.csv have the name ",
                            entries_[members_[first][0]].row->who.name, ": ", first_few(places),
                            ". If two are one person, say so in ", aliases_file, '.'));
  }

  const std::vector<GradedExercise>& graded_;
  std::vector<Entry> entries_;
  std::vector<std::vector<std::size_t>> members_;  ///< Each person's entries.
  Strings notices_;
};

}  // namespace

std::vector<GradedExercise> read_graded(const ProjectPaths& paths, const fs::path& out,
                                        const GradedExercise* latest) {
  std::vector<GradedExercise> graded;
  for (const Exercise& exercise : all_exercises(paths)) {
    const fs::path file = out / exercise.id / marks_file;
    if (latest != nullptr && latest->exercise.id == exercise.id) {
      graded.push_back(*latest);
    } else if (fs::exists(file)) {
      graded.push_back({exercise, read_marks(file)});
    }
  }
  return graded;
}

People people_in(const std::vector<GradedExercise>& graded, const fs::path& out) {
  Joiner joiner(graded);
  joiner.join_by(by_lasting_id);
  joiner.join_by(by_email);
  joiner.join_aliases(out / aliases_file);
  joiner.join_by(by_name);
  return joiner.people();
}

}  // namespace krylab
