#pragma once

// Finding one's way in the text of a C++ file.

#include <string>

namespace krylab {

/// Line `number` of `source`, trimmed and cut to a readable length. Empty if there is none.
std::string source_line(const std::string& source, int number);

/// The line number that follows "FILE:" in `line`, or 0.
int line_number_in(const std::string& line, const std::string& file);

/// `words` without "krylab::".
std::string without_namespace(std::string words);

/// A comment, a string or character literal, or else one character.
struct SourcePiece {
  std::size_t end;
  bool is_comment = false;
};

/// The piece of C++ that starts at `at`. A literal that is not closed ends with its line.
SourcePiece piece_at(const std::string& source, std::size_t at);

/// C++ without its comments, and without blanks other than those in literals.
std::string bare_code(const std::string& source);

}  // namespace krylab
