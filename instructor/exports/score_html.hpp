#pragma once

// Pieces of the pages. An argument called `plain` is escaped, and one called `html` is not.

#include <string>
#include <vector>

namespace krylab {

/// <tag class="style">plain</tag>
std::string element(const std::string& tag, const std::string& plain,
                    const std::string& style = "");
std::string html_element(const std::string& tag, const std::string& html,
                         const std::string& style = "");
std::string link(const std::string& target, const std::string& plain);
std::string bullet_list(const std::vector<std::string>& plain);

/// A table's first row. A title that starts with a blank is aligned with numbers.
std::string heading_row(const std::vector<std::string>& plain);

/// A cell with a horizontal bar that is `share` of the full length.
std::string bar_cell(double share);

/// "7.5 / 10"
std::string out_of(double score, double max_score);

}  // namespace krylab
