// The process that runs the checks for the grader. It holds no student code.

#include "exercises/support/exam.hpp"

namespace {
constexpr int channel = 3;
}

krylab::Message krylab::checks::consult(const Message& question) {
  send(channel, question);
  std::optional<Message> answer = receive(channel);
  if (!answer) std::_Exit(3);
  return *answer;
}

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): the grader reports it
  krylab::checks::run_checks(argc, argv);
  krylab::checks::consult(krylab::Message().set("kind", std::string("done")));
}
