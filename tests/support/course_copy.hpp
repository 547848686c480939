#pragma once

#include "tests/support/harness.hpp"

namespace krylab::testing {

/// A fixed secret, so that a test of the grader is the same on every run.
inline const std::string secret_seed = "the seed of the tests";

/// Copies what is in a folder, over what is there. The copies can be written to.
void copy_folder(const fs::path& from, const fs::path& to);

/// Copies the project's sources, without its build, seed or history.
void copy_project(const fs::path& to);

/// A scratch copy of the course that a test may change, run by the program under test.
class CourseCopy {
 public:
  CourseCopy() { copy_project(root()); }

  fs::path root() const { return scratch_ / "course"; }
  fs::path outside(const std::string& name) const { return scratch_ / name; }

  Output krylab(const std::vector<std::string>& arguments) const {
    return run_krylab(arguments, scratch_.path(),
                      {"KRYLAB_ROOT=" + root().string(), "KRYLAB_SEED=" + secret_seed});
  }

 private:
  ScratchFolder scratch_;
};

/// Fails the test, showing what the program said, unless it ended with `status`.
Output require_status(int status, const Output& output);

}  // namespace krylab::testing
