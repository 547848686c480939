#pragma once

// Trials in words and in tables.

#include <map>

#include "common/text.hpp"
#include "plots/report/data_table.hpp"
#include "plots/timing/lab.hpp"

namespace krylab {

/// The paragraph on how `lab` takes its measurements.
std::string how_measured(const Lab& lab);

/// A sentence on the fastest verified trial, and whether the runner-up is within its spread.
std::string name_the_fastest(const Trials& trials);

/// "78", or the status.
std::string count_of(const Trial& trial);

/// "78 iterations", or the status.
std::string iterations_in_words(const Trial& trial);

/// A table of the trials for a terminal, with the reason under each that is marked.
std::string trials_as_text(const Trials& trials);

/// A row for each solve.
DataTable table_of(const Trials& trials);

/// The labels of the methods that were not verified, by what happened to them.
std::map<std::string, Strings> by_status(const Trials& trials);

}  // namespace krylab
