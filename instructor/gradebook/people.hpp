#pragma once

// A person through the term. Their rows are joined by a lasting id, then by an email address, then
// by what aliases.csv says, and last by a name that nothing speaks against.

#include "instructor/gradebook/records.hpp"

namespace krylab {

struct GradedExercise {
  Exercise exercise;
  StoredMarks marks;
};

/// Every exercise that has marks in the gradebook. Those of `latest` are not read again.
std::vector<GradedExercise> read_graded(const ProjectPaths& paths, const fs::path& out,
                                        const GradedExercise* latest = nullptr);

struct Person {
  Who who;                            ///< As the last exercise that has them says.
  std::vector<const GradeRow*> rows;  ///< For each exercise, or null.
};

struct People {
  std::vector<Person> all;  ///< In the order of their names.
  Strings notices;          ///< About those who may or may not be one.
};

inline constexpr const char* aliases_file = "aliases.csv";

/// The result refers to `graded`. Throws std::invalid_argument for a bad aliases.csv in `out`.
People people_in(const std::vector<GradedExercise>& graded, const fs::path& out);

}  // namespace krylab
