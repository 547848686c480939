#include "plots/report/study_report.hpp"

#include <stdexcept>

#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "common/output/html.hpp"
#include "common/text.hpp"
#include "plots/gnuplot/draw.hpp"
#include "plots/report/describe_trials.hpp"
#include "plots/timing/describe_machine.hpp"

namespace krylab {
namespace {

std::string picture_html(const StudyReport::Picture& picture, bool drawn) {
  const Figure& figure = picture.figure;
  const auto file = [&figure](const char* ending, const char* label) {
    return link(figure.name + ending, label);
  };
  Strings links;
  if (drawn) links = {file(".svg", "SVG"), file(".png", "PNG"), file(".pdf", "PDF")};
  links.push_back(file(figure.raster.values.empty() ? ".csv" : "-raster.csv", "CSV"));
  links.push_back(file(".gp", "script"));
  return captioned(drawn
                       ? html_link(figure.name + ".png", image(figure.name + ".svg", figure.title))
                       : element("p", figure.title + ": not drawn.", "bad"),
                   escape_markup(picture.caption) + ' ' + html_element("small", join(links, " ")));
}

/// Draws the pictures and returns their part of the page. `failure` gets gnuplot's first.
std::string draw_pictures(const StudyReport& report, const std::filesystem::path& folder,
                          std::string& failure) {
  std::string html;
  for (const StudyReport::Picture& picture : report.pictures) {
    bool drawn = true;
    try {
      draw(picture.figure, folder);
    } catch (const std::runtime_error& error) {
      drawn = false;
      if (failure.empty()) failure = error.what();
    }
    html += picture_html(picture, drawn);
  }
  return html_element("div", html, "figures");
}

std::string note_on_unverified(const Trials& trials) {
  std::string html;
  for (auto& [status, labels] : by_status(trials)) {
    constexpr std::size_t most = 12;
    if (labels.size() > most) {
      labels[most - 1] = text("and ", labels.size() - most + 1, " more");
      labels.resize(most);
    }
    html += text(element("b", status), ": ", escape_markup(join(labels, "; ")), ".<br>");
  }
  return html.empty() ? ""
                      : html_element("p", html + "The table of solves says where and why.", "note");
}

}  // namespace

void StudyReport::show(Figure figure, std::string caption) {
  pictures.push_back({std::move(figure), std::move(caption)});
}

void StudyReport::record(const Trials& more) {
  for (Trial trial : more) {
    trial.history = {.products_per_iteration = trial.history.products_per_iteration};
    trial.result.residuals = std::vector<double>();
    trials.push_back(std::move(trial));
  }
}

void StudyReport::record(const std::vector<Trials>& more) {
  for (const Trials& some : more) record(some);
}

void write_figures_page(const StudyReport& report, const std::filesystem::path& folder,
                        const std::string& before, const std::string& after,
                        const std::string& head) {
  std::string failure;
  std::string html = before + draw_pictures(report, folder, failure) + after;
  if (!failure.empty()) html = element("p", failure, "note") + html;
  write_file(folder / "index.html", html_page(report.title, html, head));
  if (!failure.empty()) throw std::runtime_error(failure);
}

void write_report(const StudyReport& report, const std::filesystem::path& folder) {
  std::string html = element("h2", "Method");
  for (const std::string& paragraph : report.method) html += element("p", paragraph);
  html += element("h2", "Machine") +
          element("p", text(describe_machine(), ". Solvers: ", report.solvers, '.')) +
          element("pre", report.command);

  html += element("h2", "Data");
  std::vector<DataTable> tables = report.tables;
  if (!report.trials.empty()) tables.push_back(table_of(report.trials));
  for (const DataTable& table : tables) {
    write_file(folder / (table.name + ".csv"), csv_of(table));
    html += html_of(table);
  }
  write_figures_page(
      report, folder,
      element("h2", "Result") + bullet_list(report.results) + note_on_unverified(report.trials),
      html);
}

}  // namespace krylab
