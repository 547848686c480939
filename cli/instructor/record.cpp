#include "cli/instructor/verbs.hpp"
#include "common/files.hpp"
#include "grader/judging/recorder.hpp"
#include "grader/judging/recording.hpp"

namespace krylab {
namespace {

int record_command(const Arguments& arguments) {
  const Exercise exercise = find_exercise(arguments.paths, arguments.string("EX"));
  write_file(arguments.string("--out"),
             read_file(public_recording(Toolchain(arguments.paths), exercise)));
  return done;
}

}  // namespace

Verb record_verb() {
  return {"record",
          "Write the numbers that the visible checks compare with, for a debug build",
          {{"EX", "EX", "02-cg, cg or 2", true}, {"--out", "FILE", "Where to write them", true}},
          {"record cg --out recorded.bin"},
          record_command};
}

}  // namespace krylab
