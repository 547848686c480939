#pragma once

// Files as parts of a page, so that it loads nothing.

#include <string>

namespace krylab {

/// A data: URL for a picture, going by its content. Empty if a browser could not show it.
std::string picture_url(const std::string& bytes);

struct InlineKatex {
  std::string style;  ///< With its fonts inside.
  std::string script;
};

/// Both are empty if KaTeX is not installed.
const InlineKatex& inline_katex();

}  // namespace krylab
