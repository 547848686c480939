#include "instructor/authoring/mutants.hpp"

#include <algorithm>
#include <map>

#include "common/output/lines.hpp"
#include "common/random.hpp"
#include "common/text.hpp"
#include "grader/syntax/tree.hpp"

namespace krylab {
namespace {

using syntax::Tree;
using Kind = Tree::Kind;

/// What an operator, or the name of a function or an enumerator, is confused with.
const std::multimap<std::string, std::string> confusions{{"+", "-"},
                                                         {"-", "+"},
                                                         {"*", "/"},
                                                         {"/", "*"},
                                                         {"%", "/"},
                                                         {"+=", "-="},
                                                         {"+=", "="},
                                                         {"-=", "+="},
                                                         {"-=", "="},
                                                         {"*=", "/="},
                                                         {"<", "<="},
                                                         {"<", ">"},
                                                         {"<=", "<"},
                                                         {">", ">="},
                                                         {">", "<"},
                                                         {">=", ">"},
                                                         {"==", "!="},
                                                         {"!=", "=="},
                                                         {"&&", "||"},
                                                         {"||", "&&"},
                                                         {"min", "max"},
                                                         {"max", "min"},
                                                         {"lower", "upper"},
                                                         {"lower", "row"},
                                                         {"upper", "lower"},
                                                         {"upper", "row"},
                                                         {"row", "lower"},
                                                         {"forward", "backward"},
                                                         {"backward", "forward"},
                                                         {"apply_transposed", "apply"},
                                                         {"divide_by_positive", "divide"},
                                                         {"divide", "divide_by_positive"}};

enum class Type { vector, real, index, other };

Type type_of(const Tree& declaration) {
  const auto has = [&](const char* word) {
    return declaration.word.find(word) != std::string::npos;
  };
  if (has("<")) return Type::other;
  return has("Vector")   ? Type::vector
         : has("double") ? Type::real
         : has("size_t") ? Type::index
                         : Type::other;
}

class Mutator {
 public:
  explicit Mutator(const std::string& source) : file_(source) {}

  std::vector<Mutant> all() {
    for (const Tree& definition : file_.tree.parts) {
      if (definition.kind != Kind::function) continue;
      function_ = definition.word;
      for (std::size_t k = definition.word_at; k >= 2 && file_.tokens[k - 1].text == "::"; k -= 2) {
        function_.insert(0, file_.tokens[k - 2].text + "::");
      }
      visit(definition);
    }
    return mutants_;
  }

 private:
  void add(std::size_t first, std::size_t end, std::string replacement, const std::string& change) {
    const std::size_t begin = file_.tokens[first].begin;
    const std::string old = file_.source.substr(begin, file_.tokens[end - 1].end() - begin);
    const auto lines = [](const std::string& code) {
      return std::count(code.begin(), code.end(), '\n');
    };
    replacement.append(static_cast<std::size_t>(lines(old) - lines(replacement)), '\n');
    mutants_.push_back({std::string(file_.source).replace(begin, old.size(), replacement),
                        function_, file_.tokens[first].line, change});
  }

  void replace_token(std::size_t at, const std::string& other) {
    add(at, at + 1, other, text(file_.tokens[at].text, " → ", other.empty() ? "nothing" : other));
  }

  /// The variables of a block or a loop end with it.
  void visit(const Tree& tree) {
    const std::size_t outer = variables_.size();
    const bool asks_for_size = tree.kind == Kind::member && is_one_of(tree.word, "size|rows|cols");
    const bool is_signature = tree.kind == Kind::function;
    change(tree);
    for (const Tree& part : tree.parts) {
      if (is_signature && part.kind == Kind::declaration) {
        declare(part);
      } else if (!asks_for_size) {
        if (!is_target(tree, part)) add_abs(part);
        visit(part);
      }
    }
    if (tree.kind == Kind::declaration) {
      declare(tree);
    } else {
      variables_.resize(outer);
    }
  }

  static bool is_target(const Tree& tree, const Tree& part) {
    return tree.kind == Kind::assignment && &part == &tree.parts.front();
  }

