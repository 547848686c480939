#include "plots/report/data_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/output/escaping.hpp"
#include "common/output/html.hpp"
#include "common/output/numbers.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

using Cell = DataTable::Cell;

std::string shown(const Cell& cell) {
  return std::isnan(cell.number) ? cell.words : readable(cell.number);
}

}  // namespace

std::string csv_of(const DataTable& table) {
  std::vector<std::string> fields;
  for (const std::string& column : table.columns) fields.push_back(csv_field(column));
  std::string csv = join(fields, ",") + '\n';
  for (const std::vector<Cell>& row : table.rows) {
    fields.clear();
    for (const Cell& cell : row) {
      fields.push_back(std::isnan(cell.number) ? csv_field(cell.words)
                                               : fmt::format("{:.10g}", cell.number));
    }
    csv += join(fields, ",") + '\n';
  }
  return csv;
}

std::string html_of(const DataTable& table) {
  const std::size_t width = table.columns.size() - (table.has_remarks ? 1 : 0);
  std::vector<bool> is_numeric;
  std::string titles;
  for (std::size_t k = 0; k < width; ++k) {
    const auto has_number = [k](const std::vector<Cell>& row) {
      return !std::isnan(row[k].number);
    };
    is_numeric.push_back(std::any_of(table.rows.begin(), table.rows.end(), has_number));
    titles += element("th", table.columns[k], is_numeric[k] ? "number" : "");
  }

  std::string rows = html_element("tr", titles);
  for (const std::vector<Cell>& row : table.rows) {
    std::string cells;
    for (std::size_t k = 0; k < width; ++k) {
      cells += element("td", shown(row[k]), is_numeric[k] ? "number" : row[k].is_bad ? "bad" : "");
    }
    rows += html_element("tr", cells);
    if (!table.has_remarks || row.back().words.empty()) continue;
    rows += html_element("tr", text(R"(<td></td><td class="quiet" colspan=")", width - 1, "\">",
                                    escape_markup(row.back().words), "</td>"));
  }

  constexpr std::size_t short_table = 30;
  const std::string summary = text(escape_markup(table.title), ": ", table.rows.size(), " rows, ",
                                   link(table.name + ".csv", "CSV"));
  return text(table.rows.size() <= short_table ? "<details open>" : "<details>",
              html_element("summary", summary), html_element("table", rows, "data"),
              "</details>\n");
}

}  // namespace krylab
