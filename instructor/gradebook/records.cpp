#include "instructor/gradebook/records.hpp"

#include <algorithm>

#include "common/text.hpp"
#include "grader/system/digest.hpp"
#include "instructor/model/json_record.hpp"

namespace krylab {

namespace {

constexpr RecordFormat result_format{"krylab-result", 2};
constexpr RecordFormat shard_format{"krylab-shard", 2};
constexpr RecordFormat marks_format{"krylab-marks", 2};
constexpr RecordFormat run_format{"krylab-run", 1};
constexpr RecordFormat settings_format{"krylab-gradebook", 1};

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

NLOHMANN_JSON_SERIALIZE_ENUM(RowKind, {{RowKind::person, "person"},
                                       {RowKind::unnamed, "unnamed"},
                                       {RowKind::team, "team"}})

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

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Who, student, name, email, lasting_id)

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
         {"is_empty", submission.is_empty},
         {"has_answers_by_hand", submission.has_answers_by_hand},
         {"has_unread_document", submission.has_unread_document},
         {"members", submission.members},
         {"documents", submission.documents},
         {"download_time", submission.download_time}};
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
  // Version 1 lacks these members, or the first of them at times.
  submission.is_empty = in.value("is_empty", submission.reason == "Nothing was handed in.");
  submission.has_answers_by_hand = in.value("has_answers_by_hand", false);
  submission.has_unread_document = in.value("has_unread_document", false);
  in.value("members", Json::array()).get_to(submission.members);
  in.value("documents", Json::object()).get_to(submission.documents);
  submission.download_time = in.value("download_time", std::int64_t{0});
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(StoredResult, submission, key, report)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ShardRecord::Student, submission, source_digest)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ShardRecord, index, count, fingerprint, seed_digest, students)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Basis, said, of)

void to_json(Json& out, const RowMemory& memory) {
  out = {{"work", memory.work},           {"decisions", memory.decisions},
         {"withdrawn", memory.withdrawn}, {"old_overrides", memory.old_overrides},
         {"bases", memory.bases},         {"uploaded", memory.uploaded},
         {"markers", memory.markers},     {"points", memory.points}};
}

void from_json(const Json& in, RowMemory& memory) {
  in.at("work").get_to(memory.work);
  in.at("decisions").get_to(memory.decisions);
  in.at("withdrawn").get_to(memory.withdrawn);
  in.at("old_overrides").get_to(memory.old_overrides);
  in.at("bases").get_to(memory.bases);
  in.at("uploaded").get_to(memory.uploaded);
  memory.markers = in.value("markers", "");
  memory.points = in.value("points", "");
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(GradeRow, who, key, kind, team, submission, automatic, written,
                                   deadline, days_late, penalty_percent, overridden, excused, score,
                                   max_score, comment, is_from_lms, is_for_upload, memory)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Change, who, before, after, reason)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Settings, course_origin, project, course_digest, weights,
                                   canvas_columns)

namespace {

/// In version 1 a row was about a work, and had no memory.
GradeRow row_of_version_1(const Json& in) {
  Json now = GradeRow();
  now.update(in);
  auto row = now.get<GradeRow>();
  const Submission& work = row.submission;
  const std::string prefix = participant_prefix;
  row.key = work.student;
  row.who = {work.student, work.name, in.at("email"), work.student};
  if (work.platform == Platform::moodle) {
    if (work.student.starts_with(prefix)) row.who.student.erase(0, prefix.size());
    row.who.lasting_id.clear();
  }
  return row;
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
  return stamped(result, result_format);
}

std::string json_text(const ShardRecord& shard) {
  return stamped(shard, shard_format);
}

std::string json_text(const StoredMarks& marks) {
  return stamped({{"run", marks.run}, {"terms", marks.terms}, {"roster", marks.roster}},
                 marks_format, "rows", marks.rows);
}

std::string json_text(const RunRecord& run) {
  return stamped({{"time", run.time}, {"command", run.command}}, run_format, "changes",
                 run.changes);
}

std::string json_text(const Settings& settings) {
  return stamped(settings, settings_format);
}

StoredResult read_result(const fs::path& file) {
  return read_whole<StoredResult>(file, result_format);
}

ShardRecord read_shard(const fs::path& file) {
  auto shard = read_whole<ShardRecord>(file, shard_format);
  if (shard.index >= 1 && shard.index <= shard.count) return shard;
  throw DamagedRecord(file.string() + " is damaged. Run that shard again.");
}

StoredMarks read_marks(const fs::path& file) {
  std::vector<GradeRow> rows;
  const auto take = [&rows](const Json& row) {
    rows.push_back(row.contains("who") ? row.get<GradeRow>() : row_of_version_1(row));
  };
  const auto convert = [&rows](const Json& in) {
    if (!in.at("rows").empty() || rows.empty()) throw std::invalid_argument("it has no rows");
    return StoredMarks{std::move(rows), in.value("run", std::size_t{0}), in.value("terms", ""),
                       in.value("roster", ""), in.at("version")};
  };
  return read_record(file, marks_format, convert, take);
}

RunRecord read_run(const fs::path& file) {
  return read_record(file, run_format, [](const Json& in) {
    return RunRecord{in.at("time"), in.at("command"), in.at("changes")};
  });
}

Settings read_settings(const fs::path& file) {
  return read_whole<Settings>(file, settings_format);
}

}  // namespace krylab
