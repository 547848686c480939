#include "common/toml_files/toml_table.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <cmath>

#include "common/files.hpp"

namespace krylab {
namespace {

/// toml++ recurses once for each dot of a key, without a limit.
void require_shallow(const std::string& content, const std::string& file) {
  constexpr std::size_t most_dots = 500;
  std::size_t line = 1;
  std::size_t dots = 0;
  for (const char c : content) {
    line += c == '\n' ? 1 : 0;
    dots = c == '\n' || c == ',' ? 0 : dots + (c == '.' ? 1 : 0);
    if (dots <= most_dots) continue;
    throw std::invalid_argument(text(file, ':', line, ": over ", most_dots, " dots make no key."));
  }
}

toml::table parse_toml(const std::string& content, const std::string& file) {
  require_shallow(content, file);
  try {
    return toml::parse(content);
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    const std::vector<std::string> lines = split(content, '\n');
    const std::string_view culprit = line - 1 < lines.size() ? trim(lines[line - 1]) : "";
    const bool comma = culprit.find(',') < culprit.find_first_of("[#\"");
    throw std::invalid_argument(text(file, ':', line, ": this is not valid TOML. ",
                                     printable(error.description()), ".",
                                     comma ? " Write numbers with a decimal point." : ""));
  }
}

}  // namespace

struct TomlTable::Reader {
  std::shared_ptr<const toml::table> table;
  std::string file;
  std::string title;

  std::string place_of(const toml::node& node) const {
    return text(file, ':', std::max<toml::source_index>(node.source().begin.line, 1));
  }

  template <class... Words>
  [[noreturn]] void fail_at(const toml::node& node, const Words&... words) const {
    throw std::invalid_argument(text(place_of(node), ": ", words...));
  }

  const toml::node& get(const std::string& key) const {
    if (const toml::node* node = table->get(key)) return *node;
    fail_at(*table, title.empty() ? "this table" : title, " lacks '", key, "'. Add it.");
  }

  const toml::array& array(const toml::node& node, const std::string& key) const {
    if (!node.is_array()) fail_at(node, "'", key, "' must list its values in [ and ].");
    return *node.as_array();
  }

  double number(const toml::node& node, const std::string& key) const {
    constexpr double largest = 1e30;  // products of several stay finite
    const std::optional<double> value = node.is_number() ? node.value<double>() : std::nullopt;
    if (!value || !(std::abs(*value) <= largest)) {
      fail_at(node, "'", key, "' needs a number within ±1e30, without quotes or a unit.");
    }
    return *value;
  }

  std::array<double, 2> pair(const toml::node& node, const std::string& key) const {
    const toml::array* two = node.as_array();
    if (two == nullptr || two->size() != 2) {
      fail_at(node, "'", key, "' needs a pair of numbers, such as [100, 50.5].");
    }
    return {number((*two)[0], key), number((*two)[1], key)};
  }

  std::string spelling(const toml::node& node, const std::string& key) const {
    if (node.is_integer()) return text(node.as_integer()->get());
    if (node.is_date()) return text(node.as_date()->get());
    if (node.is_date_time()) return text(node.as_date_time()->get());
    if (!node.is_string()) fail_at(node, "'", key, "' must be text in quotes.");
    return node.as_string()->get();
  }

  Names list(const toml::node& node, const std::string& key) const {
    Names all;
    for (const toml::node& item : array(node, key)) all.push_back(spelling(item, key));
    return all;
  }

