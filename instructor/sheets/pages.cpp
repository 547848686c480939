#include "instructor/sheets/pages.hpp"

#include <algorithm>
#include <set>

#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "common/output/html.hpp"
#include "common/output/numbers.hpp"
#include "grader/course/answer_figures.hpp"
#include "grader/course/points.hpp"
#include "instructor/exports/inline_files.hpp"
#include "instructor/exports/page_parts.hpp"
#include "instructor/model/contents.hpp"
#include "instructor/sheets/terms.hpp"
#include "instructor/written/markdown.hpp"
#include "instructor/written/sections.hpp"

namespace krylab {
namespace {

/// A Markdown viewer hides them, so an author expects that here too.
std::string without_html_comments(const std::string& markdown) {
  std::string kept;
  bool is_inside = false;
  for (const MarkdownLine& line : lines_of(markdown)) {
    std::string_view rest = line.text;
    while (is_inside || !line.is_code) {
      const std::string_view sign = is_inside ? "-->" : "<!--";
      const std::size_t at = rest.find(sign);
      if (at == std::string::npos) break;
      if (!is_inside) kept += rest.substr(0, at);
      rest.remove_prefix(at + sign.size());
      is_inside = !is_inside;
    }
    if (!is_inside) kept += text(rest, '\n');
  }
  return is_inside ? markdown : kept;
}

std::string term(const std::string& name, const std::string& plain) {
  return element("dt", name) + element("dd", plain);
}

class PageMaker {
 public:
  PageMaker(const ProjectPaths& paths, const Course& course, bool has_pdfs)
      : course_(course), has_pdfs_(has_pdfs) {
    guides_.push_back(paths.root / "docs/students.md");
    const Contents contents(paths);
    for (const std::string& file : contents["handout"]) {
      if (file.ends_with(".md")) guides_.push_back(paths.root / file);
    }
    for (const fs::path& guide : guides_) page_of_[guide] = guide.stem().string() + ".html";
    for (const Exercise& exercise : course.exercises)
      page_of_[exercise.folder / "README.md"] = exercise.id + ".html";
  }

  SheetPages make() {
    for (std::size_t k = 0; k < course_.exercises.size(); ++k) add_sheet(k);
    add_page("index.html", course_.title, "",
             element("h1", course_.title) + table_of_sheets() + list_of_guides());
    const InlineKatex& katex = inline_katex();
    if (katex.script.empty()) {
      pages_.gaps.emplace_back(
          "KaTeX is not installed, so formulas show as LaTeX. Install libjs-katex and "
          "fonts-katex.");
    }
    pages_.files["sheet.css"] = {text(katex.style, '\n', page_parts::sheet_style)};
    pages_.files["sheet.js"] = {text(katex.script, ";\n", page_parts::sheet_script)};
    return std::move(pages_);
  }

 private:
  void add_page(const std::string& name, const std::string& title, const std::string& top,
                const std::string& body) {
    pages_.files[name] = {
        text("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n",
             "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
             element("title", title), "<link rel=\"stylesheet\" href=\"sheet.css\">\n<body>\n",
             top.empty() ? "" : html_element("header", top), body,
             "\n<script src=\"sheet.js\"></script>\n</body>\n</html>\n")};
  }

  std::string picture_in(const fs::path& source, const std::string& target) {
    const fs::path file = source.parent_path() / plain_path(target);
    std::error_code unusable;
    const bool exists = fs::is_regular_file(file, unusable);
    const bool is_own =
        exists && is_within(fs::canonical(file), fs::canonical(source.parent_path()));
    const std::string url = is_own ? picture_url(read_file(file)) : "";
    if (!url.empty()) {
      pages_.pictures.push_back(file.lexically_normal());
      return image(url, "");
    }
    const bool is_on_the_web = !exists && target.find("://") != std::string::npos;
    pages_.gaps.push_back(
        text(source.string(), " shows the picture ", target, ", but ",
             is_on_the_web ? "the pages must work offline. Save it in the exercise's folder."
             : !exists     ? "there is no such file."
             : !is_own     ? "that lies outside its folder, and may be a secret."
                           : "that is no SVG, PNG, JPEG, GIF or WebP."));
    return "";
  }

