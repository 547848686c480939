#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/course/variants.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

// link.cmake adds a test of `krylab verify` for each exercise.
TEST_CASE("the README counts the mistakes and alternatives that there are") {
  std::size_t mistakes = 0;
  std::size_t alternatives = 0;
  for (const Exercise& exercise : all_exercises(paths())) {
    const Variants variants = read_variants(exercise);
    INFO(exercise.id);
    CHECK(variants.alternatives.size() >= 2);
    mistakes += variants.mistakes.size();
    alternatives += variants.alternatives.size();
  }
  const std::string readme = read_text(paths().root / "README.md");
  CHECK(contains(readme, text("knows ", mistakes, " mistakes")));
  CHECK(contains(readme, text(' ', alternatives, " right alternatives")));
}
