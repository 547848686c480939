#pragma once

// The figures that a student's written answers refer to.

#include "common/text.hpp"

namespace krylab {

/// The most that a marker is shown of one figure, and of all of one student's.
inline constexpr std::size_t most_figure_bytes = 4 << 20;
inline constexpr std::size_t most_bytes_of_figures = 16 << 20;

/// Whether a file's name is that of a picture that a browser can show.
bool is_figure_name(const std::string& name);

/// With %20 read as a blank, and so on.
std::string percent_decoded(const std::string& written);

/// A path as a link has it, with %20 read as a blank and / between folders.
std::string plain_path(const std::string& written);

/// The path of every such picture that the text names, once each, in order and made plain. It may
/// stand in Markdown, HTML or LaTeX, or just in a sentence. Addresses on the web are left out.
Strings figures_named_in(const std::string& text);

}  // namespace krylab
