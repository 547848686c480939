#include "tests/instructor/graded_class.hpp"

using namespace krylab;
using namespace krylab::testing;

TEST_CASE("a merge names its gaps and then gives the grades of a local run" * slow()) {
  const GradedClass all;
  const auto merge = [&] {
    return run_krylab({"merge", "elsewhere", "--out", "merged"}, all.scratch.path(), {test_seed});
  };
  CHECK(grade_cg(all.input, all.scratch / "elsewhere", {"--shard", "1/2"}).status == 0);
  const Output partial = merge();
  CHECK(partial.status == 1);
  CHECK(contains(partial.out, "student-02, student-04: Not graded: run --shard 2/2"));
  CHECK(rows_of(all.scratch / "merged/grades.csv")["student-02"]["score"].empty());
  CHECK(grade_cg(all.input, all.scratch / "merged", {"--shard", "0/2"}).status == 0);
  CHECK(merge().status == 0);
  CHECK(read_file(all.scratch / "merged/grades.csv") == all.grades);

  // Shard 1 is now of an older download.
  write_file(all.input / "student-01/cg.cpp", cg_skeleton());
  CHECK(grade_cg(all.input, all.scratch / "merged", {"--shard", "2/2"}).status == 0);
  CHECK(contains(merge().out, "student-01: Not graded: run --shard 1/2"));
}

TEST_CASE("an empty folder in a shard that has not run is a gap like any other") {
  const ScratchFolder scratch;
  for (const char* student : {"student-01", "student-02"})
    fs::create_directories(scratch / "class" / student);
  REQUIRE(grade_cg(scratch / "class", scratch / "out", {"--shard", "1/2"}).status == 0);
  const Output merged = run_krylab({"merge", "--out", scratch / "out"});
  CHECK(contains(merged.out, "Nothing was handed in by student-01."));
  CHECK(contains(merged.out, "student-02: Not graded: run --shard 2/2"));
}
