#include "instructor/written/markdown.hpp"

#include <md4c.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "common/output/escaping.hpp"
#include "common/output/html.hpp"
#include "instructor/written/sections.hpp"

namespace krylab {
namespace {

constexpr std::size_t longest_formula = 4000;

/// What starts at one place in a paragraph, and is no ordinary text.
struct Stretch {
  std::string opening;
  std::string closing;
  std::string dollars;  ///< To put around it. Empty for what stays as it is.
  bool keeps_ends = false;
};

Stretch stretch_at(std::string_view rest) {
  if (rest.starts_with("$$")) return {"$$", "$$", "$$"};
  if (rest.starts_with("\\[")) return {"\\[", "\\]", "$$"};
  if (rest.starts_with("\\(")) return {"\\(", "\\)", "$"};
  if (rest.starts_with('$')) return {"$", "$", "$"};
  if (rest.starts_with('`')) return {"`", "`"};
  if (!rest.starts_with("\\begin{")) return {};
  const std::string name(rest.substr(6, rest.find('}') - 5));
  return {"\\begin" + name, "\\end" + name, "$$", true};
}

bool is_operand(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '(' || c == ')';
}

/// Puts each formula between dollars and on one line. Otherwise a line of it that starts with a
/// minus would begin a list. The star of n*10 and the dollar of a shell's prompt become plain text.
std::string with_dollars(const std::string& paragraph) {
  std::string out;
  for (std::size_t at = 0; at < paragraph.size();) {
    std::string_view rest = std::string_view(paragraph).substr(at, longest_formula);
    if (rest.starts_with("$ ")) rest = rest.substr(0, rest.find('\n'));
    const Stretch stretch = stretch_at(rest);
    const std::size_t close =
        stretch.opening.empty() ? rest.npos : rest.find(stretch.closing, stretch.opening.size());
    const bool is_product =
        rest[0] == '*' && at > 0 && is_operand(paragraph[at - 1]) && is_operand(paragraph[at + 1]);
    if (is_product || (rest[0] == '$' && close == rest.npos)) out += '\\';
    const std::size_t length = close != rest.npos ? close + stretch.closing.size()
                               : rest[0] == '\\'  ? 2
                                                  : 1;
    at += length;
    if (close == rest.npos || stretch.dollars.empty()) {
      out += rest.substr(0, length);
      continue;
    }
    std::string formula(stretch.keeps_ends
                            ? rest.substr(0, length)
                            : rest.substr(stretch.opening.size(), close - stretch.opening.size()));
    std::replace(formula.begin(), formula.end(), '\n', ' ');
    out += text(stretch.dollars, formula, stretch.dollars);
  }
  return out;
}

std::string with_plain_formulas(const std::string& markdown) {
  std::string out, paragraph;
  for (const MarkdownLine& line : lines_of(markdown)) {
    const bool is_indented_code =
        paragraph.empty() && (line.text.starts_with("    ") || line.text.starts_with('\t'));
    const bool is_break = line.is_code || is_indented_code || trim(line.text).empty();
    if (is_break) out += with_dollars(std::exchange(paragraph, ""));
    (is_break ? out : paragraph) += line.text + '\n';
  }
  return out + with_dollars(paragraph);
}

std::string tag_of(MD_BLOCKTYPE type) {
  switch (type) {
    case MD_BLOCK_QUOTE: return "blockquote";
    case MD_BLOCK_UL: return "ul";
    case MD_BLOCK_OL: return "ol";
    case MD_BLOCK_LI: return "li";
    case MD_BLOCK_H: return "h4";
    case MD_BLOCK_CODE: return "pre";
    case MD_BLOCK_P: return "p";
    case MD_BLOCK_TABLE: return "table";
    case MD_BLOCK_TR: return "tr";
    case MD_BLOCK_TH: return "th";
    case MD_BLOCK_TD: return "td";
    default: return "";
  }
}

std::string tag_of(MD_SPANTYPE type) {
  switch (type) {
    case MD_SPAN_EM: return "em";
    case MD_SPAN_STRONG: return "b";
    case MD_SPAN_CODE: return "code";
    case MD_SPAN_DEL: return "del";
    default: return "span";
  }
}

std::string text_in(const MD_ATTRIBUTE& attribute) {
  return attribute.size == 0 ? "" : std::string(attribute.text, attribute.size);
}

/// Every tag and attribute that it writes is its own, and all else is escaped.
struct HtmlWriter {
  const MarkdownOptions& options;
  std::size_t most_bytes;  ///< A table can have far more cells than its source has letters.
  std::string html;

