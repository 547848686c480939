#pragma once

// Shards, Slurm and Gradescope must each give the grades of a local run.

#include "tests/support/classroom.hpp"

namespace krylab::testing {

/// A small class under an awkward name, and its grades from a local run.
struct GradedClass {
  ScratchFolder scratch;
  fs::path input = scratch / "it's a $class";
  std::string grades;

  GradedClass() {
    write_files(input, {{"student-01/cg.cpp", cg_solution()},
                        {"student-02/cg.cpp", cg_forgetful()},
                        {"student-03/notes.txt", ""},
                        {"student-04/cg.cpp", cg_forgetful()}});
    REQUIRE(grade_cg(input, scratch / "local").status == 0);
    grades = read_file(scratch / "local/grades.csv");
  }
};

}  // namespace krylab::testing
