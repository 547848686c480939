#include "tests/instructor/graded_class.hpp"

using namespace krylab;
using namespace krylab::testing;

TEST_CASE("a job array on a real Slurm gives the grades of a local run" * slow()) {
  const fs::path script = paths().root / "tests/instructor/with-slurm";
  const Output usable = run_program({"bash", script, "--check"});
  if (usable.status != 0) return report_skipped(usable.err);
  const GradedClass all;
  const Output output =
      run_program({"bash", script, paths().program, "grade", all.input.filename(), "--exercise",
                   "cg", "--out", "100% slurm", "--slurm", "--shards", "2", "--wait"},
                  all.scratch.path(), {test_seed});
  REQUIRE_MESSAGE(output.status == 0, (output.out + output.err));
  CHECK(contains(output.out, "has 2 shards"));
  CHECK(read_file(all.scratch / "100% slurm/grades.csv") == all.grades);
}
