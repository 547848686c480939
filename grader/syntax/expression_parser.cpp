#include "grader/syntax/expression_parser.hpp"

#include <algorithm>
#include <numeric>

#include "common/text.hpp"

namespace krylab::syntax {
namespace {

using Kind = Tree::Kind;

constexpr std::string_view built_in_types =
    "auto|bool|char|double|float|int|long|short|signed|unsigned|void";

/// How tightly a binary operator binds. 0 for any other token.
int binding_of(const std::string& token) {
  static const std::vector<Strings> levels{
      {"||", "or"}, {"&&", "and"},          {"|"},        {"^"},      {"&"},
      {"==", "!="}, {"<", ">", "<=", ">="}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "%"}};
  for (std::size_t k = 0; k < levels.size(); ++k) {
    if (std::count(levels[k].begin(), levels[k].end(), token) > 0) return static_cast<int>(k) + 1;
  }
  return 0;
}

Tree with_first_part(Tree whole, Tree part) {
  whole.first = part.first;
  whole.parts.insert(whole.parts.begin(), std::move(part));
  return whole;
}

}  // namespace

ExpressionParser::ExpressionParser(const std::vector<Token>& tokens)
    : tokens_(tokens), partners_(tokens.size()) {
  std::iota(partners_.begin(), partners_.end(), 0);
  std::vector<std::size_t> open;
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    if (is_one_of(tokens[k].text, "(|[|{")) open.push_back(k);
    if (!is_one_of(tokens[k].text, ")|]|}") || open.empty()) continue;
    partners_[open.back()] = k;
    open.pop_back();
  }
}

void ExpressionParser::Level::deepen() {
  constexpr int deepest = 200;
  if (depth_ == deepest) throw Misfit();
  ++depth_;
}

// ---- Tokens

const std::string& ExpressionParser::text_at(std::size_t at) const {
  static const std::string nothing;
  return at < tokens_.size() ? tokens_[at].text : nothing;
}

const std::string& ExpressionParser::peek(std::size_t ahead) const {
  return text_at(at_ + ahead);
}

bool ExpressionParser::is_name(std::size_t at) const {
  return at < tokens_.size() && tokens_[at].kind == Token::Kind::name;
}

bool ExpressionParser::accept(std::string_view token) {
  if (peek() != token) return false;
  ++at_;
  return true;
}

void ExpressionParser::expect(std::string_view token) {
  if (!accept(token)) throw Misfit();
}

std::size_t ExpressionParser::after(std::size_t at) const {
  return at < tokens_.size() ? partners_[at] + 1 : tokens_.size();
}

/// `at` if what follows cannot be a list of types and numbers, as in `i < n && j > 0`.
std::size_t ExpressionParser::after_template_arguments(std::size_t at) const {
  constexpr std::size_t longest = 60;
  if (text_at(at) != "<") return at;
  int depth = 0;
  for (std::size_t k = at; k < std::min(at + longest, tokens_.size()); k = after(k)) {
    const std::string& token = text_at(k);
    if (tokens_[k].kind == Token::Kind::symbol && !is_one_of(token, "<|>|>>|::|,|*|&|(")) break;
    depth += token == "<" ? 1 : token == ">" ? -1 : token == ">>" ? -2 : 0;
    if (depth <= 0) return k + 1;
  }
  return at;
}

std::size_t ExpressionParser::after_name(std::size_t at, bool is_type) const {
  for (std::size_t k = text_at(at) == "::" ? at + 1 : at; is_name(k); ++k) {
    const std::size_t closed = after_template_arguments(++k);
    if (is_type || is_one_of(text_at(closed), "(|{|::")) k = closed;
    if (text_at(k) != "::") return k;
  }
  return at;
}

std::size_t ExpressionParser::after_type(std::size_t at) const {
  bool has_name = false;
  for (std::size_t k = at;;) {
    if (is_one_of(text_at(k), "const|constexpr|inline|static|thread_local|typename|volatile")) {
      ++k;
    } else if (is_one_of(text_at(k), built_in_types)) {
      has_name = true;
      ++k;
    } else if (!has_name && after_name(k, true) != k) {
      has_name = true;
      k = after_name(k, true);
    } else {
      return has_name ? k : at;
    }
  }
}

Tree ExpressionParser::begin_with_word(Kind kind, std::size_t first) {
  if (at_ == tokens_.size()) throw Misfit();
  Tree tree{.kind = kind, .first = first, .word = peek(), .word_at = at_};
  ++at_;
  return tree;
}

Tree ExpressionParser::finished(Tree tree) const {
  tree.end = at_;
  return tree;
}

// ---- Expressions, from the loosest to the tightest

