#include "grader/judge.hpp"

#include "common/text.hpp"
#include "grader/compiler_notes.hpp"

namespace krylab {
namespace {

constexpr std::size_t longest_question = 256 << 20;
constexpr std::size_t longest_feedback = 1200;

Message relay(const Message& request, Worker& worker, const Sitting& sitting, Verdict& verdict) {
  const auto outcome = worker.call(request);
  if (const Message* reply = std::get_if<Message>(&outcome)) return Message().set("reply", *reply);
  const auto& crash = std::get<Crash>(outcome);
  verdict.crash_kind = crash.kind;
  std::string failure = crash.sentence;
  if (crash.line > 0) {
    failure +=
        text('\n', sitting.file, ':', crash.line, ":  ", source_line(sitting.source, crash.line));
  }
  return Message().set("failure", failure).set("symptom", crash.symptom);
}

Message answer(const Message& question, Worker& worker, const Sitting& sitting,
               std::vector<Verdict>& verdicts) {
  const std::string& kind = question.words("kind");
  if (kind == "begin") {
    Verdict& verdict =
        verdicts.emplace_back(Verdict{question.words("task"), question.words("name"),
                                      question.number("points"), question.number("hidden") != 0});
    verdict.ran = sitting.wanted(verdict);
    return verdict.ran ? Message().set("seed", sitting.seed) : Message();
  }
  if (verdicts.empty()) throw std::runtime_error("a check is a TEST_CASE, not a KRYLAB_CHECK.");
  Verdict& verdict = verdicts.back();
  if (kind == "call") return relay(question.nested("request"), worker, sitting, verdict);
  if (kind == "solution") {
    const auto reply = sitting.solution(question.words("key"), question.nested("request"));
    return reply ? Message().set("reply", *reply) : Message();
  }
  if (kind == "not_implemented") verdict.not_implemented = true;
  if (kind == "evidence") verdict.evidence = question.nested("evidence");
  if (kind == "end" && verdict.ran) {
    verdict.passed = question.number("passed") != 0;
    if (verdict.passed) return {};
    verdict.feedback = shortened(question.words("feedback"), longest_feedback);
    if (!worker.output().empty())
      verdict.feedback += "\nYour code last printed:\n" + worker.output();
  }
  return {};
}

}  // namespace

std::vector<Verdict> judge(const fs::path& program, Worker& worker, const Sitting& sitting) {
  Process process({{program, "--minimal", "--no-breaks"}, {}, {}, {.cpu_seconds = 60}});
  std::vector<Verdict> verdicts;
  while (const auto frame = process.receive(longest_question)) {
    const Message question = Message::decode(*frame);
    if (question.words("kind") == "done") return verdicts;
    process.send(answer(question, worker, sitting, verdicts).encode());
  }
  throw std::runtime_error(text("the judge itself failed",
                                verdicts.empty() ? "" : " in '" + verdicts.back().name + "'", ":\n",
                                shortened(process.wait().output, longest_feedback)));
}

}  // namespace krylab
