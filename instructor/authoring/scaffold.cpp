#include "instructor/authoring/scaffold.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/build/load_registry.hpp"

namespace krylab {
namespace {

using Blanks = std::map<std::string, std::string>;

std::string filled_in(std::string form, const Blanks& blanks) {
  for (const auto& [blank, value] : blanks) {
    for (std::size_t at = 0; (at = form.find(blank, at)) != std::string::npos; at += value.size()) {
      form.replace(at, blank.size(), value);
    }
  }
  return form;
}

/// "chebyshev.cpp.in" and so on. The template's own name for the student's file is "file".
void copy_forms(const fs::path& from, const fs::path& to, const Blanks& blanks) {
  for (const auto& entry : fs::directory_iterator(from)) {
    std::string name = entry.path().stem();
    if (name.starts_with("file.")) name.replace(0, 4, blanks.at("@STEM@"));
    write_file(to / name, filled_in(read_text(entry.path()), blanks));
  }
}

}  // namespace

Exercise new_exercise(const ProjectPaths& paths, const std::string& name) {
  paths.require_reference("a new exercise");
  if (paths.reference != paths.root / "reference") {
    throw std::invalid_argument("an installed course is not for editing. Work in a checkout.");
  }
  const std::vector<Exercise> exercises = all_exercises(paths);
  const bool numbered = name.find_first_not_of("0123456789") == 2 && name[2] == '-';
  const std::string word = numbered ? name.substr(3) : name;
  const int number = numbered            ? std::stoi(name)
                     : exercises.empty() ? 1
                                         : exercises.back().number() + 1;
  if (word.empty() || std::islower(static_cast<unsigned char>(word[0])) == 0 || number > 99 ||
      word.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos) {
    throw std::invalid_argument(text("'", name, "' cannot name an exercise. Use small letters, ",
                                     "digits and hyphens, as in chebyshev or 20-chebyshev."));
  }
  const std::string id = fmt::format("{:02}-{}", number, word);
  std::string stem = word;
  std::replace(stem.begin(), stem.end(), '-', '_');
  for (const Exercise& other : exercises) {
    if (other.number() == number || other.short_name() == word || other.file == stem + ".cpp") {
      throw std::invalid_argument(text(id, " would clash with the exercise ", other.id, "."));
    }
  }
  const std::vector<std::string> taken{"main", "checks", "exports", "hidden_checks"};
  if (std::count(taken.begin(), taken.end(), stem) > 0 ||
      load_registry(paths, "reference").solvers.contains(word) ||
      fs::exists(paths.root / "exercises" / id) || fs::exists(paths.reference / id)) {
    throw std::invalid_argument(text("the name '", word, "' is taken. Choose another."));
  }
  const Blanks blanks{{"@ID@", id}, {"@NAME@", word}, {"@STEM@", stem}, {"@NUMBER@", text(number)}};
  copy_forms(paths.reference / "template/reference", paths.reference / id, blanks);
  copy_forms(paths.reference / "template/exercise", paths.root / "exercises" / id, blanks);
  return find_exercise(paths, id);
}

}  // namespace krylab