  /// A structured binding is taken for a column and a value.
  void declare(const Tree& declaration) {
    for (const Tree& variable : declaration.parts) {
      if (variable.word != "[") {
        variables_.emplace_back(variable.word, type_of(declaration));
      } else {
        variables_.emplace_back(file_.tokens[variable.first + 1].text, Type::index);
        variables_.emplace_back(file_.tokens[variable.first + 3].text, Type::real);
      }
    }
  }

  Type type_named(const std::string& name) const {
    const auto found =
        std::find_if(variables_.rbegin(), variables_.rend(),
                     [&name](const auto& variable) { return variable.first == name; });
    return found == variables_.rend() ? Type::other : found->second;
  }

  void change(const Tree& tree) {
    if (is_one_of(tree.word, "-|!") && tree.kind == Kind::unary)
      return replace_token(tree.word_at, "");
    if (tree.kind == Kind::literal) return change_constant(tree);
    if (tree.kind == Kind::declaration) return change_declaration(tree);
    if (tree.kind == Kind::simple || (tree.kind == Kind::branch && tree.parts.size() == 2)) {
      return add(tree.first, tree.end, "{}", "drop " + abbreviated(file_.text_of(tree), 60));
    }
    if (tree.kind == Kind::call && tree.parts[0].word.starts_with("divide") &&
        tree.parts.size() > 2) {
      return add(
          tree.first, tree.end,
          text("((", file_.text_of(tree.parts[1]), ") / (", file_.text_of(tree.parts[2]), "))"),
          "plain / for " + file_.text_of(tree.parts[2]));
    }
    if (tree.kind == Kind::name) swap_variable(tree);
    if (tree.kind == Kind::unary || tree.kind == Kind::variable || tree.kind == Kind::function)
      return;
    const auto [first, end] = confusions.equal_range(tree.word);
    for (auto other = first; other != end; ++other) replace_token(tree.word_at, other->second);
  }

  void change_constant(const Tree& tree) {
    if (file_.tokens[tree.first].kind != syntax::Token::Kind::number) return;
    const double value = std::stod(tree.word);
    const char* point = tree.word.find('.') == std::string::npos ? "" : ".0";
    replace_token(tree.first, text(value + 1, point));
    if (value >= 1) replace_token(tree.first, text(value - 1, point));
  }

  void change_declaration(const Tree& tree) {
    const bool is_loop_variable = file_.tokens[tree.first - 1].text == "(";
    if (tree.parts.empty() || is_loop_variable) return;
    const std::string& name = tree.parts[0].word;
    add(tree.first, tree.first + 1, "static " + file_.tokens[tree.first].text, "static " + name);
    for (std::size_t k = tree.first; k < tree.parts[0].first; ++k) {
      if (file_.tokens[k].text == "double") add(k, k + 1, "float", "float " + name);
    }
  }

  /// For one other variable of its type, drawn by the place.
  void swap_variable(const Tree& tree) {
    const Type type = type_named(tree.word);
    Strings others;
    for (const auto& [name, its_type] : variables_) {
      if (its_type == type && type != Type::other && name != tree.word) others.push_back(name);
    }
    if (others.empty()) return;
    Random random(text(function_, tree.word, file_.tokens[tree.first + 1].text, others.size()));
    replace_token(tree.first, others[random.next() % others.size()]);
  }

  void add_abs(const Tree& tree) {
    const bool is_real = tree.kind == Kind::name
                             ? type_named(tree.word) == Type::real
                             : tree.kind == Kind::subscript ||
                                   (tree.kind == Kind::call && tree.parts[0].word == "dot");
    const std::string code = file_.text_of(tree);
    // The built-in needs no #include.
    if (is_real) add(tree.first, tree.end, "__builtin_fabs(" + code + ')', "abs(" + code + ')');
  }

  syntax::File file_;
  std::string function_;
  std::vector<std::pair<std::string, Type>> variables_;
  std::vector<Mutant> mutants_;
};

}  // namespace

std::vector<Mutant> mutants_of(const std::string& source) {
  return Mutator(source).all();
}

}  // namespace krylab
