#pragma once

#include <functional>
#include <string>

namespace krylab {

struct MarkdownOptions {
  bool keeps_line_breaks = false;  ///< For text that may not have been written as Markdown.
  /// The HTML for a picture, given its target. If unset, a picture leaves only its description.
  std::function<std::string(const std::string& target)> picture;
  /// Where a link may lead, given its target, or "" to leave just its words. If unset, no link is
  /// followed, and its target shows as text.
  std::function<std::string(const std::string& target)> link;
  bool is_whole_page = false;  ///< Its headings keep their levels. Otherwise all are small.
};

/// HTML that can do nothing but be read: the text's own HTML shows as text. A formula becomes <span
/// class="tex"> or <span class="tex display"> with its LaTeX inside, for KaTeX. Besides dollars, it
/// knows LaTeX's own ways to start one.
std::string markdown_html(const std::string& markdown, const MarkdownOptions& options = {});

}  // namespace krylab