  /// A link to any other file of the course would lead nowhere once the pages are posted.
  std::string link_in(const fs::path& source, const std::string& target) const {
    if (target.starts_with('#') ||
        is_one_of(lower_case(target.substr(0, target.find(':') + 1)), "http:|https:|mailto:"))
      return target;
    const std::size_t anchor = std::min(target.find('#'), target.size());
    const auto page =
        page_of_.find((source.parent_path() / target.substr(0, anchor)).lexically_normal());
    return page == page_of_.end() ? "" : page->second + target.substr(anchor);
  }

  std::string html_from(const fs::path& source, const std::string& markdown) {
    return markdown_html(
        without_html_comments(markdown),
        {.picture = [&](const std::string& target) { return picture_in(source, target); },
         .link = [&](const std::string& target) { return link_in(source, target); },
         .is_whole_page = true});
  }

  static std::string title_of(const Exercise& exercise) {
    return text(exercise.number(), ". ", exercise.title);
  }

  std::string pdf_link(const Exercise& exercise) const {
    return has_pdfs_ ? html_element("span", link(exercise.id + ".pdf", "PDF"), "download") : "";
  }

  void add_sheet(std::size_t k) {
    const std::vector<Exercise>& exercises = course_.exercises;
    const Exercise& exercise = exercises[k];
    const GradingPolicy& policy = course_.policies.at(exercise.id);
    const fs::path source = exercise.folder / "README.md";
    std::string html = fs::exists(source) ? html_from(source, sheet_with_points(exercise)) : "";
    if (html.empty()) pages_.gaps.push_back(source.string() + " is missing or empty.");
    if (!html.starts_with("<h1>")) html = element("h1", title_of(exercise)) + html;
    const std::string terms =
        term("Points", points_in_words(exercise, policy)) +
        term("Deadline", policy.deadline ? date_in_words(*policy.deadline) : "None is set.") +
        (policy.deadline ? term("Late work", late_rule_in_words(policy.late)) : "");
    html.insert(html.find("</h1>") + 5, html_element("dl", terms, "terms"));

    const auto neighbour = [&](std::size_t other, const char* before, const char* after) {
      if (other >= exercises.size()) return html_element("span", "");
      return link(exercises[other].id + ".html", before + title_of(exercises[other]) + after);
    };
    add_page(exercise.id + ".html", title_of(exercise),
             link("index.html", course_.title) + pdf_link(exercise),
             html_element("main", html) +
                 html_element("nav", neighbour(k - 1, "← ", "") + neighbour(k + 1, "", " →")));
  }

  std::string table_of_sheets() const {
    std::string rows = heading_row(has_pdfs_ ? Strings{"Sheet", "Points", "Deadline", ""}
                                             : Strings{"Sheet", "Points", "Deadline"});
    std::set<std::string> late_rules;
    for (const Exercise& exercise : course_.exercises) {
      const GradingPolicy& policy = course_.policies.at(exercise.id);
      late_rules.insert(late_rule_in_words(policy.late));
      rows += html_element(
          "tr", html_element("td", link(exercise.id + ".html", title_of(exercise))) +
                    element("td", points_text(exercise.points() + policy.written_points)) +
                    element("td", policy.deadline ? date_in_words(*policy.deadline) : "none") +
                    (has_pdfs_ ? html_element("td", pdf_link(exercise), "whole") : ""));
    }
    const std::string rule = late_rules.size() == 1
                                 ? *late_rules.begin()
                                 : "Each sheet with a deadline has its own rule.";
    return html_element("table", rows) + html_element("dl", term("Late work", rule), "terms");
  }

  /// Also adds their pages.
  std::string list_of_guides() {
    std::string items;
    for (const fs::path& guide : guides_) {
      const std::string markdown = read_text(guide);
      const std::string first_line = markdown.substr(0, markdown.find('\n'));
      const std::string title(trim(first_line.substr(first_line.find(' ') + 1)));
      add_page(page_of_.at(guide), title, link("index.html", course_.title),
               html_element("main", html_from(guide, markdown)));
      items += html_element("li", link(page_of_.at(guide), title));
    }
    return element("h2", "Guides") + html_element("ul", items);
  }

  const Course& course_;
  bool has_pdfs_;
  std::vector<fs::path> guides_;
  std::map<fs::path, std::string> page_of_;  ///< By the Markdown file.
  SheetPages pages_;
};

}  // namespace

SheetPages sheet_pages(const ProjectPaths& paths, const Course& course, bool has_pdfs) {
  return PageMaker(paths, course, has_pdfs).make();
}

}  // namespace krylab
