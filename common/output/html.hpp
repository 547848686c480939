#pragma once

#include <string>
#include <string_view>

namespace krylab {

/// A whole HTML page with the house style inside it. `title` is plain text; `body` is HTML.
/// The style knows the classes `number`, `good`, `bad`, `quiet`, `note` and `figures`.
std::string html_page(std::string_view title, std::string_view body);

}  // namespace krylab
