#include "cli/support/verb.hpp"
#include "common/files.hpp"
#include "grader/judging/recording.hpp"

namespace krylab {
namespace {

int record_verb(const Arguments& arguments) {
  const Exercise exercise = find_exercise(arguments.paths, arguments.string("EX"));
  write_file(arguments.string("--out"),
             read_file(public_recording(Toolchain(arguments.paths), exercise)));
  return done;
}

const bool record_is_enrolled = register_verb(
    {"record",
     "Instructors",
     "Write the numbers that the visible checks compare with, for a debug build",
     {{"EX", "EX", "02-cg, cg or 2", true}, {"--out", "FILE", "Where to write them", true}},
     {"record cg --out recorded.bin"},
     record_verb});

}  // namespace
}  // namespace krylab
