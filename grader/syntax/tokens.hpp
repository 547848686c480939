#pragma once

#include <string>
#include <vector>

namespace krylab::syntax {

struct Token {
  enum class Kind { name, number, quoted, symbol };

  Kind kind;
  std::string text;
  std::size_t begin;  ///< Its place in the source.
  int line;

  std::size_t end() const { return begin + text.size(); }
};

/// The tokens of C++ source, without comments and preprocessor lines. Keywords are names.
std::vector<Token> tokens_of(const std::string& source);

}  // namespace krylab::syntax
