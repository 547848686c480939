#include "instructor/exports/marking_page.hpp"

#include <algorithm>
#include <set>

#include "common/output/html.hpp"
#include "common/output/lines.hpp"
#include "common/output/numbers.hpp"
#include "grader/course/answer_figures.hpp"
#include "grader/system/digest.hpp"
#include "instructor/exports/inline_files.hpp"
#include "instructor/exports/page_parts.hpp"
#include "instructor/model/json_record.hpp"
#include "instructor/model/strings.hpp"
#include "instructor/written/markdown.hpp"

namespace krylab {
namespace {

constexpr const char* layout = R"html(
<form id="start">
  <p><label>Your name, as a marker <input id="name" list="names" required maxlength="40" autocomplete="off"></label>
  <button>Start</button></p>
  <p class="quiet">Your marks stay in this browser, under this name, and survive a reload. They count once you have
  saved them to a file, and that file has been given to <code>krylab grade --marks</code>.</p>
  <datalist id="names"></datalist>
</form>
<div id="desk" hidden>
  <nav id="bar">
    <span id="questions"></span>
    <label>Students: part <input id="part" type="number" min="1" value="1"> of <input id="parts" type="number" min="1" value="1"></label>
    <span><button id="rename" title="Mark under another name"></button> <button id="save"></button></span>
  </nav>
  <p id="warning" class="note" hidden></p>
  <div id="columns">
    <section id="scheme">
      <div id="question"></div>
      <div id="rubric"></div>
      <textarea id="comment" rows="2" maxlength="4000" placeholder="Comment for the student (c)" aria-label="Comment for the student"></textarea>
      <div id="phrases"></div>
      <details open><summary>Model answer</summary><div id="model"></div></details>
    </section>
    <section id="student">
      <header><button id="back" aria-label="Previous student">←</button> <select id="works" aria-label="Student"></select>
        <button id="forth" aria-label="Next student">→</button> <button id="next">Next unmarked</button> <b id="state"></b></header>
      <div id="others"></div>
      <div id="answer"></div>
    </section>
  </div>
  <p id="keys" class="quiet"><span><kbd>1</kbd>–<kbd>9</kbd> tick</span> <span><kbd>a</kbd> all</span> <span><kbd>0</kbd> none</span>
    <span><kbd>u</kbd> unmark</span> <span><kbd>z</kbd> undo</span> <span><kbd>c</kbd> comment</span> <span><kbd>Enter</kbd> next unmarked</span>
    <span><kbd>←</kbd> <kbd>→</kbd> student</span> <span><kbd>p</kbd> <kbd>n</kbd> question</span>
    <span><kbd>t</kbd> whole file</span> <span><kbd>s</kbd> save</span></p>
</div>
<noscript><p class="note">This page needs JavaScript.</p></noscript>
)html";

/// Renders one student's answers. Right solutions draw the same figures, so the page has each
/// picture once, in `urls`, and the script fills them in.
class AnswerWriter {
 public:
  AnswerWriter(AnswerFigures figures, Json& urls) : figures_(std::move(figures)), urls_(urls) {}

  /// A figure that is named in any other way than Markdown's comes after the text.
  std::string html_of(const std::string& markdown) {
    Strings unshown = figures_named_in(markdown);
    const auto picture = [&, named = unshown](const std::string& target) {
      const std::string path = meant_by(target, named);
      std::erase(unshown, path);
      return figure(path);
    };
    std::string html = markdown_html(markdown, {true, picture});
    for (const std::string& path : unshown) html += figure(path);
    return html;
  }

  std::string unnamed_figures(bool is_open) {
    std::string html;
    std::size_t count = 0;
    while (figures_.contains(unnamed_figure(count))) html += figure(unnamed_figure(count++));
    if (count == 0) return "";
    return text(is_open ? "<details open>" : "<details>",
                element("summary", counted(count, "picture") + " that the text does not name"),
                html, "</details>");
  }

 private:
  /// Markdown takes some backslashes out of a path.
  static std::string meant_by(const std::string& target, const Strings& named) {
    std::string path = plain_path(target);
    if (std::count(named.begin(), named.end(), path) > 0) return path;
    const auto has_name = [&](const std::string& other) {
      return last_part(other) == last_part(path);
    };
    const auto found = std::find_if(named.begin(), named.end(), has_name);
    return found != named.end() ? *found : path;
  }

