#pragma once

#include "grader/syntax/tree.hpp"

namespace krylab::syntax {

/// Reads expressions from tokens, which it refers to.
class ExpressionParser {
 public:
  explicit ExpressionParser(const std::vector<Token>& tokens);
  virtual ~ExpressionParser() = default;

 protected:
  /// Thrown where the tokens do not fit. The statement around them is then left unread.
  struct Misfit {};

  /// Bounds how deeply trees nest, since the source is anybody's. One more level while it lives.
  class Level {
   public:
    explicit Level(ExpressionParser& parser) : depth_(parser.depth_), outer_(depth_) { deepen(); }
    ~Level() { depth_ = outer_; }
    void deepen();

   private:
    int& depth_;
    int outer_;
  };

  Tree expression();
  /// An expression without a comma.
  Tree assignment();
  /// What is in brackets of any kind, with commas between.
  std::vector<Tree> arguments();
  /// From its opening `[`.
  virtual Tree lambda() = 0;

  /// The text of the token that far ahead, or "" at the end.
  const std::string& peek(std::size_t ahead = 0) const;
  bool is_name(std::size_t at) const;
  /// Moves past the next token if it is this one.
  bool accept(std::string_view token);
  void expect(std::string_view token);
  /// Moves past a token or, if that is an opening bracket, past its partner.
  void skip() { at_ = after(at_); }
  std::size_t after(std::size_t at) const;
  /// The token after a name such as std::vector<double> that starts at `at`, or `at` if none does.
  std::size_t after_name(std::size_t at, bool is_type) const;
  /// Likewise for a type such as `const unsigned int`, without & or *.
  std::size_t after_type(std::size_t at) const;

  /// A tree whose `word` is the next token, which it moves past.
  Tree begin_with_word(Tree::Kind kind, std::size_t first);
  /// Ends a tree here.
  Tree finished(Tree tree) const;

  const std::vector<Token>& tokens_;
  std::size_t at_ = 0;

 private:
  Tree binary(int weakest);
  Tree prefixed();
  Tree postfixed();
  Tree primary();
  bool is_cast() const;
  std::size_t after_template_arguments(std::size_t at) const;
  const std::string& text_at(std::size_t at) const;

  std::vector<std::size_t> partners_;  // of the opening brackets
  int depth_ = 0;
};

}  // namespace krylab::syntax