  TomlTable inner(const toml::node& node, const std::string& heading) const {
    return TomlTable({{table, node.as_table()}, file, title.empty() ? "" : heading});
  }
};

TomlTable::TomlTable(Reader reader) : reader_(std::make_shared<Reader>(std::move(reader))) {}

TomlTable TomlTable::parse(std::string bytes, const std::string& file, int newest_format,
                           const std::string& title) {
  TomlTable top({std::make_shared<toml::table>(parse_toml(decode_text(std::move(bytes)), file)),
                 file, title});
  if (top.has("format") && top.number("format", Range::positive) > newest_format) {
    top.fail("format", "the file has format ", top.number("format"),
             ", and this krylab reads up to ", newest_format, ". Use a newer krylab.");
  }
  return top;
}

std::string TomlTable::place_of(const std::string& key) const {
  return reader_->place_of(has(key) ? reader_->get(key) : *reader_->table);
}

void TomlTable::allow(const Names& known) const {
  for (const std::string& key : keys()) {
    if (std::find(known.begin(), known.end(), key) != known.end()) continue;
    fail(key, reader_->title.empty() ? "" : "in " + reader_->title + ", ",
         unknown_name("key", key, known));
  }
}

bool TomlTable::has(const std::string& key) const {
  return reader_->table->contains(key);
}

TomlTable::Names TomlTable::keys() const {
  Names all;
  for (const auto& entry : *reader_->table) all.emplace_back(entry.first.str());
  return all;
}

double TomlTable::number(const std::string& key, Range range) const {
  const double value = reader_->number(reader_->get(key), key);
  if (range == Range::positive && value <= 0) fail(key, "'", key, "' must be positive.");
  if (range == Range::not_negative && value < 0) fail(key, "'", key, "' must not be negative.");
  return value;
}

bool TomlTable::has_string(const std::string& key) const {
  return has(key) && reader_->get(key).is_string();
}

std::string TomlTable::string(const std::string& key) const {
  if (!reader_->get(key).is_string()) fail(key, "'", key, "' must be text in quotes.");
  return printable(spelling(key));
}

bool TomlTable::flag(const std::string& key) const {
  const toml::node& node = reader_->get(key);
  if (!node.is_boolean()) fail(key, "'", key, "' must be true or false, without quotes.");
  return node.as_boolean()->get();
}

std::array<double, 2> TomlTable::pair(const std::string& key) const {
  return reader_->pair(reader_->get(key), key);
}

std::string TomlTable::spelling(const std::string& key) const {
  return reader_->spelling(reader_->get(key), key);
}

TomlTable TomlTable::table(const std::string& key) const {
  if (!reader_->get(key).is_table()) fail(key, "'", key, "' must be one table. Write [", key, "].");
  return reader_->inner(reader_->get(key), text('[', key, ']'));
}

TomlTable TomlTable::table(const std::string& key, const Names& known) const {
  TomlTable found = table(key);
  found.allow(known);
  return found;
}

TomlTable::Names TomlTable::list(const std::string& key) const {
  return has(key) ? reader_->list(reader_->get(key), key) : Names();
}

std::vector<TomlTable::Names> TomlTable::lists(const std::string& key) const {
  std::vector<Names> all;
  if (!has(key)) return all;
  for (const toml::node& item : reader_->array(reader_->get(key), key)) {
    all.push_back(reader_->list(item, key));
  }
  return all;
}

std::vector<std::array<double, 2>> TomlTable::pairs(const std::string& key) const {
  std::vector<std::array<double, 2>> all;
  if (!has(key)) return all;
  const toml::array& items = reader_->array(reader_->get(key), key);
  if (!items.empty() && !items.front().is_array()) {
    fail(key, "'", key, "' must list pairs, as [[0, 0], [100, 50], …].");
  }
  for (const toml::node& item : items) all.push_back(reader_->pair(item, key));
  return all;
}

std::vector<TomlTable> TomlTable::tables(const std::string& path, const Names& known) const {
  const std::string key = split(path, '.').back();
  std::vector<TomlTable> found;
  if (!has(key)) return found;
  const toml::array* items = reader_->get(key).as_array();
  if (items == nullptr || !(items->empty() || items->is_array_of_tables())) {
    fail(key, "there can be several of these, so begin each with [[", path, "]].");
  }
  for (const toml::node& item : *items) {
    found.push_back(reader_->inner(item, text("[[", path, "]]")));
    found.back().allow(known);
  }
  return found;
}

}  // namespace krylab