  std::string figure(const std::string& path) {
    const bool is_embedded = path.starts_with("data:image/");
    const std::string key = digest({is_embedded ? path : figures_[path]});
    if (!urls_.contains(key)) urls_[key] = is_embedded ? path : picture_url(figures_[path]);
    if (!urls_[key].get_ref<const std::string&>().empty())
      return "<img data-figure=\"" + key + "\">";
    return element("span",
                   text("[No figure ", abbreviated(path, 80),
                        ": it was not handed in, is too large, or is no picture.] "),
                   "bad");
  }

  AnswerFigures figures_;
  Json& urls_;
};

Json question_json(const Question& question) {
  Json rubric = Json::array();
  for (const RubricItem& item : question.rubric)
    rubric.push_back({{"marks", item.marks}, {"html", markdown_html(item.text)}});
  return {{"number", question.number},
          {"html", markdown_html(question.text)},
          {"model", markdown_html(question.model_answer)},
          {"rubric", rubric}};
}

Json work_json(const ExerciseResults& results, const GradeRow& work,
               const std::vector<ShownAnswer>& answers, Json& urls) {
  const std::string& id = work.submission.student;
  AnswerWriter writer(results.figures(id), urls);
  Json shown = Json::array();
  for (const ShownAnswer& answer : answers) {
    shown.push_back(
        {{"html", writer.html_of(answer.markdown) + writer.unnamed_figures(answer.is_whole_file)},
         {"is_whole_file", answer.is_whole_file},
         {"basis", answer.basis}});
  }
  Strings documents;
  for (const auto& [path, key] : work.submission.documents) documents.push_back(path);
  if (documents.empty() && work.submission.has_unread_document)
    documents.emplace_back("a document");
  return {{"id", id},
          {"name", name_of(work)},
          {"written", typed_in(work.memory.decisions, "written")},
          {"documents", documents},
          {"typed", results.answers(id)},
          {"answers", shown}};
}

/// Inside <script>, only a < could end the data.
std::string script_data(const std::string& id, const std::string& json) {
  std::string html = R"(<script type="application/json" id=")" + id + "\">";
  std::size_t done = 0;
  for (std::size_t at = 0; (at = json.find('<', done)) != std::string::npos; done = at + 1)
    html.append(json, done, at - done).append("\\u003c");
  return html.append(json, done) + "</script>\n";
}

}  // namespace

std::string marking_page(const ExerciseResults& results, const ClassMarks& marks) {
  const Exercise& exercise = results.exercise();
  const std::string title = exercise.id + ": written answers";
  Json data{{"exercise", exercise.id}, {"figures", Json::object()}};
  std::set<std::string> seen;
  for (const GradeRow* work : marks.works()) {
    const std::vector<ShownAnswer> answers =
        answers_of(results, work->submission, marks.written.questions);
    if (!answers.empty() && seen.insert(work->submission.student).second)
      data["works"].push_back(work_json(results, *work, answers, data["figures"]));
  }
  if (seen.empty()) return html_page(title, element("p", "Nobody has handed in written answers."));
  for (const Question& question : marks.written.questions)
    data["questions"].push_back(question_json(question));

  const std::string content = script_data("data", dumped(data, -1)) +
                              script_data("verdicts", json_text(marks.written.verdicts));
  const InlineKatex& katex = inline_katex();
  // The students' text is escaped already. Should that ever fail, it can still load and run
  // nothing.
  const std::string nonce = digest({content});
  const auto script = [&nonce](const std::string& code) {
    return "<script nonce=\"" + nonce + "\">" + code + "</script>\n";
  };
  const std::string head = text(
      R"(<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; font-src data:; )"
      R"(style-src 'unsafe-inline'; form-action 'none'; base-uri 'none'; script-src 'nonce-)",
      nonce, "'\">\n<style>", katex.style, page_parts::marking_style, "</style>\n");
  return html_page(
      title, layout + content + script(katex.script) + script(page_parts::marking_script), head);
}

}  // namespace krylab
