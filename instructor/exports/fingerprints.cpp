#include "instructor/exports/fingerprints.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "grader/syntax/source_text.hpp"
#include "grader/syntax/tokens.hpp"
#include "instructor/written/sections.hpp"

namespace krylab {
namespace {

constexpr std::size_t tokens_of_structure = 12;
constexpr std::size_t tokens_of_spelling = 7;
constexpr std::size_t words_in_a_run = 4;

/// Tokens or words, each as its hash and its line.
using Items = std::vector<Fingerprint>;

Fingerprint item(const std::string& word, int line) {
  return {static_cast<std::uint32_t>(std::hash<std::string>()(word)), line, line};
}

std::vector<Fingerprint> runs_in(const Items& items, std::size_t length) {
  constexpr std::uint32_t prime = 16777619;
  std::vector<Fingerprint> runs;
  for (const Fingerprint *first = items.data(), *end = first + items.size();
       end - first >= static_cast<long>(length); ++first) {
    std::uint32_t hash = 0;
    for (std::size_t k = 0; k < length; ++k) hash = hash * prime + first[k].hash;
    runs.push_back({hash, first->first_line, first[length - 1].last_line});
  }
  return runs;
}

/// Numbers are left out: all who are right have measured the same.
void add_words(std::string_view phrase, int line, Items& words) {
  std::string word;
  for (const char c : lower_case(phrase) + ' ') {
    const auto byte = static_cast<unsigned char>(c);
    if (std::isalpha(byte) != 0 || byte > 127) {
      word += c;
    } else if (!word.empty()) {
      words.push_back(item(std::exchange(word, ""), line));
    }
    line += c == '\n' ? 1 : 0;
  }
}

Items words_in_comments(const std::string& source) {
  Items words;
  int line = 1;
  for (std::size_t at = 0, end = 0; at < source.size(); at = end) {
    const SourcePiece piece = piece_at(source, at);
    end = std::min(piece.end, source.size());
    if (piece.is_comment) add_words(std::string_view(source).substr(at, end - at), line, words);
    line += static_cast<int>(std::count(source.data() + at, source.data() + end, '\n'));
  }
  return words;
}

/// Without the headings, and the program's output that students paste between fences.
Items words_in_answers(const std::string& answers) {
  Items words;
  int number = 0;
  for (const MarkdownLine& line : lines_of(answers))
    add_words(line.is_code || line.heading > 0 ? "" : line.text, ++number, words);
  return words;
}

}  // namespace

Fingerprints fingerprints_of(const std::string& source, const std::string& answers,
                             const std::set<std::string>& fixed_names) {
  Items shapes, spellings;
  for (const syntax::Token& token : syntax::tokens_of(source)) {
    // Braces and const are the first things that a copy adds or drops.
    if (token.text == "{" || token.text == "}" || token.text == "const") continue;
    const bool is_chosen =
        token.kind == syntax::Token::Kind::name && !fixed_names.contains(token.text);
    spellings.push_back(item(token.text, token.line));
    shapes.push_back(is_chosen ? item("", token.line) : spellings.back());
  }
  Items file;
  if (!shapes.empty())
    file.push_back({item(std::string(trim(source)), 1).hash, 1, shapes.back().last_line});
  return {{Reading::whole_file, file},
          {Reading::structure, runs_in(shapes, tokens_of_structure)},
          {Reading::spelling, runs_in(spellings, tokens_of_spelling)},
          {Reading::comments, runs_in(words_in_comments(source), words_in_a_run)},
          {Reading::prose, runs_in(words_in_answers(answers), words_in_a_run)}};
}

}  // namespace krylab
