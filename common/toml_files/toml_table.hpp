#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "common/text.hpp"

namespace krylab {

/// A table of a TOML file that a person wrote. Every getter throws std::invalid_argument with the
/// file and the line of what is wrong. Only toml_table.cpp pays for compiling toml++.
class TomlTable {
 public:
  using Names = std::vector<std::string>;
  enum class Range { any, positive, not_negative };

  /// The top table of a file in any usual encoding. Refuses a `format` above `newest_format`. With
  /// a `title`, such as "the site", messages say which table they are about.
  static TomlTable parse(std::string bytes, const std::string& file, int newest_format,
                         const std::string& title = "");

  /// Blames the line of `key`, or the table's first line if it has no such key.
  template <class... Words>
  [[noreturn]] void fail(const std::string& key, const Words&... words) const {
    throw std::invalid_argument(text(place_of(key), ": ", words...));
  }

  /// What `read` returns. Its std::invalid_argument is put at the line of `key`.
  template <class Read>
  auto at(const std::string& key, const Read& read) const {
    try {
      return read();
    } catch (const std::invalid_argument& error) {
      fail(key, error.what());
    }
  }

  /// Refuses any other key.
  void allow(const Names& known) const;
  bool has(const std::string& key) const;
  bool has_string(const std::string& key) const;
  Names keys() const;

  double number(const std::string& key, Range range = Range::any) const;
  std::string string(const std::string& key) const;
  /// An older name for `string`.
  std::string word(const std::string& key) const { return string(key); }
  bool flag(const std::string& key) const;
  std::array<double, 2> pair(const std::string& key) const;
  /// Text, or a whole number or a date as it is written.
  std::string spelling(const std::string& key) const;
  TomlTable table(const std::string& key) const;
  TomlTable table(const std::string& key, const Names& known) const;

  // These are empty if the key is absent.
  Names list(const std::string& key) const;
  std::vector<Names> lists(const std::string& key) const;
  std::vector<std::array<double, 2>> pairs(const std::string& key) const;
  /// The tables [[path]]. The last word of `path` is the key.
  std::vector<TomlTable> tables(const std::string& path, const Names& known) const;

 private:
  struct Reader;
  explicit TomlTable(Reader reader);
  std::string place_of(const std::string& key) const;

  std::shared_ptr<const Reader> reader_;
};

}  // namespace krylab
