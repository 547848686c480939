#pragma once

// Finding one's way in a Markdown file.

#include <map>

#include "common/text.hpp"

namespace krylab {

struct MarkdownLine {
  std::string text;
  bool is_code = false;  ///< It is a fence, or lies between two.
  int heading = 0;       ///< Its level, if it is one.
};

/// A fence that is never closed counts for nothing, so that one slip does not swallow the rest.
std::vector<MarkdownLine> lines_of(const std::string& markdown);

/// The text under each of the numbers from 1 to `most`. They stand in headings, such as "## 2" or
/// "# Question 2", or else at the start of lines, such as "2." or "**Q2**". Whatever else such a
/// line says belongs to the text. A figure that is defined at the end goes to the sections that
/// show it.
std::map<int, std::string> numbered_sections(const std::string& markdown, int most);

}  // namespace krylab
