#include "instructor/written/markdown.hpp"

#include <md4c.h>

#include "common/output/escaping.hpp"
#include "common/output/html.hpp"
#include "common/text.hpp"
#include "instructor/written/notation.hpp"

namespace krylab {
namespace {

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

bool is_fenced_formula(MD_BLOCKTYPE type, void* detail) {
  return type == MD_BLOCK_CODE &&
         text_in(static_cast<MD_BLOCK_CODE_DETAIL*>(detail)->lang) == "math";
}

std::string class_of(MD_BLOCKTYPE type, void* detail) {
  if (type != MD_BLOCK_TH && type != MD_BLOCK_TD) return "";
  switch (static_cast<MD_BLOCK_TD_DETAIL*>(detail)->align) {
    case MD_ALIGN_CENTER: return R"( class="centred")";
    case MD_ALIGN_RIGHT: return R"( class="flush-right")";
    default: return "";
  }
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
    if (is_fenced_formula(type, detail)) return add(R"(<p><span class="tex display">)");
    if (type == MD_BLOCK_OL)
      return add(text("<ol start=\"", static_cast<MD_BLOCK_OL_DETAIL*>(detail)->start, "\">"));
    return tag_of(type).empty() ? 0
                                : add('<' + tag_at(type, detail) + class_of(type, detail) + '>');
  }

  int leave(MD_BLOCKTYPE type, void* detail) {
    if (is_fenced_formula(type, detail)) return add("</span></p>");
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
    return add(is_break ? "<br>" : escape_markup(original_formula(words)));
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
  const std::string source = in_plain_notation(markdown);
  HtmlWriter writer{options, 10'000 + 20 * source.size()};
  const bool is_whole = md_parse(source.data(), source.size(), &parser, &writer) == 0;
  return is_whole ? writer.html : element("pre", markdown);
}

}  // namespace krylab