Tree ExpressionParser::expression() {
  Tree first = assignment();
  if (peek() != ",") return first;
  Tree all = with_first_part({Kind::sequence, at_}, std::move(first));
  while (accept(",")) all.parts.push_back(assignment());
  return finished(std::move(all));
}

Tree ExpressionParser::assignment() {
  const Level level(*this);
  Tree left = binary(1);
  if (peek() == "?") {
    Tree test = finished(with_first_part({Kind::condition, at_}, std::move(left)));
    Tree choice = with_first_part(begin_with_word(Kind::choice, at_), std::move(test));
    choice.parts.push_back(expression());
    expect(":");
    choice.parts.push_back(assignment());
    return finished(std::move(choice));
  }
  if (!is_one_of(peek(), "=|+=|-=|*=|/=|%=|&=|^=") && peek() != "|=") return left;
  Tree whole = with_first_part(begin_with_word(Kind::assignment, at_), std::move(left));
  whole.parts.push_back(assignment());
  return finished(std::move(whole));
}

Tree ExpressionParser::binary(int weakest) {
  Level level(*this);
  Tree left = prefixed();
  for (int binding = 0; (binding = binding_of(peek())) >= weakest; level.deepen()) {
    Tree whole = with_first_part(begin_with_word(Kind::binary, at_), std::move(left));
    whole.parts.push_back(binary(binding + 1));
    left = finished(std::move(whole));
  }
  return left;
}

bool ExpressionParser::is_cast() const {
  const std::size_t close = after_type(at_ + 1);
  if (peek() != "(" || close == at_ + 1 || text_at(close) != ")") return false;
  const std::string& type = text_at(close - 1);
  if (is_one_of(type, built_in_types) || type.ends_with("_t")) return true;
  return close + 1 < tokens_.size() && tokens_[close + 1].kind != Token::Kind::symbol &&
         binding_of(text_at(close + 1)) == 0;
}

Tree ExpressionParser::prefixed() {
  const Level level(*this);
  const bool casts = is_cast();
  if (!casts && !is_one_of(peek(), "+|-|!|not|~|*|&|++|--")) return postfixed();
  Tree whole = begin_with_word(Kind::unary, at_);
  if (casts) {
    whole.word = "cast";
    at_ = after(whole.first);
  }
  whole.parts.push_back(prefixed());
  return finished(std::move(whole));
}

Tree ExpressionParser::postfixed() {
  Level level(*this);
  for (Tree left = primary();; level.deepen()) {
    Tree whole{Kind::call, at_};
    if (peek() == "(" || peek() == "[") {
      whole.kind = peek() == "(" ? Kind::call : Kind::subscript;
      whole.parts = arguments();
      if (whole.kind == Kind::subscript && whole.parts.size() != 1) throw Misfit();
    } else if (accept(".") || accept("->")) {
      const std::size_t end = after_name(at_, false);
      whole = begin_with_word(Kind::member, at_);
      at_ = std::max(at_, end);
    } else if (peek() == "++" || peek() == "--") {
      whole = begin_with_word(Kind::unary, at_);
    } else {
      return left;
    }
    left = finished(with_first_part(std::move(whole), std::move(left)));
  }
}

Tree ExpressionParser::primary() {
  if (at_ == tokens_.size() || is_one_of(peek(), "new|delete|sizeof|decltype|throw")) {
    throw Misfit();
  }
  if (peek() == "[") return lambda();
  Tree tree{Kind::brackets, at_};
  if (accept("(")) {
    tree.parts.push_back(expression());
    expect(")");
    return finished(std::move(tree));
  }
  const bool is_literal = !is_name(at_) && tokens_[at_].kind != Token::Kind::symbol;
  if (is_literal || is_one_of(peek(), "true|false|nullptr|NULL")) {
    tree = begin_with_word(Kind::literal, at_);
    while (peek().starts_with('"')) ++at_;
    return finished(std::move(tree));
  }
  for (const std::size_t end = after_name(at_, false); at_ < end;) {
    tree = begin_with_word(Kind::name, tree.first);
    at_ = std::min(after_template_arguments(at_), end);
  }
  if (peek() == "{") {
    tree.kind = Kind::list;
    tree.parts = arguments();
  }
  if (at_ == tree.first) throw Misfit();
  return finished(std::move(tree));
}

std::vector<Tree> ExpressionParser::arguments() {
  const std::size_t close = after(at_) - 1;
  std::vector<Tree> all;
  for (++at_; at_ < close; accept(",")) {
    if (!accept(".")) {
      all.push_back(assignment());
    } else {
      Tree member = begin_with_word(Kind::designated, at_ - 1);
      accept("=");
      member.parts.push_back(assignment());
      all.push_back(finished(std::move(member)));
    }
    if (at_ < close && peek() != ",") throw Misfit();
  }
  if (at_++ != close) throw Misfit();
  return all;
}

}  // namespace krylab::syntax
