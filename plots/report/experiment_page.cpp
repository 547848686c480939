#include "plots/report/experiment_page.hpp"

#include <cctype>

#include "common/files.hpp"
#include "common/output/html.hpp"
#include "common/text.hpp"
#include "plots/report/study_report.hpp"

namespace krylab {
namespace {

/// "--problem disc:50" becomes "problem-disc-50".
std::string name_of_setting(const std::string& setting) {
  std::string name;
  for (const char c : setting) {
    const bool is_plain = std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '.';
    if (is_plain || (!name.empty() && name.back() != '-')) name += is_plain ? c : '-';
  }
  return name.empty() ? "usual" : name;
}

std::string setting_tag(const std::string& name) {
  return text(R"(<meta name="setting" content=")", name, "\">\n");
}

/// Figures without a page are from a release that wrote none, and count as the usual setting's.
bool is_taken_by_another(const std::filesystem::path& out, const ExperimentPage& page) {
  if (std::filesystem::exists(out / "index.html"))
    return read_file(out / "index.html").find(setting_tag(name_of_setting(page.setting))) ==
           std::string::npos;
  return !page.setting.empty() && !page.figures.empty() &&
         std::filesystem::exists(out / (page.figures[0].name + ".gp"));
}

std::string printed_as_html(const std::string& printed) {
  std::string html, table;
  const auto end_table = [&] {
    if (!trim(table).empty()) html += element("pre", table);
    table.clear();
  };
  bool follows_a_gap = true;
  for (const std::string& line : split(printable(printed), '\n')) {
    if (follows_a_gap && !line.empty() && line[0] != ' ') {
      end_table();
      html += element("h2", line);
    } else if (!line.empty()) {
      table += line + '\n';
    }
    follows_a_gap = line.empty();
  }
  end_table();
  return html;
}

}  // namespace

std::filesystem::path write_experiment_page(const ExperimentPage& page,
                                            const std::filesystem::path& out) {
  const std::string name = name_of_setting(page.setting);
  std::filesystem::path folder = is_taken_by_another(out, page) ? out / name : out;
  StudyReport report{.title = page.title};
  for (const Figure& figure : page.figures) report.show(figure, figure.name);
  write_figures_page(
      report, folder, element("pre", page.command), printed_as_html(page.printed),
      setting_tag(name) + "<style>pre { white-space: pre; overflow-x: auto }</style>\n");
  return folder;
}

}  // namespace krylab
