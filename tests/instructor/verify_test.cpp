#include "common/text.hpp"
#include "grader/course/variants.hpp"
#include "tests/support/course_copy.hpp"

using namespace krylab;
using namespace krylab::testing;

TEST_CASE("every mistake is caught and named and no right solution is penalised") {
  std::size_t mistakes = 0;
  for (const Exercise& exercise : all_exercises(paths())) {
    const Variants variants = read_variants(exercise);
    INFO(exercise.id);
    CHECK(variants.alternatives.size() >= 2);
    mistakes += variants.mistakes.size();
  }
  CHECK(mistakes >= 60);
  const Output output =
      require_status(0, run_krylab({"verify"}, {}, {"KRYLAB_SEED=" + secret_seed}));
  CHECK(contains(output.out, text(mistakes, " caught, ", mistakes, " named.")));
  CHECK(contains(output.out, ": 0 penalised"));
}
