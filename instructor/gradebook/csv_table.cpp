#include "instructor/gradebook/csv_table.hpp"

#include <algorithm>

#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "common/text.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

constexpr std::size_t most_table_bytes = 64 << 20;

struct Records {
  std::vector<CsvTable::Row> rows;
  bool ends_in_quotes = false;
};

Records split_records(const std::string& content, char separator) {
  Records records{{{1, {""}}}};
  bool& quoted = records.ends_in_quotes;
  std::size_t line = 1;
  for (std::size_t at = 0; at < content.size(); ++at) {
    const char c = content[at];
    std::string& cell = records.rows.back().cells.back();
    if (c == '\n') ++line;
    if (c == '"' && quoted && content[at + 1] == '"') {
      cell += content[at++];
    } else if (c == '"' && (quoted || trim(cell).empty())) {
      if (!quoted) cell.clear();
      quoted = !quoted;
    } else if (c == separator && !quoted) {
      records.rows.back().cells.emplace_back();
    } else if (c == '\n' && !quoted) {
      records.rows.push_back({line, {""}});
    } else {
      cell += c;
    }
  }
  return records;
}

bool is_blank(const std::string& cell) {
  return comparable(cell).empty();
}

}  // namespace

std::string CsvTable::Row::at(std::optional<std::size_t> column) const {
  if (!column || *column >= cells.size()) return "";
  std::string cell = cells[*column];
  for (std::size_t hard = 0; (hard = cell.find("\u00A0")) != std::string::npos;)
    cell.replace(hard, 2, " ");
  cell = trim(cell);
  if (cell.starts_with('\'') && cell.find_first_of("=+-@0123456789") == 1) cell.erase(0, 1);
  return printable(cell);
}

std::optional<std::size_t> CsvTable::column(const std::string& names) const {
  for (const std::string& name : split(names, '|')) {
    for (std::size_t k = 0; k < header.cells.size(); ++k) {
      if (comparable(header.cells[k]) == name) return k;
    }
  }
  return std::nullopt;
}

void CsvTable::refuse(const Row& row, const std::string& cause) const {
  throw std::invalid_argument(text(file.string(), ':', row.line, ": ", cause));
}

CsvTable read_table(const fs::path& file, const std::string& key_names,
                    const std::function<bool(const CsvTable::Row&)>& is_data) {
  CsvTable table{file};
  if (fs::is_regular_file(file) && fs::file_size(file) > most_table_bytes) {
    table.refuse({1}, text("this is larger than the limit of ", most_table_bytes >> 20, " MiB."));
  }
  const std::string content = read_text(file);
  if (content.starts_with("PK\3\4")) table.refuse({1}, "this is a workbook. Save it as CSV.");
  Records body;
  for (const char separator : {',', ';', '\t', '|'}) {
    if (!table.header.cells.empty() && content.find(separator) == std::string::npos) continue;
    const Records records = split_records(content, separator);
    const auto is_key = [&](const std::string& cell) {
      return is_one_of(comparable(cell), key_names);
    };
    const auto header =
        std::find_if(records.rows.begin(), records.rows.end(), [&](const auto& row) {
          return std::any_of(row.cells.begin(), row.cells.end(), is_key) ||
                 (is_data && &row != &records.rows.back() && !is_data(row) &&
                  (&row)[1].cells.size() <= row.cells.size() && is_data((&row)[1]));
        });
    if (header == records.rows.end() || header->cells.size() <= table.header.cells.size()) continue;
    table.separator = separator;
    table.header = *header;
    body = {{header + 1, records.rows.end()}, records.ends_in_quotes};
  }
  if (table.header.cells.empty()) {
    table.refuse({1},
                 text("there is no header row with a column '", split(key_names, '|')[0], "'."));
  }
  if (body.ends_in_quotes) {
    table.refuse(body.rows.empty() ? table.header : body.rows.back(),
                 "a quotation mark is not closed.");
  }
  const std::size_t width = table.header.cells.size();
  for (CsvTable::Row& row : body.rows) {
    while (!row.cells.empty() && is_blank(row.cells.back())) row.cells.pop_back();
    if (row.cells.empty()) continue;
    if (row.cells.size() > width) {
      table.refuse(row, text("this row has more cells than the header. Put quotation marks around ",
                             "a cell that holds '", table.separator, "'."));
    }
    row.cells.resize(width);
    table.rows.push_back(std::move(row));
  }
  return table;
}

std::string csv_line(const std::vector<std::string>& cells, char separator,
                     const std::vector<std::optional<std::size_t>>& as_they_are) {
  std::vector<std::string> fields;
  for (const std::string& cell : cells) {
    // Moodle writes "-" for no date, and wants it back.
    const bool is_guarded =
        cell != "-" && std::count(as_they_are.begin(), as_they_are.end(), fields.size()) == 0;
    std::string field = csv_field(is_guarded ? cell : '_' + cell);
    if (!is_guarded) field.erase(field.find('_'), 1);
    if (!field.starts_with('"') && field.find(separator) != std::string::npos) {
      field = text('"', field, '"');
    }
    fields.push_back(std::move(field));
  }
  return join(fields, {&separator, 1}) + '\n';
}

}  // namespace krylab
