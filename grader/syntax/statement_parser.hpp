#pragma once

#include "grader/syntax/expression_parser.hpp"

namespace krylab::syntax {

class StatementParser final : private ExpressionParser {
 public:
  using ExpressionParser::ExpressionParser;

  /// The parts of File::tree.
  std::vector<Tree> definitions();

 private:
  void read_scope(std::size_t end, bool is_class, std::vector<Tree>& found);
  void read_definition(std::size_t end, bool is_class, std::vector<Tree>& found);
  Tree lambda() override;
  std::vector<Tree> parameters(std::size_t open);

  Tree block();
  Tree statement();
  Tree readable_statement();
  Tree unread_statement();
  Tree branch();
  Tree loop();
  Tree condition();
  Tree declaration_or_expression();
  bool is_declaration() const;
  Tree declaration();
  Tree variable();
};

}  // namespace krylab::syntax
