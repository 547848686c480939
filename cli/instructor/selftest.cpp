#include "cli/support/verb.hpp"

namespace krylab {
namespace {

/// The launcher takes this verb before the program starts, since it must build the tests first.
int selftest_verb(const Arguments& /*arguments*/) {
  throw std::invalid_argument(
      "the tests are not installed. Run ./krylab selftest in a checkout, or krylab doctor here.");
}

const bool selftest_is_enrolled =
    register_verb({"selftest",
                   "Instructors",
                   "Build and run every test, in a checkout. Takes CTest's flags",
                   {},
                   {"selftest", "selftest -R grader"},
                   selftest_verb});

}  // namespace
}  // namespace krylab
