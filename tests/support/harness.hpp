#pragma once

#include <doctest/doctest.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common/method_registry.hpp"
#include "grader/course/project_paths.hpp"
#include "grader/system/scratch_folder.hpp"

// A test's suite becomes its label in CTest.
TEST_SUITE_BEGIN("quick");

namespace krylab::testing {

/// The build that is under test.
const ProjectPaths& paths();

/// The solutions, by name.
const MethodRegistry& reference();

struct Output {
  int status;
  std::string out;
  std::string err;
};

/// Runs a program, found on PATH unless its name has a slash. `environment` is added to ours.
Output run_program(std::vector<std::string> arguments, const fs::path& directory = {},
                   const std::vector<std::string>& environment = {});

/// Runs the krylab that is under test.
Output run_krylab(std::vector<std::string> arguments, const fs::path& directory = {},
                  const std::vector<std::string>& environment = {});

/// Keeps a test out of `selftest -L quick`: `TEST_CASE("name" * slow())`.
inline doctest::test_suite slow() {
  return {"slow"};
}

/// A folder of the samples that are not in the repository, under KRYLAB_TEST_DATA. If it is absent,
/// the test counts as skipped, and should return.
std::optional<fs::path> outside_samples(const std::string& name);

/// Has the test counted as skipped. Return from it next.
void report_skipped(const std::string& reason);

/// An assertion's result that shows both texts when it fails: `CHECK(contains(out, "done"))`.
struct Contains {
  std::string whole;
  std::string part;

  explicit operator bool() const { return whole.find(part) != std::string::npos; }
};

inline Contains contains(const std::string& whole, const std::string& part) {
  return {whole, part};
}

doctest::String toString(const Contains& result);

/// The message of the std::invalid_argument that `action` throws, or "" if it throws none.
std::string refusal(const std::function<void()>& action);

}  // namespace krylab::testing
