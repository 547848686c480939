#include "grader/build/compiler_notes.hpp"

#include <algorithm>
#include <array>

#include "common/output/lines.hpp"
#include "common/text.hpp"
#include "grader/syntax/source_text.hpp"
#include "grader/syntax/tokens.hpp"

namespace krylab {
namespace {

constexpr std::size_t most_notes = 4;

struct Advice {
  std::vector<std::string_view> signs;  // in g++'s and clang's words
  std::string_view sentence;
};

bool calls_plain_abs(const std::vector<syntax::Token>& tokens) {
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    if (tokens[k].text == "abs" && (k == 0 || tokens[k - 1].text != "::")) return true;
  }
  return false;
}

/// As in F(i, j) -= ….
bool assigns_to_call(const std::vector<syntax::Token>& tokens) {
  return std::adjacent_find(tokens.begin(), tokens.end(), [](const auto& a, const auto& b) {
           return a.text == ")" && is_one_of(b.text, "=|+=|-=|*=|/=");
         }) != tokens.end();
}

/// Whether the line has a call of apply whose value it uses, or that lacks its second argument.
bool has_wrong_apply(const std::vector<syntax::Token>& tokens) {
  const auto is = [](std::string_view words) {
    return [words](const syntax::Token& token) { return is_one_of(token.text, words); };
  };
  const auto call = std::find_if(tokens.begin(), tokens.end(), is("apply|apply_transposed"));
  return call != tokens.end() && (std::any_of(tokens.begin(), call, is("=|+=|-=|,")) ||
                                  std::none_of(call, tokens.end(), is(",")));
}

std::string advice_for(const std::string& message, const std::string& line) {
  const auto says = [&message](std::string_view sign) {
    return message.find(sign) != message.npos;
  };
  const std::vector<syntax::Token> tokens = syntax::tokens_of(line);
  if ((says("conversion") || says("-Wabsolute-value")) && calls_plain_abs(tokens)) {
    return "This abs is the integer one, so abs(-0.7) is 0. Write std::abs, from <cmath>.";
  }
  if ((says("lvalue required") || says("is not assignable")) && assigns_to_call(tokens)) {
    return "What stands on the left is a copy of a value, and cannot be changed. For a stored "
           "entry "
           "of a matrix F, write F.at(i, j).";
  }
  if (says("'krylab::CRSMatrix'") || says("'const krylab::CRSMatrix'")) {
    if (says("operator[]") || says("subscript")) {
      return "A sparse matrix has no [ ]. A(i, j) reads an entry, A.row(i) runs through a row, and "
             "A.diagonal() is the diagonal.";
    }
  }
  if (says("Operator'") && (says("operator[]") || says("subscript") || says("no match for call"))) {
    return "An Operator has no entries to read. All that it offers is the product, A.apply(x, y).";
  }
  const bool misuses_call = says("no matching function") || says("too few arguments") ||
                            says("'void'") || says("void value");
  if (misuses_call && has_wrong_apply(tokens)) {
    return "apply returns nothing. It takes two vectors, and puts the result into the second, as "
           "in "
           "M.apply(r, z). That one must have its size already.";
  }
  // Compilers take most of these for part of a name, so their own message misleads.
  const std::string code = line.substr(0, std::min(line.find("//"), line.find('"')));
  for (const char* stray : {"；", "，", "（", "）", "＝", "−", "–", "“", "”", "\u037E", "\u00A0"}) {
    if (code.find(stray) == std::string::npos) continue;
    return "This line holds a character that only looks like C++, such as a full-width semicolon "
           "or a minus sign copied from the sheet. Retype it.";
  }
  static const std::array<Advice, 16> all{{
      {{"return-type"},
       "The function can reach its end without a return. Every path needs one, also the one on "
       "which the method does not converge."},
      {{"to 'float'"}, "A double is squeezed into a float here, and loses digits. Use double."},
      {{"float-conversion"},
       "A double becomes a whole number here, and loses any fraction. If you mean that, as for an "
       "index, say so with static_cast<std::size_t>(…). If not, declare the variable as double."},
      {{"-Wshadow"},
       "This declares a second variable of that name, and the first keeps its old value. To change "
       "the first, leave out the type. To have two, give them different names."},
      {{"lvalue required"}, "What stands on the left of this assignment is not a variable."},
      {{"type-limits", "tautological-unsigned-zero-compare"},
       "An unsigned number is never negative, so this comparison never changes. Counting down past "
       "0 wraps round to a huge index."},
      {{"uninitialized"}, "This variable is read before it has been given a value."},
      {{"VectorFormula"},
       "A formula such as a * p becomes a vector only when it is assigned to one. Declare the "
       "variable as Vector, not auto; for the product of two vectors, use dot(x, y)."},
      {{"operand types are 'krylab::Vector' and", "operand types are 'const krylab::Vector' and"},
       "Vectors can be added and scaled. For the product of two vectors, use dot(x, y)."},
      {{"not declared in this scope", "undeclared identifier"},
       "The name is misspelt, declared later or inside other braces, or needs std:: in front."},
      {{"is not a member of 'std'", "in namespace 'std'"},
       "An #include is missing, such as <cmath>, <algorithm>, <deque> or <vector>."},
      {{"discards qualifiers", "read-only", "drops 'const'"},
       "This changes something that is const. Copy it into a variable of your own first."},
      {{"no declaration matches", "does not match any declaration"},
       "The first line of this function must be as the header has it, const included."},
      {{"No such file", "file not found", "Permission denied"},
       "Only this one file is graded, so a header of your own is not there. It can include its "
       "exercise's header, common/ and the standard library."},
      {{"expected ';'", "expected ',' or ';'"},
       "A semicolon is missing, often at the end of the line before."},
      {{"expected '}'"}, "A closing brace is missing, somewhere above this line."},
  }};
  for (const Advice& advice : all) {
    for (const std::string_view sign : advice.signs) {
      if (message.find(sign) != std::string::npos) return std::string(advice.sentence);
    }
  }
  return "";
}

}  // namespace

std::vector<CompilerNote> compiler_notes(const std::string& output, const std::string& file,
                                         const std::string& source) {
  std::vector<CompilerNote> errors;
  std::vector<CompilerNote> warnings;
  int latest = 0;  // an error inside a header is shown at the student's line that led there
  for (const std::string& line : split(output, '\n')) {
    if (line.starts_with("  ") && line.find(" | ") != std::string::npos) continue;  // an excerpt
    const int own = line_number_in(line, file);
    if (own > 0) latest = own;
    const std::size_t error = line.find("error: ");
    const std::size_t warning = line.find("warning: ");
    if (error == warning || (warning < error && own == 0)) continue;
    const bool is_error = error < warning;
    std::vector<CompilerNote>& notes = is_error ? errors : warnings;
    if (notes.size() == most_notes || (!notes.empty() && notes.back().line == latest)) continue;
    const std::string message = line.substr(line.find(' ', std::min(error, warning)) + 1);
    const std::string code = source_line(source, latest);
    notes.push_back({is_error, latest, truncated(without_namespace(message), 240), code,
                     advice_for(message, code)});
  }
  return errors.empty() ? warnings : errors;
}

}  // namespace krylab
