#pragma once

// Moodle's grading worksheet, in any language. Its columns are, with the optional ones in brackets:
//
//   identifier, [name, [email and other ids]], status, [dates], [group], [marker], grade, maximum,
//   [workflow], can be changed, [time of submission, [online text]], time of grading, [comments]

#include "instructor/gradebook/roster.hpp"

namespace krylab {

/// Whether it starts like "Participant 12", and is wide enough.
bool is_worksheet_row(const CsvTable::Row& row);

/// Fills in the roster from its table, or returns false if that is no worksheet. Throws
/// std::invalid_argument for a worksheet that cannot be filled in.
bool read_as_worksheet(Roster& roster, const std::vector<Submission>& works);

}  // namespace krylab
