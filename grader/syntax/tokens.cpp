#include "grader/syntax/tokens.hpp"

#include <algorithm>
#include <cctype>

#include "common/text.hpp"
#include "grader/syntax/source_text.hpp"

namespace krylab::syntax {
namespace {

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

/// A byte above 127 is part of a name such as α.
bool is_letter(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return std::isalpha(byte) != 0 || c == '_' || byte > 127;
}

std::size_t end_of_name(const std::string& source, std::size_t at) {
  while (is_letter(source[at]) || is_digit(source[at])) ++at;
  return at;
}

std::size_t end_of_number(const std::string& source, std::size_t at) {
  while (true) {
    at = end_of_name(source, at);
    const bool is_exponent = (source[at] == '+' || source[at] == '-') &&
                             std::string_view("eEpP").find(source[at - 1]) != std::string::npos;
    if (!is_exponent && source[at] != '.' && source[at] != '\'') return at;
    ++at;
  }
}

std::size_t end_of_directive(const std::string& source, std::size_t at) {
  do {
    at = std::min(source.find('\n', at + 1), source.size());
  } while (at < source.size() && trim(std::string_view(source).substr(0, at)).ends_with('\\'));
  return at;
}

std::size_t end_of_symbol(const std::string& source, std::size_t at) {
  for (const std::string_view symbol : {"<=>", "<<=", ">>=", "...", "::", "->", "++", "--",
                                        "<<",  ">>",  "<=",  ">=",  "==", "!=", "&&", "||",
                                        "+=",  "-=",  "*=",  "/=",  "%=", "&=", "|=", "^="}) {
    if (source.compare(at, symbol.size(), symbol) == 0) return at + symbol.size();
  }
  return at + 1;
}

}  // namespace

std::vector<Token> tokens_of(const std::string& source) {
  std::vector<Token> tokens;
  int line = 1;
  for (std::size_t at = 0, end = 0; at < source.size(); at = end) {
    const char c = source[at];
    const SourcePiece piece = piece_at(source, at);
    const auto add = [&](Token::Kind kind, std::size_t until) {
      end = std::min(until, source.size());
      tokens.push_back({kind, source.substr(at, end - at), at, line});
    };
    if (piece.is_comment || std::isspace(static_cast<unsigned char>(c)) != 0) {
      end = std::min(piece.end, source.size());
    } else if (c == '#') {
      end = end_of_directive(source, at);
    } else if (c == '"' || c == '\'') {
      add(Token::Kind::quoted, piece.end);
    } else if (is_digit(c) || (c == '.' && is_digit(source[at + 1]))) {
      add(Token::Kind::number, end_of_number(source, at));
    } else if (is_letter(c)) {
      add(Token::Kind::name, end_of_name(source, at));
    } else {
      add(Token::Kind::symbol, end_of_symbol(source, at));
    }
    line += static_cast<int>(std::count(source.data() + at, source.data() + end, '\n'));
  }
  return tokens;
}

}  // namespace krylab::syntax
