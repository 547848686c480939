#include "grader/course/variants.hpp"

#include <algorithm>
#include <set>

#include "common/files.hpp"
#include "common/text.hpp"
#include "common/toml_files/toml_table.hpp"
#include "grader/syntax/step_comments.hpp"

namespace krylab {
namespace {

std::size_t find_once(std::string_view within, const std::string& wanted) {
  const std::size_t at = within.find(wanted);
  if (at != std::string::npos && within.find(wanted, at + 1) == std::string::npos) return at;
  throw std::invalid_argument(text("the edit does not apply: '", wanted, "' occurs ",
                                   at == std::string::npos ? "nowhere" : "more than once", "."));
}

Variant read_variant(const TomlTable& table, const std::string& solution) {
  Variant variant{.diagnosis = {table.string("name")}, .source = solution};
  const auto edits = table.lists("edits");
  try {
    for (const auto& edit : edits) variant.source = apply_edit(variant.source, edit);
    if (variant.source == solution) throw std::invalid_argument("its edits change nothing.");
  } catch (const std::invalid_argument& error) {
    table.fail("edits", variant.diagnosis.name, ": ", error.what(),
               " Make it fit the solution again.");
  }
  return variant;
}

}  // namespace

std::string apply_edit(const std::string& source, const std::vector<std::string>& edit) {
  if (edit.size() != 2 && edit.size() != 3) {
    throw std::invalid_argument("an edit is [from, to] or [anchor, from, to].");
  }
  const std::size_t first = edit.size() == 3 ? find_once(source, edit[0]) : 0;
  const std::size_t last = edit.size() == 3 ? source.find("\n}\n", first) : source.size();
  const std::string_view scope = std::string_view(source).substr(first, last - first);
  const std::string& from = edit[edit.size() - 2];
  std::string edited = source;
  if (edit.size() == 3 && from == "*") {
    const std::size_t body = source.find("{\n", first) + 2;
    return edited.replace(body, last - body, edit.back());
  }
  return edited.replace(first + find_once(scope, from), from.size(), edit.back());
}

Variants read_variants(const Exercise& exercise) {
  Variants variants{syntax::without_step_comments(read_text(exercise.reference / exercise.file))};
  const fs::path file = exercise.reference / "variants.toml";
  const TomlTable top = TomlTable::parse(read_file(file), file, exercise_format);
  top.allow({"format", "mistake", "alternative"});
  std::set<std::string> names;
  for (const TomlTable& table :
       top.tables("mistake", {"name", "task", "explanation", "hint", "figure", "edits"})) {
    Variant mistake = read_variant(table, variants.solution);
    mistake.task = table.string("task");
    mistake.diagnosis.explanation = table.string("explanation");
    mistake.diagnosis.hint = table.string("hint");
    if (table.has("figure")) mistake.figure = table.string("figure");
    const auto is_its_task = [&mistake](const Task& task) { return task.id == mistake.task; };
    if (std::none_of(exercise.tasks.begin(), exercise.tasks.end(), is_its_task)) {
      table.fail("task", "there is no task '", mistake.task, "'.");
    }
    if (!names.insert(mistake.diagnosis.name).second) {
      table.fail("name", "an earlier mistake has the same name.");
    }
    variants.mistakes.push_back(std::move(mistake));
  }
  for (const TomlTable& table : top.tables("alternative", {"name", "edits"})) {
    variants.alternatives.push_back(read_variant(table, variants.solution));
  }
  return variants;
}

}  // namespace krylab
