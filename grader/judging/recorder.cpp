#include "grader/judging/recorder.hpp"

#include "common/files.hpp"
#include "common/output/progress_line.hpp"
#include "common/text.hpp"
#include "grader/build/cache.hpp"
#include "grader/build/exercise_objects.hpp"
#include "grader/build/variant_workers.hpp"
#include "grader/judging/sheet_replays.hpp"
#include "grader/syntax/step_comments.hpp"
#include "grader/system/digest.hpp"
#include "grader/system/parallel.hpp"

namespace krylab {
namespace {

Message record_solution(const Toolchain& toolchain, const Exercise& exercise,
                        const std::string& seed,
                        const std::function<void(const Focus&)>& on_focus = {}) {
  const std::string solution =
      syntax::without_step_comments(read_text(exercise.reference / exercise.file));
  Worker worker({build_trusted_worker(toolchain, exercise, solution)}, exercise.file, Sandbox());
  Message replies;
  const auto ask = [&](const std::string& key, Message request) -> std::optional<Message> {
    constexpr double ample_seconds = 20;
    const auto outcome = worker.call(request.set("cpu_seconds", ample_seconds));
    if (const Crash* crash = std::get_if<Crash>(&outcome)) {
      throw std::runtime_error(text(exercise.id, ": the solution ", to_string(crash->kind), " in '",
                                    key, "', at line ", crash->line, ": ", crash->sentence));
    }
    replies.set(key, std::get<Message>(outcome));
    return std::get<Message>(outcome);
  };
  const auto wanted = [&seed](const CheckResult& check) { return !check.hidden || !seed.empty(); };
  const CheckRun check_run{seed, wanted, ask, exercise.file, "", on_focus};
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
  print_status(text(exercise.id, ": recording the solution and ", variants.mistakes.size(),
                    " known mistakes, once"));
  Recording recording{record_solution(toolchain, exercise, "")};
  const fs::path judge_program = build_judge(toolchain, exercise);
  const auto workers = build_variants(toolchain, exercise, variants.solution, variants.mistakes);
  recording.mistakes.resize(variants.mistakes.size());
  in_parallel(variants.mistakes.size(), [&](std::size_t k) {
    const Variant& mistake = variants.mistakes[k];
    if (workers[k].program.empty()) {
      throw std::runtime_error(text(exercise.id, ": the mistake ", mistake.diagnosis.name,
                                    " does not compile: ", workers[k].error));
    }
    Worker worker(workers[k], exercise.file, Sandbox());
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

std::string fingerprint_of(const Toolchain& toolchain, const Exercise& exercise) {
  const ProjectPaths& paths = toolchain.paths();
  std::vector<std::string> parts{toolchain.fingerprint(), text(recording_format),
                                 join(exercise.uses, " "),
                                 text(exercise.other_methods_earn_nothing)};
  for (const Task& task : exercise.tasks) parts.push_back(text(task.id, task.title, task.points));
  std::vector<std::string> ids = exercise.uses;
  ids.push_back(exercise.id);
  for (const std::string& id : ids) {
    parts.push_back(digest_of_files(paths.root / "exercises" / id, {".hpp"}));
    parts.push_back(
        digest_of_files(paths.internal / "exercises" / id, {"exports.cpp", "checks.cpp"}));
    if (!paths.is_handout())
      parts.push_back(digest_of_files(paths.reference / id, {"pp", "variants.toml"}));
  }
  return digest(parts);
}

fs::path public_recording(const Toolchain& toolchain, const Exercise& exercise) {
  if (toolchain.paths().is_handout()) return exercise.internal / recording_file;
  toolchain.paths().require_reference("checking outside a handout");
  return cached(
      toolchain.paths(), text(exercise.id, "-public-", fingerprint_of(toolchain, exercise)),
      [&](const fs::path& draft) { write_file(draft, record_all(toolchain, exercise).encode()); });
}

fs::path public_replays(const Toolchain& toolchain, const Exercise& exercise) {
  const std::string name = text(exercise.id, "-replays-", fingerprint_of(toolchain, exercise));
  return cached(toolchain.paths(), name, [&](const fs::path& draft) {
    std::vector<Message> requests;
    record_solution(toolchain, exercise, "", [&requests](const Focus& focus) {
      if (focus.compares_values() && focus.request != Message()) requests.push_back(focus.request);
    });
    write_file(draft, SheetReplays(toolchain, exercise).recorded_for(requests));
  });
}

fs::path secret_recording(const Toolchain& toolchain, const Exercise& exercise,
                          const std::string& seed) {
  const std::string key = digest({fingerprint_of(toolchain, exercise), seed});
  return cached(toolchain.paths(), text(exercise.id, "-secret-", key), [&](const fs::path& draft) {
    write_file(draft, Recording{record_solution(toolchain, exercise, seed)}.encode());
  });
}

}  // namespace krylab
