#pragma once

// The ways in which people write formulas and footnotes, turned into the one that md4c reads.

#include <string>

namespace krylab {

/// Puts each formula between dollars and on one line, with stand-ins for the signs that Markdown
/// would act on. Footnotes get numbers. Any other dollar, and the star of n*10, become plain text.
std::string in_plain_notation(const std::string& markdown);

/// A formula from that text, with its own signs again.
std::string original_formula(std::string formula);

}  // namespace krylab
