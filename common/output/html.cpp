#include "common/output/html.hpp"

#include "common/output/escaping.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

constexpr std::string_view house_style = R"(
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2330; background: #fff;
       max-width: 68rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.7rem; line-height: 1.2 }
h2 { font-size: 1.2rem; margin-top: 2rem; border-bottom: 1px solid #d8dde5 }
a { color: #0062a3 }
table { border-collapse: collapse; margin: 1rem 0; overflow-wrap: normal;
        display: block; overflow-x: auto }
th, td { text-align: left; vertical-align: top; padding: .25rem .75rem;
         border-bottom: 1px solid #e4e8ee }
th { border-bottom: 2px solid #aab3c0 }
pre { background: #f3f5f8; padding: .6rem .8rem; white-space: pre-wrap; font-size: .875rem }
img, svg { max-width: 100%; height: auto }
figure { margin: 1rem 0 }
figcaption, .quiet { color: #566070 }
.number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap }
.data { font-size: .8rem }
.data th, .data td { padding: .2rem .45rem; white-space: nowrap }
.data th, .data .quiet { white-space: normal }
small, .whole { white-space: nowrap }
.good { color: #00704f }
.bad { color: #b23c00 }
.note { background: #fff7e6; border-left: 4px solid #e69f00; padding: .5rem 1rem; margin: 1rem 0 }
.figures { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr)) }
@media (max-width: 44rem) {
  body { margin: 1rem auto }
  th, td { padding: .25rem .4rem }
  .note { padding: .5rem .6rem }
  .note ul { padding-left: 1.1rem }
  .stacks, .stacks tbody { display: block; overflow-wrap: anywhere }
  .stacks tr { display: flex; flex-wrap: wrap; gap: 0 .8rem; padding: .4rem 0; border-bottom: 1px solid #e4e8ee }
  .stacks td { padding: 0; border: 0 }
  .stacks .long { flex-basis: 100% }
  .stacks .first { flex: 1 }
  .stacks tr:has(th), .stacks td:empty, .stacks .spare { display: none }
}
)";

}  // namespace

std::string html_page(std::string_view title, std::string_view body, std::string_view head) {
  const std::string heading = escape_markup(title);
  return text("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n",
              "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>",
              heading, "</title>\n<style>", house_style, "</style>\n", head, "<body>\n<h1>",
              heading, "</h1>\n", body, "</body>\n</html>\n");
}

std::string html_element(const std::string& tag, const std::string& html,
                         const std::string& style) {
  const std::string end = is_one_of(tag, "b|code|span|td|th") ? ">" : ">\n";
  return '<' + tag + (style.empty() ? "" : " class=\"" + style + '"') + '>' + html + "</" + tag +
         end;
}

std::string element(const std::string& tag, const std::string& plain, const std::string& style) {
  return html_element(tag, escape_markup(plain), style);
}

std::string link(const std::string& target, const std::string& plain) {
  return html_link(target, escape_markup(plain));
}

std::string html_link(const std::string& target, const std::string& html) {
  return text("<a href=\"", escape_markup(target), "\">", html, "</a>");
}

std::string bullet_list(const std::vector<std::string>& plain) {
  std::string items;
  for (const std::string& item : plain) items += element("li", item);
  return items.empty() ? "" : html_element("ul", items);
}

std::string heading_row(const std::vector<std::string>& plain) {
  std::string cells;
  for (const std::string& title : plain)
    cells += element("th", title, title.starts_with(' ') ? "number" : "");
  return html_element("tr", cells);
}

std::string image(const std::string& source, const std::string& plain) {
  return text("<img src=\"", escape_markup(source), "\" alt=\"", escape_markup(plain), "\">");
}

std::string captioned(const std::string& html, const std::string& caption_html) {
  return html_element("figure", html + html_element("figcaption", caption_html));
}

}  // namespace krylab
