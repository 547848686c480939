#pragma once

#include <functional>
#include <string>

namespace krylab {

struct MarkdownOptions {
  bool keeps_line_breaks = false;  ///< For text that may not have been written as Markdown.
  /// The HTML for a picture, given its target. If unset, a picture leaves only its description.
  std::function<std::string(const std::string& target)> picture;
};

/// HTML that can do nothing but be read: the text's own HTML shows as text, and so do the targets
/// of its links. A formula becomes <span class="tex"> or <span class="tex display"> with its LaTeX
/// inside, for KaTeX. Besides dollars, it knows LaTeX's own ways to start one.
std::string markdown_html(const std::string& markdown, const MarkdownOptions& options = {});

}  // namespace krylab
