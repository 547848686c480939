#pragma once

#include <map>
#include <string>

#include "grader/course/project_paths.hpp"

namespace krylab {

/// Fits the help to what this copy of the course has, which in an early handout is little.
///
///   {solvers}      the names that its exercises export; likewise each other kind in the registry
///   {exercise}     the name of its first exercise
///   {gcr: words}   the words, if it has gcr: an exported name, a kind, an exercise's id, or
///                  "solutions"
class HelpText {
 public:
  explicit HelpText(const ProjectPaths& paths);

  /// A flag or an example whose text comes out empty is not shown.
  std::string operator()(std::string words) const;

 private:
  std::map<std::string, std::string> present_;
};

}  // namespace krylab
