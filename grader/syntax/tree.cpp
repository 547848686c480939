#include "grader/syntax/tree.hpp"

#include <algorithm>

#include "grader/syntax/statement_parser.hpp"

namespace krylab::syntax {

void for_each_part(const Tree& tree, const std::function<void(const Tree&)>& visit) {
  visit(tree);
  for (const Tree& part : tree.parts) for_each_part(part, visit);
}

File::File(std::string code) : source(std::move(code)), tokens(tokens_of(source)) {
  tree.end = tokens.size();
  tree.parts = StatementParser(tokens).definitions();
}

std::string File::text_of(const Tree& part) const {
  return source.substr(begin_of(part), end_of(part) - begin_of(part));
}

bool File::has_token(const Tree& part, std::string_view token) const {
  return std::any_of(tokens.data() + part.first, tokens.data() + part.end,
                     [token](const Token& other) { return other.text == token; });
}

}  // namespace krylab::syntax
