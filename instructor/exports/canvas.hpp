#pragma once

#include <optional>
#include <string>
#include <vector>

#include "instructor/gradebook/marks.hpp"
#include "instructor/gradebook/roster.hpp"

namespace krylab {

/// The gradebook's column for the exercise: the one whose title holds `title` or, if that is empty,
/// the exercise's id or title. Throws std::invalid_argument if several do, or if `title` fits none.
std::optional<std::size_t> canvas_column(const Roster& gradebook, const Exercise& exercise,
                                         const std::string& title);

/// The identifying columns and one assignment's, so that an import changes nothing else. Without a
/// gradebook or a column in it, the import offers to make a new assignment.
std::string canvas_sheet(const std::optional<Roster>& roster, const Exercise& exercise,
                         const std::string& title, const std::vector<GradeRow>& rows);

}  // namespace krylab
