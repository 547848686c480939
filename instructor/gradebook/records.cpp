#include "instructor/gradebook/records.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/system/digest.hpp"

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

namespace {

constexpr int format_version = 1;

template <class Enum>
Enum enumerator(const Json& in, const std::vector<std::string>& names) {
  const auto found = std::find(names.begin(), names.end(), in.get<std::string>());
  if (found == names.end()) throw std::invalid_argument(in.dump() + " is no known value");
  return static_cast<Enum>(found - names.begin());
}

}  // namespace

void to_json(Json& out, const Timestamp& timestamp) {
  out = describe(timestamp);
}
void from_json(const Json& in, Timestamp& timestamp) {
  timestamp = parse_timestamp(in.get<std::string>());
}
void to_json(Json& out, Platform platform) {
  out = name_of(platform);
}
void from_json(const Json& in, Platform& platform) {
  platform = enumerator<Platform>(in, platform_names());
}
void to_json(Json& out, SubmissionStatus status) {
  out = name_of(status);
}
void from_json(const Json& in, SubmissionStatus& status) {
  status = enumerator<SubmissionStatus>(in, status_names());
}

// These names are the stored format. To rename a member, write its type's functions out, as those
// of Submission are. A member that is added later must be optional in the file.
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Diagnosis, name, explanation, hint)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Finding, step, line, text, source_line, check)

void to_json(Json& out, const CheckReport& check) {
  out = {{"name", check.name},        {"hidden", check.hidden},     {"passed", check.passed},
         {"points", check.points},    {"feedback", check.feedback}, {"follows", check.follows},
         {"withheld", check.withheld}};
}

void from_json(const Json& in, CheckReport& check) {
  check = {in.at("name"),
           in.at("hidden"),
           in.at("passed"),
           in.at("points"),
           in.at("feedback"),
           in.value("follows", ""),
           in.value("withheld", false)};
}

void to_json(Json& out, const TaskReport& task) {
  out = {{"id", task.id},
         {"title", task.title},
         {"score", task.score},
         {"max_score", task.max_score},
         {"started", task.started},
         {"checks", task.checks},
         {"diagnosis", task.diagnosis},
         {"finding", task.finding}};
}

void from_json(const Json& in, TaskReport& task) {
  task = {in.at("id"), in.at("title"), in.at("score"), in.at("max_score"), in.at("started")};
  in.at("checks").get_to(task.checks);
  in.at("diagnosis").get_to(task.diagnosis);
  in.value("finding", Json()).get_to(task.finding);
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CompilerNote, is_error, line, message, source_line, advice)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Speed, speedup, seconds, settled, note)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SubmissionReport, exercise, sandbox, compiled, score, max_score,
                                   notes, tasks, speed)

void to_json(Json& out, const Submission& submission) {
  out = {{"student", submission.student},
         {"name", submission.name},
         {"platform", submission.platform},
         {"standing", submission.status},
         {"file", submission.file},
         {"reason", submission.reason},
         {"remarks", submission.remarks},
         {"submitted", submission.submitted},
         {"marked_late", submission.marked_late},
         {"by_hand", submission.by_hand},
         {"is_empty", submission.is_empty}};
}

void from_json(const Json& in, Submission& submission) {
  in.at("student").get_to(submission.student);
  in.at("name").get_to(submission.name);
  in.at("platform").get_to(submission.platform);
  in.at("standing").get_to(submission.status);
  in.at("file").get_to(submission.file);
  in.at("reason").get_to(submission.reason);
  in.at("remarks").get_to(submission.remarks);
  in.at("submitted").get_to(submission.submitted);
  in.at("marked_late").get_to(submission.marked_late);
  in.at("by_hand").get_to(submission.by_hand);
  // The files of release 1 lack this member, and have only the sentence.
  submission.is_empty = in.value("is_empty", submission.reason == "Nothing was handed in.");
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(StoredResult, submission, key, report)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ShardRecord::Student, submission, source_digest)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ShardRecord, index, count, fingerprint, seed_digest, students)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(GradeRow, submission, email, automatic, written, days_late,
                                   penalty_percent, overridden, excused, score, max_score, comment)

namespace {

std::string stamped(Json record, const std::string& format) {
  record["format"] = format;
  record["version"] = format_version;
  return record.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

/// The record, or its `member` if one is named.
template <class Record>
Record read_record(const fs::path& file, const std::string& format, const char* member = nullptr) {
  const std::string content = read_text(file);
  try {
    const Json record = Json::parse(content);
    if (record.at("format") != format) throw std::invalid_argument("it is no " + format);
    if (record.at("version").get<int>() <= format_version) {
      return (member != nullptr ? record.at(member) : record).get<Record>();
    }
  } catch (const std::exception& error) {
    throw DamagedRecord(
        text(file.string(), " is damaged (", error.what(), "). Delete it and grade again."));
  }
  throw std::invalid_argument(file.string() + " was written by a newer krylab. Update this one.");
}

}  // namespace

std::string result_key(const std::string& source_digest, const std::string& fingerprint) {
  return digest({source_digest, fingerprint});
}

bool is_key_of(const std::string& key, const std::string& source_digest,
               const std::string& fingerprint) {
  return key == result_key(source_digest, fingerprint) ||
         key == release_1_digest({source_digest, fingerprint});
}

std::string json_text(const StoredResult& result) {
  return stamped(result, "krylab-result");
}

std::string json_text(const ShardRecord& shard) {
  return stamped(shard, "krylab-shard");
}

std::string json_text(const std::vector<GradeRow>& marks) {
  return stamped({{"rows", marks}}, "krylab-marks");
}

StoredResult read_result(const fs::path& file) {
  return read_record<StoredResult>(file, "krylab-result");
}

ShardRecord read_shard(const fs::path& file) {
  auto shard = read_record<ShardRecord>(file, "krylab-shard");
  if (shard.index >= 1 && shard.index <= shard.count) return shard;
  throw DamagedRecord(file.string() + " is damaged. Run that shard again.");
}

std::vector<GradeRow> read_marks(const fs::path& file) {
  return read_record<std::vector<GradeRow>>(file, "krylab-marks", "rows");
}

}  // namespace krylab
