#include "instructor/exports/similar_page.hpp"

#include <cmath>

#include "common/output/escaping.hpp"
#include "common/output/html.hpp"

namespace krylab {
namespace {

const char* words_for(Reading reading) {
  switch (reading) {
    case Reading::whole_file: return "the very same file";
    case Reading::structure: return "the code's structure";
    case Reading::spelling: return "the code with its names";
    case Reading::comments: return "the comments";
    case Reading::prose: break;
  }
  return "the written answers";
}

std::string listing(const SimilarPair::Side& side, const std::string& content,
                    const std::set<int>& marked) {
  std::string html;
  int number = 0;
  for (const std::string& line : split(content, '\n')) {
    const bool is_marked = marked.contains(++number) && !trim(line).empty();
    html += is_marked ? "<mark>" + escape_markup(line) + "</mark>\n" : escape_markup(line) + '\n';
  }
  return html_element("div", element("b", side.name) + html_element("pre", html));
}

}  // namespace

std::string names_of(const SimilarPair& pair) {
  return pair.sides[0].name + " and " + pair.sides[1].name;
}

std::string what_is_shared(const SimilarPair& pair) {
  Strings parts;
  const bool is_same_file = pair.shares.contains(Reading::whole_file);
  if (is_same_file) parts.emplace_back(words_for(Reading::whole_file));
  for (const auto& [reading, share] : pair.shares) {
    if (!is_same_file || reading == Reading::prose)
      parts.push_back(text(words_for(reading), " (", std::round(100 * share), " %)"));
  }
  return join(parts, ", ") +
         (pair.others.empty() ? "" : ". Also alike: " + join(pair.others, ", "));
}

std::string similar_page(const ExerciseResults& results, const SimilarWork& similar) {
  std::string body = element(
      "p", similar.pairs.empty() ? "No two submissions stand out as similar." : similar_notice,
      "quiet");
  std::size_t number = 0;
  for (const SimilarPair& pair : similar.pairs) {
    std::string sources, answers;
    for (const SimilarPair::Side& side : pair.sides) {
      sources += listing(side, side.source, side.source_lines);
      if (!side.answer_lines.empty()) answers += listing(side, side.answers, side.answer_lines);
    }
    body += text("<h2 id=\"pair-", ++number, "\">", escape_markup(names_of(pair)), "</h2>\n") +
            element("p", "Both have " + what_is_shared(pair) +
                             ". A percentage is of what is unusual in the shorter one. Lines with "
                             "something unusual that both have are marked.") +
            html_element("div", answers, "figures") + html_element("div", sources, "figures");
  }
  return html_page(results.exercise().id + ": similar work", body,
                   "<style>pre { font-size: .75rem } mark { background: #ffe9a8 }</style>\n");
}

}  // namespace krylab
