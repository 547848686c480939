#pragma once

// The shape of the functions in a C++ file, as far as it shows without knowing any type. That is
// enough to put probes into a file and to mutate it, because the compiler has the last word on
// both.

#include <functional>

#include "grader/syntax/tokens.hpp"

namespace krylab::syntax {

struct Tree {
  enum class Kind {
    // Expressions
    literal,
    name,        ///< Perhaps qualified. `word` is its last part.
    member,      ///< parts[0].word
    subscript,   ///< parts[0][parts[1]]
    call,        ///< parts[0](parts[1], …)
    unary,       ///< `word` is the operator, or "cast".
    binary,      ///< parts[0] word parts[1]
    assignment,  ///< Likewise.
    choice,      ///< parts[0] ? parts[1] : parts[2]
    sequence,    ///< parts[0], parts[1]
    brackets,    ///< (parts[0])
    list,        ///< {parts…}, perhaps after a type
    designated,  ///< .word = parts[0]
    // Statements
    block,
    simple,       ///< An expression and a semicolon.
    declaration,  ///< `word` is the type, and the parts are variables.
    branch,       ///< if or switch. The parts are in the order of the source.
    loop,         ///< Likewise.
    jump,         ///< `word` is return, throw, break or continue.
    // Pieces
    condition,  ///< Of a branch, a loop or a choice.
    range,      ///< What a range-based loop runs over.
    variable,   ///< `word` is its name, and the parts initialise it.
    function,   ///< Its parameters, as declarations, and then its body. A lambda has no `word`.
    unread,     ///< Anything else. Its parts are the blocks inside it.
  };

  Kind kind;
  std::size_t first;        ///< Its first token,
  std::size_t end = 0;      ///< and the one after its last.
  std::string word;         ///< See Kind.
  std::size_t word_at = 0;  ///< The token of `word`.
  std::vector<Tree> parts;

  bool is_statement() const { return kind >= Kind::block && kind <= Kind::jump; }
};

/// Calls `visit` for a tree and everything in it, outermost first.
void for_each_part(const Tree& tree, const std::function<void(const Tree&)>& visit);

struct File {
  /// Takes any text. What it cannot read becomes Kind::unread.
  explicit File(std::string code);

  std::string source;
  std::vector<Token> tokens;
  /// The functions, and the declarations of variables outside any class or function.
  Tree tree{Tree::Kind::block, 0};

  int line_of(const Tree& part) const { return tokens[part.first].line; }
  std::size_t begin_of(const Tree& part) const { return tokens[part.first].begin; }
  std::size_t end_of(const Tree& part) const { return tokens[part.end - 1].end(); }

  /// Its source, as it is written.
  std::string text_of(const Tree& part) const;
  bool has_token(const Tree& part, std::string_view token) const;
};

}  // namespace krylab::syntax
