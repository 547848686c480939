#include "plots/report/study_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "common/output/html.hpp"
#include "common/text.hpp"
#include "plots/gnuplot/draw.hpp"
#include "plots/gnuplot/line_styles.hpp"

namespace krylab {
namespace {

using fmt::format;
using Cell = DataTable::Cell;

std::string shown(const Cell& cell) {
  return std::isnan(cell.number) ? cell.words : readable(cell.number);
}

DataTable table_of(const Trials& trials) {
  DataTable table{
      "trials",
      "Every solve",
      {"system", "unknowns", "method", "outcome", "iterations", "products with A", "median (ms)",
       "fastest (ms)", "slowest (ms)", "solves", "memory (MB)", "true residual", "remark"}};
  for (const Trial& t : trials) {
    std::vector<std::string> remarks = t.notes;
    if (!t.reason.empty()) remarks.insert(remarks.begin(), t.reason);
    if (t.method.options.stop == StopRule::initial) remarks.emplace_back("stopped against ‖r₀‖.");
    table.rows.push_back({t.system, t.unknowns, t.label, to_string(t.status), t.iterations(),
                          t.products(), 1e3 * t.median(), 1e3 * t.minimum(), 1e3 * t.maximum(),
                          static_cast<double>(t.seconds.size()), t.bytes / 1e6, t.worst_residual,
                          join(remarks, " ")});
  }
  return table;
}

std::string csv_of(const DataTable& table) {
  std::vector<std::string> fields;
  for (const std::string& column : table.columns) fields.push_back(csv_field(column));
  std::string csv = join(fields, ",") + '\n';
  for (const std::vector<Cell>& row : table.rows) {
    fields.clear();
    for (const Cell& cell : row) {
      fields.push_back(std::isnan(cell.number) ? csv_field(cell.words)
                                               : format("{:.10g}", cell.number));
    }
    csv += join(fields, ",") + '\n';
  }
  return csv;
}

std::string html_of(const DataTable& table) {
  // A remark is long, and goes under its row.
  const bool has_remarks = table.columns.back() == "remark";
  std::vector<bool> numeric(table.columns.size() - (has_remarks ? 1 : 0));
  for (const std::vector<Cell>& row : table.rows) {
    for (std::size_t k = 0; k < numeric.size(); ++k)
      numeric[k] = numeric[k] || !std::isnan(row[k].number);
  }
  constexpr std::size_t short_table = 30;
  std::string html = format(
      "<details{}><summary>{}: {} rows, <a href=\"{}.csv\">CSV</a></summary>\n"
      "<table>\n<tr>",
      table.rows.size() <= short_table ? " open" : "", escape_markup(table.title),
      table.rows.size(), table.name);
  for (std::size_t k = 0; k < numeric.size(); ++k) {
    html += format("<th{}>{}", numeric[k] ? " style=\"text-align: right\"" : "",
                   escape_markup(table.columns[k]));
  }
  for (const std::vector<Cell>& row : table.rows) {
    html += "\n<tr>";
    for (std::size_t k = 0; k < numeric.size(); ++k) {
      const bool marked = table.columns[k] == "outcome" && row[k].words != "verified";
      html += format("<td class=\"{}\">{}",
                     numeric[k] ? "number"
                     : marked   ? "bad"
                                : "",
                     escape_markup(shown(row[k])));
    }
    if (!has_remarks || row.back().words.empty()) continue;
    html += format("\n<tr><td><td class=\"quiet\" colspan=\"{}\">{}", numeric.size() - 1,
                   escape_markup(row.back().words));
  }
  return html + "\n</table></details>\n";
}

std::string html_of(const StudyReport::Picture& picture, bool drawn) {
  const std::string& name = picture.figure.name;
  const std::string title = escape_markup(picture.figure.title);
  std::string links = drawn ? "<a href=\"{0}.svg\">SVG</a> <a href=\"{0}.png\">PNG</a> "
                              "<a href=\"{0}.pdf\">PDF</a> "
                            : "";
  links += picture.figure.raster.values.empty() ? "<a href=\"{0}.csv\">CSV</a> "
                                                : "<a href=\"{0}-raster.csv\">CSV</a> ";
  links += "<a href=\"{0}.gp\">script</a>";
  return format(
      "<figure>{}\n<figcaption>{} <small style=\"white-space: "
      "nowrap\">{}</small></figcaption></figure>\n",
      drawn ? format("<a href=\"{0}.png\"><img src=\"{0}.svg\" alt=\"{1}\"></a>", name, title)
            : format("<p class=\"bad\">{}: not drawn.</p>", title),
      escape_markup(picture.caption), format(fmt::runtime(links), name));
}

/// The methods that were not verified.
std::map<std::string, std::vector<std::string>> by_status(const Trials& trials) {
  std::map<std::string, std::vector<std::string>> marked;
  for (const Trial& trial : trials) {
    if (trial.verified()) continue;
    std::vector<std::string>& labels = marked[to_string(trial.status)];
    if (std::count(labels.begin(), labels.end(), trial.label) == 0) labels.push_back(trial.label);
  }
  return marked;
}

std::string marked_methods(const Trials& trials) {
  std::string html;
  for (auto& [status, labels] : by_status(trials)) {
    constexpr std::size_t most = 12;
    if (labels.size() > most) {
      labels[most - 1] = format("and {} more", labels.size() - most + 1);
      labels.resize(most);
    }
    html += format("<b>{}</b>: {}.<br>", status, escape_markup(join(labels, "; ")));
  }
  return html.empty()
             ? ""
             : "<p class=\"note\">" + html + "The table of solves says where and why.</p>\n";
}

Figure bars_of(const std::string& name, const std::string& title, const std::string& quantity,
               const Trials& trials, double (*value)(const Trial&)) {
  std::vector<Bar> bars;
  for (const Trial& trial : trials) {
    bars.push_back({trial.label, value(trial)});
    if (!std::isnan(bars.back().value)) continue;
    bars.back().note = trial.verified() ? "not measured" : to_string(trial.status);
  }
  return bar_figure(name, title, quantity, bars);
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

std::string how_measured(const Lab& lab) {
  return format(
      "Times are wall times from Google Benchmark, set-up included: the median of up to {} solves, "
      "with the methods taking turns. Whiskers run from the fastest solve to the slowest. A method "
      "has {} on each system; it is repeated only while that lasts, and stopped if one solve takes "
      "longer. Every answer is checked by recomputing b − Ax. Products with A or Aᵀ are counted: "
      "iterations times the products in a step. Memory is measured in a further solve: the peak of "
      "the heap beyond A and b, for 200 unknowns or more, and not on the tuned path.",
      lab.repetitions, readable_seconds(lab.budget_seconds));
}

Figure iteration_bars(const std::string& name, const std::string& title, const Trials& trials) {
  return bars_of(name, title, "iterations", trials, [](const Trial& t) { return t.iterations(); });
}

Figure memory_bars(const std::string& name, const std::string& title, const Trials& trials) {
  return bars_of(name, title, "peak memory beyond A and b (MB)", trials,
                 [](const Trial& t) { return t.bytes / 1e6; });
}

Figure time_bars(const std::string& name, const std::string& title, const Trials& trials) {
  std::vector<Bar> bars;
  for (const Trial& trial : trials) bars.push_back(time_bar(trial, 1e-3));
  return bar_figure(name, title, "time, set-up included (ms)", bars);
}

std::string name_the_fastest(const Trials& trials) {
  const Trial* first = nullptr;
  const Trial* second = nullptr;
  for (const Trial& trial : trials) {
    if (!trial.verified()) continue;
    if (first == nullptr || trial.median() < first->median()) {
      second = std::exchange(first, &trial);
    } else if (second == nullptr || trial.median() < second->median()) {
      second = &trial;
    }
  }
  std::string rest;
  for (const auto& [status, labels] : by_status(trials)) {
    rest += format("{} {} {}", rest.empty() ? " Without an answer:" : ",", labels.size(), status);
  }
  if (!rest.empty()) rest += '.';
  if (first == nullptr) return format("No method solved {}.{}", trials.at(0).system, rest);
  const std::string lead =
      format("On {} the fastest is {}, with {} in {}", first->system, first->label,
             iterations_in_words(*first), readable_seconds(first->median()));
  if (second == nullptr) return lead + "." + rest;
  return format("{}. Next is {}, which takes {:.2f} times as long{}.{}", lead, second->label,
                second->median() / first->median(),
                second->minimum() <= first->maximum() ? ", and their ranges overlap" : "", rest);
}

std::string count_of(const Trial& trial) {
  return trial.verified() ? readable(trial.iterations()) : to_string(trial.status);
}

std::string iterations_in_words(const Trial& trial) {
  if (!trial.verified()) return format("no result ({})", to_string(trial.status));
  return readable(trial.iterations()) + (trial.iterations() == 1 ? " iteration" : " iterations");
}

std::string trials_as_text(const Trials& trials) {
  std::size_t width = 6;
  for (const Trial& trial : trials) width = std::max(width, trial.label.size());
  const auto line = [&](const std::string& label, const std::vector<std::string>& cells) {
    std::string out = format("  {:{}}", label, width);
    for (const std::string& cell : cells) out += format(" {:>10}", cell);
    return out + '\n';
  };
  std::string out = format("{}: {} unknowns\n", trials.at(0).system, readable(trials[0].unknowns));
  out += line("method", {"iterations", "products", "time", "spread", "memory", "residual"});
  for (const Trial& t : trials) {
    if (!t.verified()) {
      out += format("  {:{}} {}: {}\n", t.label, width, to_string(t.status), t.reason);
      continue;
    }
    out += line(
        t.label,
        {readable(t.iterations()), readable(t.products()), readable_seconds(t.median()),
         t.seconds.size() > 1 ? format("{:.0f} %", 100 * t.spread()) : "-",
         std::isnan(t.bytes) ? "-" : readable(t.bytes / 1e6) + " MB", roughly(t.worst_residual)});
    for (const std::string& note : t.notes) out += format("    note: {}\n", note);
  }
  return printable(out);
}

void write_report(const StudyReport& report, const std::filesystem::path& folder) {
  std::string html =
      "<style>table { font-size: .8rem } th, td { padding: .2rem .45rem } "
      "td:not(.quiet) { white-space: nowrap }</style>\n<h2>Result</h2>\n<ul>\n";
  for (const std::string& result : report.results) html += "<li>" + escape_markup(result) + '\n';
  html += "</ul>\n" + marked_methods(report.trials) + "<div class=\"figures\">\n";
  std::string trouble;
  for (const StudyReport::Picture& picture : report.pictures) {
    bool drawn = true;
    try {
      draw(picture.figure, folder);
    } catch (const std::runtime_error& error) {
      drawn = false;
      if (trouble.empty()) trouble = error.what();
    }
    html += html_of(picture, drawn);
  }
  html += "</div>\n<h2>Method</h2>\n";
  for (const std::string& paragraph : report.method)
    html += "<p>" + escape_markup(paragraph) + "</p>\n";
  html += format("<h2>Machine</h2>\n<p>{}. Solvers: {}.</p>\n<pre>{}</pre>\n<h2>Data</h2>\n",
                 escape_markup(describe_machine()), escape_markup(report.solvers),
                 escape_markup(report.command));
  std::vector<DataTable> tables = report.tables;
  if (!report.trials.empty()) tables.push_back(table_of(report.trials));
  for (const DataTable& table : tables) {
    write_file(folder / (table.name + ".csv"), csv_of(table));
    html += html_of(table);
  }
  if (!trouble.empty()) html = "<p class=\"note\">" + escape_markup(trouble) + "</p>\n" + html;
  write_file(folder / "index.html", html_page(report.title, html));
  if (!trouble.empty()) throw std::runtime_error(trouble);
}

}  // namespace krylab
