#pragma once

// A verb describes its flags as data, so that only main.cpp pays for compiling CLI11.

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "grader/course/project_paths.hpp"

namespace krylab {

/// A verb returns one of the first two. It throws std::invalid_argument for the third, and any
/// other exception gives the fourth.
enum ExitStatus { done = 0, failed = 1, bad_input = 2, fault = 3 };

struct Flag {
  std::string name;   ///< "--tol", or "EX" for a positional argument.
  std::string value;  ///< What its value is called in the help. Empty for a switch.
  std::string help;   ///< This and a verb's examples pass through HelpText.
  bool required = false;
  bool repeats = false;
};

/// What the user typed, by Flag::name. The numeric getters throw on a malformed value.
struct Arguments {
  ProjectPaths paths;
  std::map<std::string, std::vector<std::string>> given;

  bool has(const std::string& name) const { return given.contains(name); }
  std::string string(const std::string& name, const std::string& otherwise = "") const;
  std::vector<std::string> strings(const std::string& name) const;
  std::optional<double> number(const std::string& name) const;
  std::optional<std::size_t> count(const std::string& name, std::size_t least = 0) const;
};

inline constexpr const char* exercise_help = "An exercise's number or name, such as {exercise}";

struct Verb {
  std::string name;
  std::string summary;
  std::vector<Flag> flags;
  std::vector<std::string> examples;  ///< Without the program's name.
  std::function<int(const Arguments&)> run;
};

}  // namespace krylab
