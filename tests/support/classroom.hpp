#pragma once

// Synthetic classes for 02-cg, and readers for what grading them leaves behind.

#include <map>
#include <string>
#include <vector>

#include "common/files.hpp"
#include "grader/course/exercise.hpp"
#include "grader/system/archive.hpp"
#include "tests/support/harness.hpp"

namespace krylab::testing {

using Files = std::map<std::string, std::string>;

/// A map whose [] throws for a missing key, so that no check can pass on a row that is not there.
template <class Value>
struct StrictMap : std::map<std::string, Value> {
  const Value& operator[](const std::string& key) const {
    if (!this->contains(key)) throw std::out_of_range("there is no row or column '" + key + "'");
    return this->at(key);
  }
};
using Record = StrictMap<std::string>;

inline const std::string test_seed = "KRYLAB_SEED=tests";

const Exercise& cg_exercise();
std::string cg_solution();
std::string cg_skeleton();

/// `whole` with `part` replaced. Throws std::logic_error if it is not there.
std::string edited(std::string whole, const std::string& part, const std::string& by);

/// The solution, with `statements` at the start of cg() and `declarations` before everything.
std::string cg_with(const std::string& statements, const std::string& declarations = "");

/// CG that forgets its old direction.
std::string cg_forgetful();

/// Fills a new cache with what the shared one has for 02-cg, which takes long to record.
void copy_prepared_cache(const fs::path& cache);

void write_files(const fs::path& folder, const Files& files);
std::string zipped(const Files& files);
Files unzipped(const fs::path& zip);

/// `krylab grade INPUT --exercise cg --out OUT` and `flags`, with the tests' seed.
Output grade_cg(const fs::path& input, const fs::path& out, std::vector<std::string> flags = {},
                std::vector<std::string> environment = {});

/// The rows of a CSV file by their cell in the column `key`. Column names are in lower case.
StrictMap<Record> rows_of(const fs::path& file, const std::string& key = "student");

}  // namespace krylab::testing
