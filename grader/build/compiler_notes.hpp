#pragma once

#include <string>
#include <vector>

#include "grader/course/report.hpp"

namespace krylab {

/// The first few errors, or else warnings, in a compiler's output, each tied to a line of the
/// student's `file`, whose text is `source`.
std::vector<CompilerNote> compiler_notes(const std::string& output, const std::string& file,
                                         const std::string& source);

/// The mangled names that a linker's output calls undefined.
std::vector<std::string> undefined_symbols(const std::string& output);

/// "sor_sweep" from a mangled name.
std::string readable_symbol(const std::string& symbol);

/// Line `number` of `source`, trimmed and cut to a readable length. Empty if there is none.
std::string source_line(const std::string& source, int number);

/// The line number that follows "FILE:" in `line`, or 0.
int line_number_in(const std::string& line, const std::string& file);

/// `words` made printable and cut to at most `length` bytes.
std::string shortened(std::string_view words, std::size_t length);

}  // namespace krylab
