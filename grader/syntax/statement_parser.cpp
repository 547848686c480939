#include "grader/syntax/statement_parser.hpp"

#include <optional>

#include "common/text.hpp"

namespace krylab::syntax {

using Kind = Tree::Kind;

// ---- Outside functions

std::vector<Tree> StatementParser::definitions() {
  std::vector<Tree> found;
  try {
    read_scope(tokens_.size(), false, found);
  } catch (const Misfit&) {
    // Namespaces are nested too deeply. What came before them stands.
  }
  return found;
}

void StatementParser::read_scope(std::size_t end, bool is_class, std::vector<Tree>& found) {
  const Level level(*this);
  while (at_ < end) read_definition(end, is_class, found);
}

/// Reads up to a semicolon, or to the end of a function, a class or a namespace.
void StatementParser::read_definition(std::size_t end, bool is_class, std::vector<Tree>& found) {
  const std::size_t first = at_;
  std::optional<std::size_t> open;  // of a function's parameters
  std::string scope;
  bool initialises_members = false;
  for (; at_ < end && peek() != ";"; skip()) {
    if (is_one_of(peek(), "namespace|class|struct|enum") && !open) scope = peek();
    if (peek() == "(" && !open && at_ > first) open = at_;
    if (peek() == ":" && open) initialises_members = true;
    if (peek() != "{" || (initialises_members && is_name(at_ - 1))) continue;
    const std::size_t next = after(at_);
    if (open) {
      Tree function{Kind::function, first, next, tokens_[*open - 1].text, *open - 1};
      function.parts = parameters(*open);
      function.parts.push_back(block());
      found.push_back(std::move(function));
    } else if (!scope.empty()) {
      ++at_;
      read_scope(next - 1, scope != "namespace", found);
    } else {
      continue;
    }
    at_ = next;
    return;
  }
  const std::size_t next = std::min(at_ + 1, end);
  at_ = first;
  if (!is_class && !open && scope.empty() && is_declaration()) {
    if (Tree global = statement(); global.end == next) found.push_back(std::move(global));
  }
  at_ = next;
}

std::vector<Tree> StatementParser::parameters(std::size_t open) {
  const std::size_t resume = at_;
  const std::size_t close = after(open) - 1;
  std::vector<Tree> all;
  for (at_ = open + 1; at_ < close; ++at_) {
    Tree parameter{Kind::declaration, at_};
    for (const std::size_t end = after_type(at_); at_ < end; ++at_) parameter.word += peek() + ' ';
    while (accept("&") || accept("*") || accept("&&")) continue;
    if (is_name(at_)) {
      parameter.parts.push_back(finished(begin_with_word(Kind::variable, at_)));
      all.push_back(finished(std::move(parameter)));
    }
    while (at_ < close && peek() != ",") skip();
  }
  at_ = resume;
  return all;
}

Tree StatementParser::lambda() {
  Tree function{Kind::function, at_};
  skip();
  if (peek() == "(") function.parts = parameters(at_);
  for (; peek() != "{"; skip()) {
    if (peek().empty() || peek() == ";") throw Misfit();
  }
  function.parts.push_back(block());
  return finished(std::move(function));
}

// ---- Statements

Tree StatementParser::block() {
  Tree whole{Kind::block, at_, after(at_)};
  for (++at_; at_ + 1 < whole.end;) {
    Tree next = statement();
    if (next.end < whole.end) whole.parts.push_back(std::move(next));
  }
  at_ = whole.end;
  return whole;
}

Tree StatementParser::statement() {
  const std::size_t first = at_;
  try {
    const Level level(*this);
    return readable_statement();
  } catch (const Misfit&) {
    if (first == tokens_.size()) throw;
    at_ = first;
    return unread_statement();
  }
}

Tree StatementParser::readable_statement() {
  if (peek() == "{") return block();
  if (is_one_of(peek(), "if|switch")) return branch();
  if (is_one_of(peek(), "for|while|do")) return loop();
  if (is_one_of(peek(), "using|typedef|struct|class|enum|goto|static_assert|constexpr")) {
    throw Misfit();
  }
  if (is_one_of(peek(), "case|default|try|catch")) {
    Tree labelled = begin_with_word(Kind::unread, at_);
    while (!peek().empty() && peek() != "{" && !accept(":")) skip();
    labelled.parts.push_back(statement());
    return finished(std::move(labelled));
  }
  if (!is_one_of(peek(), "return|throw|break|continue")) return declaration_or_expression();
  Tree jump = begin_with_word(Kind::jump, at_);
  if (peek() != ";") jump.parts.push_back(expression());
  expect(";");
  return finished(std::move(jump));
}

/// Up to its semicolon, or the end of the block after a macro such as FOR(i, n).
Tree StatementParser::unread_statement() {
  Tree whole{Kind::unread, at_};
  while (!peek().empty() && !accept(";")) {
    const bool is_body = peek() == "{" && tokens_[at_ - 1].text == ")";
    skip();
    if (peek() == "}" || (is_body && !is_one_of(peek(), ";|)|,"))) break;
  }
  return finished(std::move(whole));
}

Tree StatementParser::branch() {
  Tree whole = begin_with_word(Kind::branch, at_);
  if (accept("constexpr") || whole.word == "switch") {
    skip();
  } else {
    expect("(");
    if (is_declaration()) whole.parts.push_back(declaration_or_expression());
    whole.parts.push_back(condition());
    expect(")");
  }
  whole.parts.push_back(statement());
  if (accept("else")) whole.parts.push_back(statement());
  return finished(std::move(whole));
}

Tree StatementParser::loop() {
  Tree whole = begin_with_word(Kind::loop, at_);
  if (whole.word == "do") {
    whole.parts.push_back(statement());
    expect("while");
  }
  expect("(");
  if (whole.word != "for") {
    whole.parts.push_back(condition());
  } else {
    if (!accept(";")) {
      whole.parts.push_back(is_declaration() ? declaration() : expression());
      accept(";");
    }
    if (accept(":")) {
      Tree range{Kind::range, at_};
      range.parts.push_back(expression());
      whole.parts.push_back(finished(std::move(range)));
    } else {
      if (peek() != ";") whole.parts.push_back(condition());
      expect(";");
      if (peek() != ")") whole.parts.push_back(expression());
    }
  }
  expect(")");
  if (whole.word == "do") {
    expect(";");
  } else {
    whole.parts.push_back(statement());
  }
  return finished(std::move(whole));
}

Tree StatementParser::condition() {
  Tree whole{Kind::condition, at_};
  whole.parts.push_back(expression());
  return finished(std::move(whole));
}

Tree StatementParser::declaration_or_expression() {
  Tree whole{Kind::simple, at_};
  if (is_declaration()) {
    whole = declaration();
  } else {
    whole.parts.push_back(expression());
  }
  expect(";");
  return finished(std::move(whole));
}

/// A type and then a name. As a statement, `a * b;` can be nothing else.
bool StatementParser::is_declaration() const {
  std::size_t ahead = after_type(at_) - at_;
  if (ahead == 0 || is_one_of(peek(), "using|typedef|delete|not")) return false;
  const bool is_auto = peek(ahead - 1) == "auto" || peek(ahead - 1) == "const";
  while (is_one_of(peek(ahead), "&|&&|*|const")) ++ahead;
  if (peek(ahead) == "[") return is_auto;
  const bool is_in_condition = at_ > 1 && tokens_[at_ - 2].text == "if";
  return is_name(at_ + ahead) &&
         (is_in_condition ? peek(ahead + 1) == "=" : is_one_of(peek(ahead + 1), "=|(|{|[|,|;|:"));
}

Tree StatementParser::declaration() {
  Tree whole{Kind::declaration, at_};
  for (const std::size_t end = after_type(at_); at_ < end; ++at_) whole.word += peek() + ' ';
  do {
    while (is_one_of(peek(), "&|&&|*|const")) ++at_;
    whole.parts.push_back(variable());
  } while (accept(","));
  return finished(std::move(whole));
}

/// A structured binding is one variable, whose `word` is "[".
Tree StatementParser::variable() {
  const std::size_t first = at_;
  Tree whole = begin_with_word(Kind::variable, first);
  at_ = after(first);
  while (peek() == "[") skip();
  if (accept("=")) {
    whole.parts.push_back(assignment());
  } else if (peek() == "(" || peek() == "{") {
    whole.parts = arguments();
  }
  return finished(std::move(whole));
}

}  // namespace krylab::syntax
