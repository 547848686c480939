#include "grader/build/linker_symbols.hpp"

#include <algorithm>
#include <cctype>
#include <cstdlib>

#include "common/output/lines.hpp"
#include "common/text.hpp"
#include "grader/syntax/source_text.hpp"

namespace krylab {

std::vector<std::string> undefined_symbols(const std::string& output) {
  constexpr std::string_view sign = "undefined reference to ";
  std::vector<std::string> symbols;
  for (std::size_t at = 0; (at = output.find(sign, at)) != std::string::npos;) {
    at = std::min(at + sign.size() + 1, output.size());  // linkers differ in the opening quote
    const std::string symbol = output.substr(at, output.find('\'', at) - at);
    const auto plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    if (std::all_of(symbol.begin(), symbol.end(), plain)) symbols.push_back(symbol);
  }
  std::sort(symbols.begin(), symbols.end());
  symbols.erase(std::unique(symbols.begin(), symbols.end()), symbols.end());
  return symbols;
}

// Not by the demangler: the student chooses the symbol, and a short one can expand without end.
std::string readable_symbol(const std::string& symbol) {
  std::vector<std::string> parts;
  std::size_t at = symbol.starts_with("_Z") ? symbol.find_first_not_of("_ZNK") : symbol.size();
  while (at < symbol.size() && std::isdigit(static_cast<unsigned char>(symbol[at])) != 0) {
    char* name = nullptr;
    const std::size_t length = std::min(std::strtoul(&symbol[at], &name, 10), symbol.size());
    at = static_cast<std::size_t>(name - symbol.data());
    parts.push_back(symbol.substr(at, length));
    at += length;
  }
  return truncated(parts.empty() ? symbol : without_namespace(join(parts, "::")), 80);
}

}  // namespace krylab
