#include "cli/instructor/verbs.hpp"

namespace krylab {
namespace {

/// The launcher takes this verb before the program starts, since it must build the tests first.
int selftest_command(const Arguments& /*arguments*/) {
  throw std::invalid_argument(
      "the tests are not installed. Run ./krylab selftest in a checkout, or krylab doctor here.");
}

}  // namespace

Verb selftest_verb() {
  return {"selftest",
          "Build and run every test, in a checkout. Takes CTest's flags",
          {},
          {"selftest", "selftest -R grader"},
          selftest_command};
}

}  // namespace krylab
