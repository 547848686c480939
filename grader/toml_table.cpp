#include "grader/toml_table.hpp"

#include <toml++/toml.h>

#include <algorithm>

#include "common/files.hpp"
#include "common/text.hpp"

namespace krylab {

TomlTable TomlTable::read(const fs::path& file) {
  try {
    TomlTable top(std::make_shared<toml::table>(toml::parse(read_text(file))), file);
    if (top.number("format") != 1) {
      throw std::invalid_argument(text(file.string(), ": format ", top.number("format"),
                                       " is not known to this krylab, which reads format 1."));
    }
    return top;
  } catch (const toml::parse_error& error) {
    throw std::invalid_argument(
        text(file.string(), ':', error.source().begin.line, ": ", error.description(), "."));
  }
}

void TomlTable::allow_only(const std::vector<std::string>& keys) const {
  for (const auto& [key, value] : *table_) {
    if (std::count(keys.begin(), keys.end(), key.str()) > 0) continue;
    throw std::invalid_argument(place_of(value) + ": " + unknown_name("key", key.str(), keys));
  }
}

bool TomlTable::has(const std::string& key) const {
  return table_->contains(key);
}

std::string TomlTable::words(const std::string& key) const {
  const auto value = required(key).value<std::string>();
  if (!value) reject(required(key), key, "text in quotes");
  return std::string(trim(*value));
}

double TomlTable::number(const std::string& key) const {
  const auto value = required(key).value<double>();
  if (!value || !(*value >= 0 && *value < 1e9)) reject(required(key), key, "a number, 0 or more");
  return *value;
}

TomlTable TomlTable::table(const std::string& key) const {
  return inner(required(key), key);
}

std::vector<std::string> TomlTable::list(const std::string& key) const {
  return has(key) ? strings(required(key), key) : std::vector<std::string>();
}

std::vector<std::vector<std::string>> TomlTable::lists(const std::string& key) const {
  std::vector<std::vector<std::string>> all;
  if (!has(key)) return all;
  for (const toml::node& item : array(required(key), key)) all.push_back(strings(item, key));
  return all;
}

std::vector<TomlTable> TomlTable::tables(const std::string& key) const {
  std::vector<TomlTable> all;
  if (!has(key)) return all;
  for (const toml::node& item : array(required(key), key)) all.push_back(inner(item, key));
  return all;
}

std::string TomlTable::place() const {
  return place_of(*table_);
}

std::string TomlTable::place_of(const toml::node& node) const {
  return text(file_, ':', node.source().begin.line);
}

const toml::node& TomlTable::required(const std::string& key) const {
  if (!has(key)) throw std::invalid_argument(text(place(), ": the key '", key, "' is missing."));
  return *table_->get(key);
}

std::vector<std::string> TomlTable::strings(const toml::node& node, const std::string& key) const {
  std::vector<std::string> all;
  for (const toml::node& item : array(node, key)) {
    if (!item.is_string()) reject(item, key, "a list of texts in quotes");
    all.push_back(item.as_string()->get());
  }
  return all;
}

TomlTable TomlTable::inner(const toml::node& node, const std::string& key) const {
  if (!node.is_table()) reject(node, key, "a table");
  return {std::shared_ptr<const toml::table>(table_, node.as_table()), file_};
}

const toml::array& TomlTable::array(const toml::node& node, const std::string& key) const {
  if (!node.is_array()) reject(node, key, "a list");
  return *node.as_array();
}

void TomlTable::reject(const toml::node& node, const std::string& key, const char* kind) const {
  throw std::invalid_argument(text(place_of(node), ": '", key, "' must be ", kind, "."));
}

}  // namespace krylab
