#include "instructor/exports/score_html.hpp"

#include "common/output/escaping.hpp"
#include "common/text.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {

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
  return text("<a href=\"", escape_markup(target), "\">", escape_markup(plain), "</a>");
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

std::string bar_cell(double share) {
  return text(R"(<td><div style="width:min(14rem,25vw);margin-top:.3rem;background:#e4e8ee">)",
              R"(<div style="height:.9rem;background:#0072b2;width:)", points_text(100 * share),
              "%\"></div></div></td>");
}

std::string out_of(double score, double max_score) {
  return points_text(score) + " / " + points_text(max_score);
}

}  // namespace krylab
