#include "grader/judging/recording.hpp"

#include <iostream>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/build/cache.hpp"
#include "grader/build/student_build.hpp"
#include "grader/course/variants.hpp"
#include "grader/system/digest.hpp"
#include "grader/system/parallel.hpp"

namespace krylab {
namespace {

constexpr double format = 1;

Message to_message(const Behaviours& behaviours) {
  Message all;
  for (const auto& [task, behaviour] : behaviours) {
    Message failures = Message().set("checks", behaviour.size());
    for (std::size_t k = 0; k < behaviour.size(); ++k) {
      if (behaviour[k]) failures.set(text(k), *behaviour[k]);
    }
    all.set(task, failures);
  }
  return all;
}

Behaviours behaviours_from(const Message& all) {
  Behaviours behaviours;
  for (const std::string& task : all.names()) {
    const Message failures = all.nested(task);
    for (std::size_t k = 0; k < failures.count("checks"); ++k) {
      behaviours[task].push_back(failures.has(text(k)) ? std::optional(failures.nested(text(k)))
                                                       : std::nullopt);
    }
  }
  return behaviours;
}

Message record_solution(const Toolchain& toolchain, const Exercise& exercise,
                        const std::string& seed) {
  Worker worker(build_solution(toolchain, exercise), exercise.file, Sandbox());
  Message replies;
  const auto ask = [&](const std::string& key, Message request) -> std::optional<Message> {
    constexpr double ample_seconds = 20;
    const auto outcome = worker.call(request.set("cpu_seconds", ample_seconds));
    if (const Crash* crash = std::get_if<Crash>(&outcome)) {
      throw std::runtime_error(text(exercise.id, ": the solution ", crash->kind, " in '", key,
                                    "', at line ", crash->line, ": ", crash->sentence));
    }
    replies.set(key, std::get<Message>(outcome));
    return std::get<Message>(outcome);
  };
  const auto wanted = [&seed](const CheckResult& check) { return !check.hidden || !seed.empty(); };
  const CheckRun check_run{seed, wanted, ask, exercise.file};
  for (const CheckResult& result : judge(build_judge(toolchain, exercise), worker, check_run)) {
    if (!result.ran || result.passed) continue;
    throw std::runtime_error(text(exercise.id, ": the solution fails '", result.task, ": ",
                                  result.name, seed.empty() ? "'" : "' under the secret seed",
                                  ":\n", result.feedback));
  }
  return replies;
}

Recording record_all(const Toolchain& toolchain, const Exercise& exercise) {
  const Variants variants = read_variants(exercise);
  std::cerr << text(exercise.id, ": recording the solution and ", variants.mistakes.size(),
                    " known mistakes, once\n");
  Recording recording{record_solution(toolchain, exercise, "")};
  const fs::path judge_program = build_judge(toolchain, exercise);
  const auto others =
      objects_to_link(toolchain, exercise, Implementation::reference, BuildProfile::checked);
  recording.mistakes.resize(variants.mistakes.size());
  in_parallel(variants.mistakes.size(), [&](std::size_t k) {
    const Variant& mistake = variants.mistakes[k];
    const StudentBuild built(toolchain, exercise, mistake.source, others);
    if (!built.compiled()) {
      throw std::runtime_error(text(exercise.id, ": the mistake ", mistake.diagnosis.name,
                                    " does not compile: ", built.notes().front().message));
    }
    Worker worker(built.worker(), exercise.file, Sandbox());
    const CheckRun check_run{
        "", [](const CheckResult& check) { return !check.hidden; },
        [&](const std::string& key, const Message&) { return recording.reply(key); },
        exercise.file};
    recording.mistakes[k] = {mistake.diagnosis, mistake.task,
                             behaviours_in(judge(judge_program, worker, check_run))};
  });
  return recording;
}

}  // namespace

std::optional<Message> Recording::reply(const std::string& key) const {
  return replies.has(key) ? std::optional(replies.nested(key)) : std::nullopt;
}

std::string Recording::encode() const {
  Message known;
  for (const KnownMistake& mistake : mistakes) {
    Message entry;
    entry.set("task", mistake.task).set("explanation", mistake.diagnosis.explanation);
    entry.set("hint", mistake.diagnosis.hint).set("behaviours", to_message(mistake.behaviours));
    known.set(mistake.diagnosis.name, entry);
  }
  return Message().set("format", format).set("replies", replies).set("mistakes", known).encode();
}

Recording Recording::read(const fs::path& file) {
  try {
    const Message whole = Message::decode(read_file(file));
    if (whole.number("format") != format) throw MalformedMessage("its format is unknown");
    Recording recording{whole.nested("replies")};
    const Message known = whole.nested("mistakes");
    for (const std::string& name : known.names()) {
      const Message entry = known.nested(name);
      recording.mistakes.push_back({{name, entry.string("explanation"), entry.string("hint")},
                                    entry.string("task"),
                                    behaviours_from(entry.nested("behaviours"))});
    }
    return recording;
  } catch (const MalformedMessage& error) {
    throw std::invalid_argument(
        text(file.string(), " is damaged: ", error.what(), ". Copy it from the handout again."));
  }
}

fs::path build_judge(const Toolchain& toolchain, const Exercise& exercise) {
  std::vector<fs::path> files{exercise.folder / "checks.cpp"};
  if (!exercise.reference.empty()) files.push_back(exercise.reference / "hidden_checks.cpp");
  in_parallel(files.size(), [&](std::size_t k) {
    files[k] = toolchain.object(exercise, files[k], BuildProfile::glue);
  });
  return toolchain.program(files, BuildProduct::judge, BuildProfile::glue);
}

fs::path build_solution(const Toolchain& toolchain, const Exercise& exercise) {
  std::vector<fs::path> objects =
      objects_to_link(toolchain, exercise, Implementation::reference, BuildProfile::checked);
  objects.insert(objects.begin(), toolchain.object(exercise, exercise.reference / exercise.file,
                                                   BuildProfile::checked));
  return toolchain.program(objects, BuildProduct::worker, BuildProfile::checked);
}

std::string fingerprint_of(const Toolchain& toolchain, const Exercise& exercise) {
  const ProjectPaths& paths = toolchain.paths();
  std::vector<std::string> parts{toolchain.fingerprint(), text(format), join(exercise.uses, " ")};
  for (const Task& task : exercise.tasks) parts.push_back(text(task.id, task.title, task.points));
  std::vector<std::string> ids = exercise.uses;
  ids.push_back(exercise.id);
  for (const std::string& id : ids) {
    parts.push_back(
        digest_of_files(paths.root / "exercises" / id, {".hpp", "exports.cpp", "checks.cpp"}));
    if (!paths.is_handout())
      parts.push_back(digest_of_files(paths.reference / id, {"pp", ".toml"}));
  }
  return digest(parts);
}

fs::path public_recording(const Toolchain& toolchain, const Exercise& exercise) {
  if (toolchain.paths().is_handout()) return exercise.folder / recording_file;
  toolchain.paths().require_reference("checking outside a handout");
  return cached(
      toolchain.paths(), text(exercise.id, "-public-", fingerprint_of(toolchain, exercise)),
      [&](const fs::path& draft) { write_file(draft, record_all(toolchain, exercise).encode()); });
}

fs::path secret_recording(const Toolchain& toolchain, const Exercise& exercise,
                          const std::string& seed) {
  const std::string key = digest({fingerprint_of(toolchain, exercise), seed});
  return cached(toolchain.paths(), text(exercise.id, "-secret-", key), [&](const fs::path& draft) {
    write_file(draft, Recording{record_solution(toolchain, exercise, seed)}.encode());
  });
}

}  // namespace krylab
