#include "grader/findings/source_clues.hpp"

#include <algorithm>

#include "common/output/lines.hpp"
#include "common/text.hpp"

namespace krylab::findings {

Clue LastingVariable::clue() const {
  return {.step = "a static or global variable",
          .line = line,
          .sentences = text('`', truncated(name, 40),
                            "` is set up only once, and keeps its value and its size from then on, "
                            "through all later calls.")};
}

std::vector<LastingVariable> lasting_variables(const syntax::File& file) {
  using syntax::Tree;
  std::vector<LastingVariable> found;
  for (const Tree& definition : file.tree.parts) {
    for_each_part(definition, [&](const Tree& tree) {
      const bool lasts = &tree == &definition || file.has_token(tree, "static") ||
                         file.has_token(tree, "thread_local");
      if (tree.kind != Tree::Kind::declaration || !lasts) return;
      const bool is_constant = file.has_token(tree, "const") || file.has_token(tree, "constexpr");
      for (const Tree& variable : tree.parts) {
        bool is_computed = false;
        for_each_part(variable, [&](const Tree& part) {
          is_computed = is_computed || part.kind == Tree::Kind::name;
        });
        if (is_computed || !is_constant) found.push_back({variable.word, file.line_of(variable)});
      }
    });
  }
  return found;
}

std::optional<LastingVariable> lasting_variable_in(const syntax::File& file, const Trace& trace,
                                                   int line) {
  for (const LastingVariable& variable : lasting_variables(file)) {
    const auto uses_it = [&](const syntax::Token& token) {
      return token.text == variable.name &&
             (line == 0 ? trace.runs_line(token.line) : token.line == line);
    };
    const auto is_on_its_line = [&](const auto& site) { return site.second.line == variable.line; };
    const bool is_local = std::any_of(trace.sites().begin(), trace.sites().end(), is_on_its_line);
    if (is_local && !trace.runs_line(variable.line)) continue;
    if (std::any_of(file.tokens.begin(), file.tokens.end(), uses_it)) return variable;
  }
  return std::nullopt;
}

std::optional<LastingVariable> lasting_variable_in_loop(const syntax::File& file,
                                                        const Trace& trace) {
  for (const LastingVariable& variable : lasting_variables(file)) {
    for (const auto& [site, visits] : trace.visits()) {
      if (site->kind == Site::Kind::declaration && site->line == variable.line &&
          site->loop_line > 0 && visits.count > 1)
        return variable;
    }
  }
  return std::nullopt;
}

int line_with_number(const syntax::File& file, std::size_t least, std::size_t most) {
  for (const syntax::Token& token : file.tokens) {
    if (token.kind != syntax::Token::Kind::number) continue;
    const std::size_t number = std::strtoul(token.text.c_str(), nullptr, 10);
    if (number >= least && number <= most) return token.line;
  }
  return 0;
}

}  // namespace krylab::findings