  std::string tag_at(MD_BLOCKTYPE type, void* detail) const {
    if (type != MD_BLOCK_H || !options.is_whole_page) return tag_of(type);
    return text('h', static_cast<MD_BLOCK_H_DETAIL*>(detail)->level);
  }

  int enter(MD_BLOCKTYPE type, void* detail) {
    if (type == MD_BLOCK_HR) return add("<hr>");
    if (type == MD_BLOCK_OL)
      return add(text("<ol start=\"", static_cast<MD_BLOCK_OL_DETAIL*>(detail)->start, "\">"));
    return tag_of(type).empty() ? 0 : add('<' + tag_at(type, detail) + '>');
  }

  int leave(MD_BLOCKTYPE type, void* detail) {
    return tag_of(type).empty() ? 0 : add("</" + tag_at(type, detail) + '>');
  }

  int enter(MD_SPANTYPE type, void* detail) {
    if (type == MD_SPAN_LATEXMATH) return add(R"(<span class="tex">)");
    if (type == MD_SPAN_LATEXMATH_DISPLAY) return add(R"(<span class="tex display">)");
    if (type == MD_SPAN_A && options.link) {
      const std::string place = options.link(text_in(static_cast<MD_SPAN_A_DETAIL*>(detail)->href));
      return add(place.empty() ? "<a>" : "<a href=\"" + escape_markup(place) + "\">");
    }
    if (type != MD_SPAN_IMG) return add('<' + tag_of(type) + '>');
    const std::string target = text_in(static_cast<MD_SPAN_IMG_DETAIL*>(detail)->src);
    const std::string picture = options.picture ? options.picture(target) : "";
    if (options.is_whole_page) most_bytes += picture.size();
    return add(picture + R"(<span class="quiet">)");
  }

  int leave(MD_SPANTYPE type, void* detail) {
    if (type == MD_SPAN_A && options.link) return add("</a>");
    if (type == MD_SPAN_A)
      add(element("span", " (" + text_in(static_cast<MD_SPAN_A_DETAIL*>(detail)->href) + ')',
                  "quiet"));
    return add("</" + tag_of(type) + '>');
  }

  int write(MD_TEXTTYPE type, const std::string& words) {
    if (type == MD_TEXT_ENTITY) return add(words);  // md4c has seen that it is just &name;
    const bool is_break =
        type == MD_TEXT_BR || (type == MD_TEXT_SOFTBR && options.keeps_line_breaks);
    return add(is_break ? "<br>" : escape_markup(words));
  }

  /// Anything but 0 stops md4c.
  int add(const std::string& more) {
    html += more;
    return html.size() > most_bytes ? -1 : 0;
  }
};

template <class Type>
int on_enter(Type type, void* detail, void* writer) {
  return static_cast<HtmlWriter*>(writer)->enter(type, detail);
}

template <class Type>
int on_leave(Type type, void* detail, void* writer) {
  return static_cast<HtmlWriter*>(writer)->leave(type, detail);
}

int on_text(MD_TEXTTYPE type, const MD_CHAR* words, MD_SIZE size, void* writer) {
  return static_cast<HtmlWriter*>(writer)->write(type, std::string(words, size));
}

}  // namespace

std::string markdown_html(const std::string& markdown, const MarkdownOptions& options) {
  const MD_PARSER parser{
      .flags = MD_FLAG_NOHTML | MD_FLAG_TABLES | MD_FLAG_STRIKETHROUGH | MD_FLAG_LATEXMATHSPANS,
      .enter_block = on_enter<MD_BLOCKTYPE>,
      .leave_block = on_leave<MD_BLOCKTYPE>,
      .enter_span = on_enter<MD_SPANTYPE>,
      .leave_span = on_leave<MD_SPANTYPE>,
      .text = on_text};
  const std::string source = with_plain_formulas(markdown);
  HtmlWriter writer{options, 10'000 + 20 * source.size()};
  const bool is_whole = md_parse(source.data(), source.size(), &parser, &writer) == 0;
  return is_whole ? writer.html : element("pre", markdown);
}

}  // namespace krylab
