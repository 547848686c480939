#pragma once

// JSON files that bear the name and the version of their format. Reading throws
// std::invalid_argument for a file from a newer krylab, and DamagedRecord for one that makes no
// sense.

#include <functional>
#include <nlohmann/json.hpp>
#include <optional>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/system/file_system.hpp"
#include "instructor/model/damaged_record.hpp"

template <class Value>
struct nlohmann::adl_serializer<std::optional<Value>> {
  static void to_json(json& out, const std::optional<Value>& value) {
    out = value ? json(*value) : json();
  }
  static void from_json(const json& in, std::optional<Value>& value) {
    value = in.is_null() ? std::nullopt : std::optional(in.get<Value>());
  }
};

namespace krylab {

using Json = nlohmann::json;

struct RecordFormat {
  const char* name;
  int version;
  const char* remedy = "Delete it and grade again.";  ///< For a damaged file.
};

inline std::string dumped(const Json& value, int indent) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

inline std::string stamped(Json record, const RecordFormat& format) {
  record["format"] = format.name;
  record["version"] = format.version;
  return dumped(record, 1) + '\n';
}

/// With one more member, a list that has a line for each item. No more than one item is held as
/// JSON.
template <class Item>
std::string stamped(const Json& record, const RecordFormat& format, const char* member,
                    const std::vector<Item>& items) {
  std::string all = stamped(record, format);
  all.replace(all.rfind("\n}"), 3, text(",\n \"", member, "\": ["));
  for (const Item& item : items)
    all += (&item == items.data() ? "\n  " : ",\n  ") + dumped(item, -1);
  return all + "\n ]\n}\n";
}

/// What `convert` makes of the file's record. Each object in a list at its top goes to `take`
/// instead, if there is one.
template <class Convert>
auto read_record(const fs::path& file, const RecordFormat& format, const Convert& convert,
                 const std::function<void(const Json&)>& take = {}) {
  const std::string content = read_text(file);
  std::string damage;
  const auto hand_over = [&](int depth, Json::parse_event_t event, Json& parsed) {
    if (depth != 2 || event != Json::parse_event_t::object_end) return true;
    try {
      take(parsed);
    } catch (const std::exception& error) {
      damage = error.what();  // unless the version turns out to be newer
    }
    return false;
  };
  try {
    const Json record = take ? Json::parse(content, hand_over) : Json::parse(content);
    if (record.at("format") != format.name)
      throw std::invalid_argument(text("it is no ", format.name));
    if (record.at("version").get<int>() <= format.version) {
      if (!damage.empty()) throw std::invalid_argument(damage);
      return convert(record);
    }
  } catch (const std::exception& error) {
    throw DamagedRecord(text(file.string(), " is damaged (", error.what(), "). ", format.remedy));
  }
  throw std::invalid_argument(file.string() + " was written by a newer krylab. Update this one.");
}

template <class Record>
Record read_whole(const fs::path& file, const RecordFormat& format) {
  return read_record(file, format, [](const Json& record) { return record.get<Record>(); });
}

}  // namespace krylab
