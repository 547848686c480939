#pragma once

#include <memory>
#include <string>
#include <vector>

#include "grader/layout.hpp"

namespace toml {
inline namespace v3 {
class array;
class node;
class table;
}  // namespace v3
}  // namespace toml

namespace krylab {

/// A table of an exercise's TOML files. Every error names the file and the line.
class TomlTable {
 public:
  /// The top table of a file, which must say `format = 1`.
  static TomlTable read(const fs::path& file);

  /// Throws if the table has any other key.
  void allow_only(const std::vector<std::string>& keys) const;

  bool has(const std::string& key) const;
  std::string words(const std::string& key) const;
  double number(const std::string& key) const;
  TomlTable table(const std::string& key) const;

  // These are empty if the key is absent.
  std::vector<std::string> list(const std::string& key) const;
  std::vector<std::vector<std::string>> lists(const std::string& key) const;
  std::vector<TomlTable> tables(const std::string& key) const;

  /// "file:line" of the table.
  std::string place() const;

 private:
  TomlTable(std::shared_ptr<const toml::table> table, std::string file)
      : table_(std::move(table)), file_(std::move(file)) {}

  std::string place_of(const toml::node& node) const;
  const toml::node& required(const std::string& key) const;
  std::vector<std::string> strings(const toml::node& node, const std::string& key) const;
  TomlTable inner(const toml::node& node, const std::string& key) const;
  const toml::array& array(const toml::node& node, const std::string& key) const;
  [[noreturn]] void reject(const toml::node& node, const std::string& key, const char* kind) const;

  std::shared_ptr<const toml::table> table_;
  std::string file_;
};

}  // namespace krylab
