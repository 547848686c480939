// The visible checks in one process with the student's file, for debuggers and IDEs. This is an
// ordinary doctest program, and its verdict is never a mark.

#include <iostream>

#include "common/files.hpp"
#include "exercises/support/exam.hpp"
#include "exercises/support/programs/counted_new.hpp"
#include "exercises/support/service.hpp"

namespace {

const krylab::Message& recorded_replies() {
  static const krylab::Message replies =
      krylab::Message::decode(krylab::read_file(KRYLAB_RECORDING)).nested("replies");
  return replies;
}

}  // namespace

krylab::Message krylab::checks::consult(const Message& question) {
  const std::string& kind = question.string("kind");
  if (kind == "begin") return Message().set("seed", std::string());
  if (kind == "call") return Message().set("reply", Service().answer(question.nested("request")));
  if (kind == "solution" && recorded_replies().has(question.string("key"))) {
    return Message().set("reply", recorded_replies().string(question.string("key")));
  }
  return {};
}

int main(int argc, char** argv) {
  try {
    recorded_replies();
    return krylab::checks::run_checks(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 3;
  }
}
