#include "grader/judging/judge.hpp"

#include <algorithm>

#include "common/output/lines.hpp"
#include "common/text.hpp"
#include "grader/syntax/source_text.hpp"

namespace krylab {
namespace {

constexpr std::size_t longest_question = 256 << 20;
constexpr std::size_t longest_feedback = 1200;
constexpr std::size_t calls_to_keep = 6;

Message relay(const Message& request, Worker& worker, const CheckRun& check_run,
              CheckResult& result) {
  const auto outcome = worker.call(request);
  const Message* reply = std::get_if<Message>(&outcome);
  if (result.calls.size() == calls_to_keep) result.calls.pop_front();
  result.calls.push_back({request, reply != nullptr ? std::optional(*reply) : std::nullopt});
  if (request.string("call") == "solve")
    result.solvers.insert(request.nested("method").string("solver"));
  if (reply != nullptr) return Message().set("reply", *reply);
  const auto& crash = std::get<Crash>(outcome);
  result.crash = crash.kind;
  std::string failure = crash.sentence;
  if (crash.line > 0) {
    failure += text('\n', check_run.file, ':', crash.line, ":  ",
                    source_line(check_run.source, crash.line));
  }
  return Message().set("failure", failure).set("symptom", crash.symptom);
}

Message answer(const Message& question, Worker& worker, const CheckRun& check_run,
               std::vector<CheckResult>& results) {
  const std::string& kind = question.string("kind");
  if (kind == "begin") {
    CheckResult& result = results.emplace_back(
        CheckResult{question.string("task"), question.string("name"), question.number("points"),
                    question.number("hidden") != 0});
    const auto has_failed = [](const CheckResult& check) { return check.ran && !check.passed; };
    const bool is_over =
        check_run.stops_at_failure && std::any_of(results.begin(), results.end(), has_failed);
    result.ran = !is_over && check_run.wanted(result);
    return result.ran ? Message().set("seed", check_run.seed) : Message();
  }
  if (results.empty()) throw std::runtime_error("a check is a TEST_CASE, not a KRYLAB_CHECK.");
  CheckResult& result = results.back();
  if (kind == "call") return relay(question.nested("request"), worker, check_run, result);
  if (kind == "solution") {
    const auto reply = check_run.solution(question.string("key"), question.nested("request"));
    return reply ? Message().set("reply", *reply) : Message();
  }
  if (kind == "not_implemented") result.not_implemented = true;
  if (kind == "focus") result.focus = focus_from(question.nested("focus"));
  if (kind == "focus") result.parts.insert(result.focus.step);
  if (kind == "focus" && check_run.on_focus) check_run.on_focus(result.focus);
  if (kind == "recognition") {
    result.recognises[question.string("solver")] |= question.number("is_recognised") != 0;
  }
  if (kind == "evidence") result.evidence = question.nested("evidence");
  if (kind == "end" && result.ran) {
    result.passed = question.number("passed") != 0;
    if (result.passed) return {};
    result.feedback = truncated(question.string("feedback"), longest_feedback);
    if (!worker.output().empty())
      result.feedback += "\nYour code last printed:\n" + worker.output();
  }
  return {};
}

}  // namespace

std::vector<CheckResult> judge(const fs::path& program, Worker& worker, const CheckRun& check_run) {
  Process process({{program, "--minimal", "--no-breaks"}, {}, {}, {.cpu_seconds = 60}});
  std::vector<CheckResult> results;
  while (const auto frame = process.receive(longest_question)) {
    const Message question = Message::decode(*frame);
    if (question.string("kind") == "done") return results;
    process.send(answer(question, worker, check_run, results).encode());
  }
  throw std::runtime_error(text("the judge itself failed",
                                results.empty() ? "" : " in '" + results.back().name + "'", ":\n",
                                truncated(process.wait().output, longest_feedback)));
}

}  // namespace krylab
