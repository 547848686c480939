#pragma once

// Pages and their pieces. An argument called `plain` is escaped, and one called `html` is not.

#include <string>
#include <string_view>
#include <vector>

namespace krylab {

/// A whole HTML page with the house style inside it. `title` is plain text; `body` and `head` are
/// HTML. The style knows the classes `number`, `good`, `bad`, `quiet`, `note`, `figures`, `whole`
/// (for text that must not wrap) and, for a dense table, `data`. On a phone, each row of a table
/// with `stacks` becomes a block, in which a cell with `long` has its own line, one with `first`
/// takes the room that is left, and one with `spare` is hidden.
std::string html_page(std::string_view title, std::string_view body, std::string_view head = "");

/// <tag class="style">plain</tag>
std::string element(const std::string& tag, const std::string& plain,
                    const std::string& style = "");

std::string html_element(const std::string& tag, const std::string& html,
                         const std::string& style = "");

std::string link(const std::string& target, const std::string& plain);

std::string html_link(const std::string& target, const std::string& html);
std::string bullet_list(const std::vector<std::string>& plain);

/// A table's first row. A title that starts with a blank is aligned with numbers.
std::string heading_row(const std::vector<std::string>& plain);

std::string image(const std::string& source, const std::string& plain);
std::string captioned(const std::string& html, const std::string& caption_html);

}  // namespace krylab
