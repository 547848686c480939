#include "grader/build/compiler_notes.hpp"

#include <algorithm>
#include <array>

#include "common/output/lines.hpp"
#include "common/text.hpp"
#include "grader/build/source_text.hpp"

namespace krylab {
namespace {

constexpr std::size_t most_notes = 4;

struct Advice {
  std::vector<std::string_view> signs;  // in g++'s and clang's words
  std::string_view sentence;
};

std::string advice_for(const std::string& message, const std::string& line) {
  const bool converts = message.find("conversion") != std::string::npos ||
                        message.find("-Wabsolute-value") != std::string::npos;
  if (converts && line.find("abs") != std::string::npos) {
    return "This abs is the integer one, so abs(-0.7) is 0. Write std::abs, from <cmath>.";
  }
  // Compilers take most of these for part of a name, so their own message misleads.
  const std::string code = line.substr(0, std::min(line.find("//"), line.find('"')));
  for (const char* stray : {"；", "，", "（", "）", "＝", "−", "–", "“", "”", "\u037E", "\u00A0"}) {
    if (code.find(stray) == std::string::npos) continue;
    return "This line holds a character that only looks like C++, such as a full-width semicolon "
           "or a minus sign copied from the sheet. Retype it.";
  }
  static const std::array<Advice, 13> all{{
      {{"return-type"},
       "The function can reach its end without a return. Every path needs one, also the one on "
       "which the method does not converge."},
      {{"float-conversion"},
       "A double is squeezed into an int or a float here, and loses digits. Use double."},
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
      {{"discards qualifiers", "read-only", "drops 'const'", "lvalue required"},
       "This changes something that is const. Copy it into a variable of your own first."},
      {{"no declaration matches", "does not match any declaration"},
       "The first line of this function must be as the header has it, const included."},
      {{"No such file", "file not found", "Permission denied"},
       "Only this one file is graded. It can include its header, common/ and the standard "
       "library."},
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
