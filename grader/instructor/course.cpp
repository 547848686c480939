#include "grader/instructor/course.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <set>

#include "common/files.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

constexpr int course_format = 1;
constexpr double most_points = 1e6;

/// A table whose complaints name the file and the line.
struct Section {
  const fs::path& file;
  const toml::table& table;

  [[noreturn]] void refuse(const toml::node& node, const std::string& cause) const {
    throw std::invalid_argument(text(file.string(), ':', node.source().begin.line, ": ", cause));
  }

  void allow_only(const std::vector<std::string>& keys) const {
    for (const auto& [key, node] : table) {
      if (std::count(keys.begin(), keys.end(), key.str()) > 0) continue;
      refuse(node, unknown_name("key", key.str(), keys));
    }
  }

  std::optional<double> number(const char* key, double most) const {
    const toml::node* node = table.get(key);
    if (node == nullptr) return std::nullopt;
    const double value = node->is_number() ? node->value_or(-1.0) : -1;
    if (value >= 0 && value <= most) return value;
    refuse(*node, text(key, " must be a number from 0 to ", static_cast<long>(most), '.'));
  }

  std::string word(const char* key, const std::string& otherwise) const {
    const toml::node* node = table.get(key);
    if (node != nullptr && !node->is_string()) refuse(*node, text(key, " must be text in quotes."));
    return table[key].value_or(otherwise);
  }

  std::optional<Section> section(std::string_view key) const {
    const toml::node* node = table.get(key);
    if (node == nullptr) return std::nullopt;
    if (!node->is_table()) refuse(*node, text(key, " must be a table, as in docs/instructors.md."));
    return Section{file, *node->as_table()};
  }

  /// What `read` returns. Its complaint is put at the line of `node`.
  template <class Read>
  auto at(const toml::node& node, const Read& read) const {
    try {
      return read();
    } catch (const std::invalid_argument& error) {
      refuse(node, error.what());
    }
  }
};

LatePolicy read_late(const Section& parent, LatePolicy late) {
  const auto section = parent.section("late");
  if (!section) return late;
  section->allow_only({"percent_per_day", "most_percent", "grace_minutes"});
  return {section->number("percent_per_day", 100).value_or(late.percent_per_day),
          section->number("most_percent", 100).value_or(late.most_percent),
          section->number("grace_minutes", 1e6).value_or(late.grace_minutes)};
}

Terms read_terms(const Section& section, const LatePolicy& late, DateOrder dates) {
  section.allow_only({"weight", "deadline", "written_points", "late"});
  Terms terms{.weight = section.number("weight", most_points),
              .written_points = section.number("written_points", most_points).value_or(0),
              .late = read_late(section, late)};
  if (const toml::node* node = section.table.get("deadline")) {
    const std::string typed = node->is_date_time() ? text(node->as_date_time()->get())
                              : node->is_date()    ? text(node->as_date()->get())
                                                   : node->value_or(std::string());
    terms.deadline = section.at(*node, [&] { return parse_moment(typed, dates); });
  }
  return terms;
}

DateOrder read_date_order(const Section& top) {
  const std::string order = top.word("dates", "");
  if (order.empty()) return DateOrder::unknown;
  if (order == "day-first") return DateOrder::day_first;
  if (order == "month-first") return DateOrder::month_first;
  top.refuse(*top.table.get("dates"), unknown_name("order", order, {"day-first", "month-first"}));
}

void keep_chosen(const Section& top, const Layout& layout, std::vector<Exercise>& exercises) {
  const toml::node* list = top.table.get("exercises");
  if (list == nullptr) return;
  if (!list->is_array() || list->as_array()->empty()) {
    top.refuse(*list, R"(exercises must be a list such as ["01-stationary", "02-cg"].)");
  }
  std::set<std::string> chosen;
  for (const toml::node& entry : *list->as_array()) {
    const std::string name = entry.value_or(text(entry.value_or(0)));
    chosen.insert(top.at(entry, [&] { return find_exercise(layout, name).id; }));
  }
  std::erase_if(exercises, [&](const Exercise& exercise) { return !chosen.contains(exercise.id); });
}

toml::table parse(const fs::path& file) {
  try {
    return toml::parse(read_text(file));
  } catch (const toml::parse_error& error) {
    throw std::invalid_argument(
        text(file.string(), ':', error.source().begin.line, ": ", error.description()));
  }
}

}  // namespace

Course load_course(const Layout& layout, const fs::path& file) {
  Course course{.file = file.empty() ? layout.root / "course.toml" : file};
  const toml::table table = parse(course.file);
  const Section top{course.file, table};
  if (top.number("format", 1e6).value_or(course_format) > course_format) {
    top.refuse(*table.get("format"), "this file is for a newer krylab. Update krylab.");
  }
  top.allow_only({"format", "title", "exercises", "dates", "late", "exercise"});
  course.title = top.word("title", "Iterative solvers");
  course.dates = read_date_order(top);
  course.exercises = all_exercises(layout);
  const LatePolicy late = read_late(top, {});
  for (const Exercise& exercise : course.exercises) course.terms[exercise.id].late = late;
  keep_chosen(top, layout, course.exercises);
  if (const auto sections = top.section("exercise")) {
    std::set<std::string> seen;
    for (const auto& [key, node] : sections->table) {
      const std::string name(key.str());
      const std::string id = top.at(node, [&] { return find_exercise(layout, name).id; });
      if (!seen.insert(id).second) top.refuse(node, id + " has two tables. Keep one.");
      course.terms[id] = read_terms(*sections->section(name), late, course.dates);
    }
  }
  return course;
}

}  // namespace krylab
